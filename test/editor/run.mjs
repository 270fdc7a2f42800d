// Chooses an editor and runs suite/ inside it.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests, TestRunFailedError } from '@vscode/test-electron';
import { findChromium } from '../../scripts/host/browser.mjs';
import { findCodeApplication } from '../../scripts/host/desktop.mjs';
import { hostRunsHere } from '../../scripts/host/install.mjs';
import { createProfile } from '../../scripts/host/profile.mjs';
import { Failure, run } from '../../scripts/lib/programs.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { pack } from '../../scripts/lib/steps.mjs';

const here = join(root, 'test', 'editor');

const browserHost = () => (hostRunsHere && findChromium() ? join(here, 'launcher.mjs') : undefined);

/** The executable for each value of POLYJOIN_EDITOR, or undefined where there is none. */
const editors = {
  auto: () => findCodeApplication() ?? browserHost(),
  desktop: findCodeApplication,
  browser: browserHost,
  download: () => downloadAndUnzipVSCode(),
};

function findEditor() {
  const choice = process.env.POLYJOIN_EDITOR || 'auto';
  if (!Object.hasOwn(editors, choice)) {
    throw new Failure(`POLYJOIN_EDITOR must be one of: ${Object.keys(editors).join(', ')}.`);
  }
  return editors[choice]();
}

function skip() {
  const advice =
    'Install VS Code and put `code` on PATH, or on Linux install Chromium (apt-get install chromium), ' +
    'or set POLYJOIN_EDITOR=download to fetch a VS Code.';
  if (process.env.CI === 'true') throw new Failure(`The editor suite has no editor to run in. ${advice}`);
  console.warn(`SKIPPED the editor suite: it has no editor to run in. ${advice}`);
}

/** On Windows, runTests hands its arguments to the shell as they are. */
const argument = (text) => (process.platform === 'win32' ? text.replace(/^(--[\w-]+=)?(.*)$/, '$1"$2"') : text);

export async function runEditorSuite() {
  const vscodeExecutablePath = await findEditor();
  if (!vscodeExecutablePath) return skip();

  const profile = createProfile();
  const workspace = join(profile.folder, 'workspace');
  mkdirSync(workspace);
  try {
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: argument(root),
      extensionTestsPath: argument(join(here, 'suite', 'index.cjs')),
      launchArgs: [workspace, ...profile.args].map(argument),
      // Set in VS Code's own terminal, where it would make the application start as plain Node.
      extensionTestsEnv: { ELECTRON_RUN_AS_NODE: undefined },
    });
  } catch (error) {
    throw error instanceof TestRunFailedError ? new Failure('The editor suite failed.') : error;
  } finally {
    profile.remove();
  }
}

/** The tests that click and look. The extension API cannot reach into a webview, so they need the browser host. */
export function runScreenSuite() {
  if (browserHost()) {
    const files = readdirSync(here).filter((name) => /(^|\.)screen\.test\.mjs$/.test(name));
    return run(
      process.execPath,
      ['--test', '--test-reporter=spec', '--test-concurrency=1', ...files.map((name) => join(here, name))],
      { env: { ...process.env, POLYJOIN_TEST_VSIX: pack() } },
    );
  }
  const reason = 'The screen tests need Linux and Chromium (apt-get install chromium).';
  if (process.env.CI === 'true') throw new Failure(reason);
  console.warn(`SKIPPED: ${reason}`);
}
