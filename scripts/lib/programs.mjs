import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { readJson, root } from './project.mjs';

const windows = process.platform === 'win32';

/** A failure that its message explains in full. */
export class Failure extends Error {}

/** Runs the body of a script, and reports a Failure without a stack trace. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Failure ? error.message : error);
    process.exit(1);
  }
}

/** The path of a program on PATH, or undefined. */
export function which(name) {
  const suffixes = windows ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => suffixes.map((suffix) => join(folder, name + suffix)))
    .find((path) => existsSync(path));
}

/** Runs a program to its end, by default in the checkout and on this terminal. */
export function run(program, args, options = {}) {
  const settings = { cwd: root, stdio: 'inherit', ...options };
  // Windows runs a .cmd file only through its shell, which splits at spaces.
  const { status, error, stderr } = program.endsWith('.cmd')
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (status !== 0) throw new Failure(`Failed: ${[program, ...args].join(' ')}\n${error?.message ?? stderr ?? ''}`);
}

export function npm(args, options) {
  run(which('npm') ?? 'npm', [...args, '--no-audit', '--no-fund'], options);
}

/** The script behind a command of an installed package, without the platform's shims in node_modules/.bin. */
function scriptOf(packageName, command) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  return join(root, 'node_modules', packageName, bin[command] ?? bin);
}

export function tool(packageName, command, args) {
  run(process.execPath, [scriptOf(packageName, command), ...args]);
}

/** The same, while other work goes on. */
export async function toolMeanwhile(packageName, command, args) {
  const child = spawn(process.execPath, [scriptOf(packageName, command), ...args], { cwd: root, stdio: 'inherit' });
  const [status] = await once(child, 'exit');
  if (status !== 0) throw new Failure(`Failed: ${[command, ...args].join(' ')}`);
}
