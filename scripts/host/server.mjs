// Starts and stops the browser host, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Failure, run } from '../lib/programs.mjs';
import { installHost } from './install.mjs';
import { createProfile } from './profile.mjs';

const startTimeout = 60_000;
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const serverArgs = [
  '--bind-addr=127.0.0.1:0',
  '--disable-proxy',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-workspace-trust',
];

function environment(home, password) {
  // These would move the host off its port or out of its profile, or hand the call to a running editor.
  const foreign = /^(PORT$|HASHED_PASSWORD$|XDG_|VSCODE_|CODE_SERVER_)/;
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name)));
  return { ...inherited, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: '{}', PASSWORD: password };
}

/** Returns a function that calls `cleanUp` once; it is also called however this process ends. */
function atLatestOnExit(cleanUp) {
  const exit = (signal) => process.exit(128 + constants.signals[signal]);
  const finish = () => {
    if (!process.listeners('exit').includes(finish)) return;
    process.off('exit', finish);
    for (const signal of signals) process.off(signal, exit);
    cleanUp();
  };
  process.on('exit', finish);
  for (const signal of signals) process.on(signal, exit);
  return finish;
}

function killGroup(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

async function authorityOf(child, log) {
  const deadline = Date.now() + startTimeout;
  while (child.exitCode === null && Date.now() < deadline) {
    const listening = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log());
    if (listening) return listening[1];
    await sleep(100);
  }
  throw new Failure(`The browser host did not start:\n${log()}`);
}

/** The address of the workbench on `folder`. `paths` are its start-up options that name a file. */
function address(authority, folder, paths = {}) {
  const payload = Object.entries(paths).map(([option, path]) => [
    option,
    `vscode-remote://${authority}${pathToFileURL(path).pathname}`,
  ]);
  return `http://${authority}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`;
}

/** Starts the host in a fresh profile, with `vsix` installed if given. Without a password it asks for none. */
export async function startHost({ vsix, password, settings, args = [] } = {}) {
  const { node, entry } = installHost();
  const profile = createProfile(settings);
  const env = environment(profile.folder, password);
  const logFile = join(profile.folder, 'host.log');
  const log = () => readFileSync(logFile, 'utf8');
  let child;
  const stop = atLatestOnExit(() => {
    if (child?.pid) killGroup(child);
    profile.remove();
  });

  try {
    if (vsix) run(node, [entry, ...profile.args, '--install-extension', vsix], { env, stdio: 'pipe' });
    const output = openSync(logFile, 'w');
    // In a process group of its own, so that its extension hosts and language servers stop with it.
    child = spawn(node, [entry, ...profile.args, ...serverArgs, `--auth=${password ? 'password' : 'none'}`, ...args], {
      env,
      detached: true,
      stdio: ['ignore', output, output],
    });
    closeSync(output);
    const exited = once(child, 'exit');
    const authority = await authorityOf(child, log);
    return { address: (folder, paths) => address(authority, folder, paths), exited, log, stop };
  } catch (error) {
    stop();
    throw error;
  }
}
