#!/usr/bin/env node
// Takes the place of the VS Code executable for @vscode/test-electron, and runs the suite on the browser host.
import { setTimeout as sleep } from 'node:timers/promises';
import { format, parseArgs } from 'node:util';
import { launchBrowser } from '../../scripts/host/browser.mjs';
import { startHost } from '../../scripts/host/server.mjs';
import { Failure, main } from '../../scripts/lib/programs.mjs';

const suiteTimeout = 240_000;

const { values, positionals } = parseArgs({ strict: false });
const { extensionDevelopmentPath, extensionTestsPath } = values;

/** What the host always says, having no native logger, no gallery and no account. */
const chatter = /@vscode\/spdlog|builtin extensions|AccountPolicyGate|No search provider/;

function relay(_type, args) {
  const message = format(...args);
  if (!chatter.test(message)) console.log(message);
}

async function runSuite(host, page) {
  let finish;
  const exitCode = new Promise((resolve) => (finish = resolve));
  await page.exposeFunction('codeAutomationLog', relay);
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(host.address(positionals[0], { extensionDevelopmentPath, extensionTestsPath }));
  const code = await Promise.race([exitCode, sleep(suiteTimeout, undefined, { ref: false })]);
  if (code === undefined) throw new Failure(`The editor suite did not finish. The host said:\n${host.log()}`);
  return code;
}

await main(async () => {
  // Without the driver, the workbench ignores extensionTestsPath.
  const host = await startHost({ args: ['--vscode-option', 'enable-smoke-test-driver'] });
  const browser = await launchBrowser();
  try {
    process.exitCode = await runSuite(host, await browser.newPage());
  } finally {
    await browser.close();
    host.stop();
  }
});
