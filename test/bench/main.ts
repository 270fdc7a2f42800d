import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { printSystem } from '../../server/src/language/writing/print';
import { COMMAND } from '../support/paths';
import { BASELINE, buildBaseline } from './baseline';
import { measureEditor } from './editor';
import {
  buildPeer,
  disjunctsIn,
  measureInTurn,
  measurePeer,
  measurePeerDifference,
  measurePolyjoin,
  setsIn,
} from './measure';
import { boundingCube, plant, PLANTED } from './planted';
import { concentricBoxes, generate, WORKLOADS } from './workloads';

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    runs: { type: 'string', default: '5' },
    patience: { type: 'string', default: '90' },
    only: { type: 'string' },
  },
});
const [seed, runs, patience] = [options.seed, options.runs, options.patience].map(Number);
const scratch = mkdtempSync(join(tmpdir(), 'polyjoin-bench-'));

function table(...head) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log();
  row(...head);
  row(...head.map(() => '---'));
  return row;
}

function saved(name, text) {
  const path = join(scratch, `${name}.poly`);
  writeFileSync(path, text);
  return path;
}

function ours(text, command = ['merge'], times = runs) {
  const run = measurePolyjoin([...command, saved('workload', text)], times);
  return { ...run, left: disjunctsIn(run.output) };
}

function subjects(workloads = WORKLOADS, draw = generate) {
  if (paths.length > 0) return paths.map((path) => [basename(path, '.poly'), readFileSync(path, 'utf8')]);
  return Object.entries(workloads).map(([name, workload]) => [name, draw(workload, seed)]);
}

const figures = ({ seconds, left, megabytes }) => [seconds.toFixed(2), left, megabytes.toFixed(0)];

const tenfold = (name) => ({ ...WORKLOADS[name], disjuncts: 10 * WORKLOADS[name].disjuncts });
const drawn = new Map();

/** Some workloads at ten times their size, or the files that were named. */
function largeSubjects(names) {
  if (paths.length > 0) return subjects();
  for (const name of names) if (!drawn.has(name)) drawn.set(name, generate(tenfold(name), seed));
  return names.map((name) => [name, drawn.get(name)]);
}

let baselineCommand;
const bothCommands = () => [(baselineCommand ??= buildBaseline(join(scratch, 'baseline'))), COMMAND];

