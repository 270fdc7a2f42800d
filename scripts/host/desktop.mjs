// Finds an installed desktop VS Code.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { which } from '../lib/programs.mjs';

// On macOS, installing VS Code does not put `code` on PATH.
const macCommand = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';

/** Where the application lies, seen from the folder of its `code` command. */
const applications = {
  linux: ['../code'],
  darwin: ['../../../MacOS/Code', '../../../MacOS/Electron'],
  win32: ['../Code.exe'],
};

export function findCodeCommand() {
  return which('code') ?? (existsSync(macCommand) ? macCommand : undefined);
}

/** The application itself, if it can open a window. Tests need it, as `code` returns at once. */
export function findCodeApplication() {
  const command = findCodeCommand();
  const headless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (!command || headless) return undefined;
  const folder = dirname(realpathSync(command));
  return applications[process.platform]?.map((path) => join(folder, path)).find((path) => existsSync(path));
}
