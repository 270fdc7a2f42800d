// What all tables share: the options, a scratch folder, the builds and the peers.

import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { COMMAND } from '../support/paths';
import { buildBaseline } from './baseline';
import { Peers } from './peers';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    runs: { type: 'string', default: '5' },
    patience: { type: 'string', default: '30' },
    only: { type: 'string' },
    rows: { type: 'string', default: '' },
    baseline: { type: 'string' },
    isl: { type: 'string' },
    z3: { type: 'string', default: 'z3' },
    solvers: { type: 'string' },
    jobs: { type: 'string', default: '1' },
  },
});

export const paths = positionals;
export const { z3, solvers } = values;
const asked = values.only?.split(',');
/** `peers` and `baseline` both name the table of merging; the second, beside the first release. */
export const only = asked && [
  ...new Set(asked.map((name) => (['peers', 'baseline'].includes(name) ? 'merging' : name))),
];
export const baseline = values.baseline ?? (asked?.includes('baseline') ? '06c1afa' : undefined);
export const [seed, runs, patience, jobs] = ['seed', 'runs', 'patience', 'jobs'].map((name) => {
  if (!/^\d+$/.test(values[name]) || (name !== 'seed' && Number(values[name]) === 0))
    throw new Error(`--${name} takes a positive whole number.`);
  return Number(values[name]);
});
export const scratch = mkdtempSync(join(tmpdir(), 'polyjoin-bench-'));

export const isWanted = (name) => new RegExp(values.rows).test(name);

function once(make) {
  let made;
  return () => (made ??= [make()])[0];
}

export const peers = once(() => Peers.built(patience, values.isl));

/** The working tree's, then the baseline's if there is one. */
export const commands = once(() => [
  COMMAND,
  ...(baseline ? [buildBaseline(baseline, join(scratch, 'baseline'))] : []),
]);

/** Cells that a table has only beside a baseline. */
export const ifBaseline = (cells) => (baseline ? cells() : []);

/** Prints a table's head with its first row. */
export function table(...head) {
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  const open = once(() => {
    console.log();
    line(head);
    line(head.map(() => '---'));
  });
  return (...cells) => {
    open();
    line(cells);
  };
}

export function saved(name, text) {
  const path = join(scratch, name);
  writeFileSync(path, text);
  return path;
}

/** The name and text of each wanted row: the files that were named, or else what `draw` makes of some names. */
export function* subjects(names, draw) {
  const texts = new Map(paths.map((path) => [basename(path, '.poly'), () => readFileSync(path, 'utf8')]));
  if (paths.length === 0) for (const name of names) texts.set(name, () => draw(name));
  for (const [name, text] of texts) if (isWanted(name)) yield [name, text()];
}

export const times = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(ratio < 10 ? 2 : 1)}×` : '');

/** Seconds, disjuncts left and peak memory. */
export const figures = (run) =>
  run?.seconds ? [run.seconds.toFixed(2), run.left, run.megabytes.toFixed(0)] : [`over ${patience}`, '', ''];

export const peerFigures = (peer) => (peer ? [peer.name, ...figures(peer)] : ['', '', '', '']);
