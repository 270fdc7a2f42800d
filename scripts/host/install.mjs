// The browser host is code-server: VS Code's own workbench and extension host, served over HTTP.
// At 800 MB it is no dependency of the project, and all checkouts share one copy.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { Failure, npm } from '../lib/programs.mjs';

const hostVersion = '4.139.1';
// code-server wants a newer Node than the project does, so it gets its own.
const nodeVersion = '24.21.0';
const nodePackage = `node-linux-${process.arch}`;

export const hostRunsHere = process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch);

function layout(folder) {
  const codeServer = join(folder, 'node_modules', 'code-server');
  return {
    node: join(folder, 'node_modules', nodePackage, 'bin', 'node'),
    entry: join(codeServer, 'out', 'node', 'entry.js'),
    vscode: join(codeServer, 'lib', 'vscode'),
  };
}

function installInto(folder) {
  const { node, vscode } = layout(folder);
  const dependencies = { 'code-server': hostVersion, [nodePackage]: nodeVersion };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  // The install scripts compile native modules that editing does not need.
  for (const cwd of [folder, vscode, join(vscode, 'extensions')]) {
    npm(['install', '--omit=dev', '--ignore-scripts', '--loglevel=error'], { cwd, env });
  }
}

/** Installs the host unless it is cached, and returns the paths of its Node and its entry script. */
export function installHost() {
  if (!hostRunsHere) throw new Failure('The browser host runs only on Linux, x64 or arm64.');
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'polyjoin');
  const folder = join(cache, `code-server-${hostVersion}-node-${nodeVersion}-${process.arch}`);
  if (existsSync(folder)) return layout(folder);

  console.log(`Installing the browser host (800 MB, once) in ${folder}`);
  mkdirSync(cache, { recursive: true });
  // Renamed only when whole, so that a broken-off install is never taken for a finished one.
  const staging = mkdtempSync(join(cache, 'partial-'));
  try {
    installInto(staging);
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return layout(folder);
}
