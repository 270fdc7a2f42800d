// Opens examples/ with the extension loaded: in desktop VS Code, or else in the browser host.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { findCodeCommand } from './host/desktop.mjs';
import { hostRunsHere } from './host/install.mjs';
import { startHost } from './host/server.mjs';
import { Failure, main, run } from './lib/programs.mjs';
import { root } from './lib/project.mjs';
import { build, pack } from './lib/steps.mjs';

const folder = join(root, 'examples');
const file = join(folder, 'controller.poly');

function openOnDesktop(code) {
  build();
  run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, folder, file]);
}

async function openInBrowserHost() {
  // The editor has a terminal, so other users of this machine must not get in.
  const password = randomBytes(12).toString('hex');
  const host = await startHost({ vsix: pack(), password });
  console.log(`\nOpen:      ${host.address(folder, { openFile: file })}`);
  console.log(`Password:  ${password}`);
  console.log('Ctrl+C stops the editor.');
  await host.exited;
  throw new Failure(`The editor stopped by itself:\n${host.log()}`);
}

await main(async () => {
  const code = findCodeCommand();
  if (code) openOnDesktop(code);
  else if (hostRunsHere) await openInBrowserHost();
  else throw new Failure('Install VS Code and put its `code` command on PATH.');
});
