import { chromium } from 'playwright-core';
import { Failure, which } from '../lib/programs.mjs';

/** The workbench needs nothing but the host, so the browser gets nothing else. */
const loopbackOnly = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

export function findChromium() {
  return ['chromium', 'chromium-browser', 'google-chrome'].map(which).find(Boolean);
}

export function launchBrowser() {
  const executablePath = findChromium();
  if (!executablePath) throw new Failure('Install Chromium (on Debian: apt-get install chromium).');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--no-first-run', ...loopbackOnly] });
}
