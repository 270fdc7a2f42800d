import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** An editor that stays off the network, shows only the file, and saves only when told to. */
const quietSettings = {
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** A throw-away VS Code profile, so that a run neither reads nor changes the user's own. */
export function createProfile(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'polyjoin-'));
  const data = join(folder, 'data');
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User', 'settings.json'), JSON.stringify({ ...quietSettings, ...settings }, null, 2));
  return {
    folder,
    args: [`--user-data-dir=${data}`, `--extensions-dir=${join(folder, 'extensions')}`],
    remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
  };
}
