import {
  baseline,
  commands,
  figures,
  ifBaseline,
  isWanted,
  paths,
  peerFigures,
  peers,
  runs,
  saved,
  seed,
  subjects,
  table,
  times,
} from './context';
import { measureEditor } from './editor';
import { disjunctsIn, geometricMean, measureInTurn, measurePolyjoin } from './measure';
import { plant, PLANTED } from './planted';
import { concentricBoxes, generate, staircase, WORKLOADS } from './workloads';

const counted = (run) => ({ ...run, left: disjunctsIn(run.output) });
const ours = (text, args = ['merge'], count = runs) =>
  counted(measurePolyjoin([...args, saved('workload.poly', text)], count));
const byEachBuild = (text, args = ['merge']) =>
  measureInTurn(commands(), [...args, saved('workload.poly', text)], runs).map(counted);

const drawn = (name, factor = 1) =>
  generate({ ...WORKLOADS[name], disjuncts: factor * WORKLOADS[name].disjuncts }, seed);
const workloads = () => subjects(Object.keys(WORKLOADS), drawn);

const BASELINE_HEAD = ifBaseline(() => [`${baseline}: seconds`, 'left', 'MB', 'speed-up']);
const baselineCells = (own, before) => ifBaseline(() => [...figures(before), times(before.seconds / own.seconds)]);

export function merging() {
  const row = table(
    'workload',
    'disjuncts',
    'seconds',
    'left',
    'MB',
    'peer',
    'seconds',
    'left',
    'MB',
    'ratio',
    ...BASELINE_HEAD,
  );
  const ratios = [];
  for (const [name, text] of workloads()) {
    const [own, before] = byEachBuild(text);
    const peer = peers()?.merge(text);
    const ratio = peer?.seconds / own.seconds;
    if (ratio && peer.name === 'PPL') ratios.push(ratio);
    row(name, disjunctsIn(text), ...figures(own), ...peerFigures(peer), times(ratio), ...baselineCells(own, before));
  }
  if (ratios.length > 1) console.log(`\nGeometric mean of the ratios to PPL: ${times(geometricMean(ratios))}`);
}

export function fewest() {
  const row = table('merge --full', 'disjuncts', 'seconds', 'left', 'MB', ...BASELINE_HEAD);
  for (const [name, text] of workloads()) {
    const [own, before] = byEachBuild(text, ['merge', '--full']);
    row(name, disjunctsIn(text), ...figures(own), ...baselineCells(own, before));
  }
  if (paths.length > 0) return;
  const planted = table('planted', 'shapes', 'pieces', 'merge', 'simplify: seconds', 'left', 'at least');
  for (const [name, text] of subjects(Object.keys(PLANTED), (name) => plant(PLANTED[name], seed))) {
    const { seconds, output } = ours(text, ['simplify', '--json']);
    const [{ after, atLeast }] = JSON.parse(output);
    planted(
      name,
      PLANTED[name].shapes,
      disjunctsIn(text),
      ours(text, ['merge'], 1).left,
      seconds.toFixed(2),
      after,
      atLeast,
    );
  }
}

export function compare() {
  const row = table('workload', 'disjuncts', 'merged', 'merge: seconds', 'compare: seconds', 'ratio');
  for (const [name, text] of workloads()) {
    const merge = ours(text);
    // Any verdict but `equal` has an exit status that stops the benchmark.
    const { seconds } = measurePolyjoin(
      ['compare', saved('workload.poly', text), saved('merged.poly', merge.output)],
      runs,
    );
    row(
      name,
      disjunctsIn(text),
      merge.left,
      merge.seconds.toFixed(2),
      seconds.toFixed(2),
      times(seconds / merge.seconds),
    );
  }
}

export function scaling() {
  const row = table('workload', 'disjuncts', 'seconds', 'left', 'MB', 'time', 'memory', ...BASELINE_HEAD);
  const families = [
    ...Object.keys(WORKLOADS).map((name) => [name, (factor) => drawn(name, factor)]),
    ['equal boxes', (factor) => concentricBoxes(500 * factor, 0, seed)],
    ['nested boxes', (factor) => concentricBoxes(500 * factor, 1, seed)],
    ['staircase', (factor) => staircase(2000 * factor, seed)],
  ];
  for (const [name, draw] of families.filter(([name]) => isWanted(name))) {
    let smaller;
    for (const text of [draw(1), draw(10)]) {
      const [own, before] = byEachBuild(text);
      const growth = ['seconds', 'megabytes'].map((key) => times(own[key] / smaller?.[key]));
      row(name, disjunctsIn(text), ...figures(own), ...growth, ...baselineCells(own, before));
      smaller = own;
    }
  }
}

const EDITED = { 'zones-1000': ['zones', 1], 'zones-10000': ['zones', 10], 'boxes-50000': ['boxes', 10] };

export async function editor() {
  const row = table(
    ...['over LSP, in ms', 'first analysis', 'save: median', 'slowest', 'hover meanwhile: median', 'slowest'],
    ...ifBaseline(() => [`${baseline}: first analysis`, 'save: median', 'speed-up of saves']),
  );
  for (const [name, text] of subjects(Object.keys(EDITED), (name) => drawn(...EDITED[name]))) {
    const own = await measureEditor(text, commands()[0]);
    const before = baseline && (await measureEditor(text, commands()[1]));
    row(
      name,
      ...Object.values(own).map((time) => time.toFixed(0)),
      ...ifBaseline(() => [before.cold.toFixed(0), before.save.toFixed(0), times(before.save / own.save)]),
    );
  }
}
