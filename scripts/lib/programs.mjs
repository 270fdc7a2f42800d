import { spawnSync } from 'node:child_process';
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

/** Runs a command of an installed package, without the platform's shims in node_modules/.bin. */
export function tool(packageName, command, args) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  run(process.execPath, [join(root, 'node_modules', packageName, bin[command] ?? bin), ...args]);
}
