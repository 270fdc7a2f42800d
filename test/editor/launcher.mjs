#!/usr/bin/env node
// Takes the place of the VS Code executable for @vscode/test-electron, and runs the suite on the browser host.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { format, parseArgs } from 'node:util';
import { launchBrowser } from '../../scripts/host/browser.mjs';
import { startHost } from '../../scripts/host/server.mjs';
import { Failure, main } from '../../scripts/lib/programs.mjs';
import { root } from '../../scripts/lib/project.mjs';

const suiteTimeout = 240_000;
const logFile = join(root, '.vscode-test', 'editor.log');

const { values, positionals } = parseArgs({ strict: false });
const { extensionDevelopmentPath, extensionTestsPath } = values;

async function runSuite(host, page) {
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  // All but the suite's own report is mostly the host missing its native modules.
  const asides = [];
  await page.exposeFunction('codeAutomationLog', (_level, args) => {
    const message = format(...args);
    if (message.startsWith('[suite]')) console.log(message);
    else asides.push(message);
  });
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(host.address(positionals[0], { extensionDevelopmentPath, extensionTestsPath }));

  const code = await Promise.race([exitCode, sleep(suiteTimeout, 'timeout', { ref: false })]);
  if (code === 0) return;
  mkdirSync(dirname(logFile), { recursive: true });
  writeFileSync(logFile, [...asides, host.log()].join('\n'));
  throw new Failure(`${code === 'timeout' ? 'The suite did not finish. ' : ''}The editor's log is in ${logFile}`);
}

await main(async () => {
  // Without the driver, the workbench ignores extensionTestsPath.
  const host = await startHost({ args: ['--vscode-option', 'enable-smoke-test-driver'] });
  const browser = await launchBrowser();
  try {
    await runSuite(host, await browser.newPage());
  } finally {
    await browser.close();
    host.stop();
  }
});