const SECTIONS = {
  baseline() {
    const commands = bothCommands();
    const row = table('workload', 'disjuncts', `${BASELINE}: seconds`, 'left', 'now: seconds', 'left', 'ratio');
    const compared = (name, text, times) => {
      const both = measureInTurn(commands, ['merge', saved('workload', text)], times);
      row(
        name,
        disjunctsIn(text),
        ...both.flatMap(({ seconds, output }) => [seconds.toFixed(3), disjunctsIn(output)]),
        `${(both[0].seconds / both[1].seconds).toFixed(2)}×`,
      );
    };
    for (const [name, text] of largeSubjects(Object.keys(WORKLOADS).filter((name) => name !== 'polyhedra-wide')))
      compared(name, text, runs);
    if (paths.length === 0) for (const [name, text] of subjects()) compared(name, text, runs);
    compared('start-up', 'powerset One(x): box = { 0 <= x <= 1 }\n', 3 * runs);
  },

  peers() {
    const driver = buildPeer();
    const row = table('workload', 'disjuncts', 'seconds', 'left', 'MB', 'peer', 'seconds', 'left', 'MB', 'ratio');
    const ratios = [];
    for (const [name, text] of subjects()) {
      const own = ours(text);
      const peer = driver && measurePeer(driver, text, patience);
      const ratio = peer?.seconds / own.seconds;
      if (ratio && peer.name === 'PPL') ratios.push(ratio);
      const theirs = ratio ? [...figures(peer), `${ratio.toFixed(1)}×`] : [peer ? `over ${patience}` : '', '', '', ''];
      row(name, disjunctsIn(text), ...figures(own), peer?.name ?? '', ...theirs);
    }
    const mean = ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
    if (ratios.length > 0) console.log(`\nGeometric mean of the ratios to PPL: ${mean.toFixed(1)}×`);
  },

  fewest() {
    const commands = bothCommands();
    const row = table('merge --full', 'disjuncts', `${BASELINE}: seconds`, 'left', 'now: seconds', 'left');
    for (const [name, text] of subjects()) {
      const both = measureInTurn(commands, ['merge', '--full', saved('workload', text)], runs);
      row(name, disjunctsIn(text), ...both.flatMap(({ seconds, output }) => [seconds.toFixed(2), disjunctsIn(output)]));
    }
    if (paths.length > 0) return;
    const planted = table('planted', 'shapes', 'pieces', 'merge', 'simplify: seconds', 'left', 'at least');
    for (const [name, text] of subjects(PLANTED, plant)) {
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
  },

  difference() {
    const driver = buildPeer();
    const row = table('cube minus', 'disjuncts', 'seconds', 'left', 'peer', 'seconds', 'left', 'ratio');
    for (const [name, text] of subjects(PLANTED, plant)) {
      const sets = setsIn(text);
      for (const set of sets) {
        const cube = boundingCube(set);
        const rest = `${set.name}_rest`;
        const definition = `let ${rest}(${set.variables.join(', ')}): ${set.kind.name} = ${printSystem(cube, set.variables)} - ${set.name}`;
        const own = ours(`${text}\n${definition}\n`, ['eval', '--powerset', rest]);
        const peer = driver && measurePeerDifference(driver, cube, set, patience);
        const theirs = peer?.seconds
          ? [...figures(peer).slice(0, 2), `${(peer.seconds / own.seconds).toFixed(1)}×`]
          : [peer ? `over ${patience}` : '', '', ''];
        row(
          sets.length > 1 ? `${name}: ${set.name}` : name,
          set.systems.length,
          ...figures(own).slice(0, 2),
          peer?.name ?? '',
          ...theirs,
        );
      }
    }
  },

  compare() {
    const row = table('workload', 'disjuncts', 'merged', 'merge: seconds', 'compare: seconds', 'ratio');
    for (const [name, text] of subjects()) {
      const merge = ours(text);
      // Any verdict but `equal` has an exit status that stops the benchmark.
      const { seconds } = measurePolyjoin(['compare', saved('workload', text), saved('merged', merge.output)], runs);
      row(
        name,
        disjunctsIn(text),
        merge.left,
        merge.seconds.toFixed(2),
        seconds.toFixed(2),
        `${(seconds / merge.seconds).toFixed(1)}×`,
      );
    }
  },

  scaling() {
    const row = table('workload', 'disjuncts', 'seconds', 'left', 'MB', 'time', 'memory');
    const compared = (name, text, base) => {
      const own = ours(text, ['merge'], Math.min(runs, 3));
      row(
        name,
        disjunctsIn(text),
        ...figures(own),
        ...['seconds', 'megabytes'].map((key) => `${(own[key] / (base ?? own)[key]).toFixed(1)}×`),
      );
      return own;
    };
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      const base = compared(name, generate(workload, seed));
      compared(name, generate(tenfold(name), seed), base);
      if (name !== 'boxes') continue;
      compared('equal boxes', concentricBoxes(workload.disjuncts, 0, seed), base);
      compared('nested boxes', concentricBoxes(workload.disjuncts, 1, seed), base);
    }
  },

  async editor() {
    const commands = bothCommands();
    const row = table(
      'over LSP, in ms',
      'disjuncts',
      'build',
      'first analysis',
      'save: median',
      'slowest',
      'hover meanwhile: median',
      'slowest',
      'ratio of saves',
    );
    const usual = paths.length > 0 ? [] : [['zones', generate(WORKLOADS.zones, seed)]];
    for (const [name, text] of [...usual, ...largeSubjects(['zones', 'boxes'])]) {
      const before = await measureEditor(text, commands[0]);
      const now = await measureEditor(text, commands[1]);
      const cells = (times) => Object.values(times).map((time) => time.toFixed(0));
      row(name, disjunctsIn(text), BASELINE, ...cells(before), '');
      row(name, disjunctsIn(text), 'now', ...cells(now), `${(before.save / now.save).toFixed(1)}×`);
    }
  },
};

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, seed ${seed}, median of ${runs} runs`,
);
try {
  for (const name of options.only?.split(',') ?? (paths.length > 0 ? ['peers'] : Object.keys(SECTIONS))) {
    if (!Object.hasOwn(SECTIONS, name)) throw new Error(`--only takes some of: ${Object.keys(SECTIONS).join(',')}`);
    await SECTIONS[name]();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
