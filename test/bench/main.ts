import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { printSystem } from '../../server/src/language/writing/print';
import { measureEditor } from './editor';
import { buildPeer, disjunctsIn, measurePeer, measurePeerDifference, measurePolyjoin, setsIn } from './measure';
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

const SECTIONS = {
  peers() {
    const driver = buildPeer();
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
      '--full: seconds',
      'left',
    );
    const ratios = [];
    for (const [name, text] of subjects()) {
      const own = ours(text);
      const peer = driver && measurePeer(driver, text, patience);
      const ratio = peer?.seconds / own.seconds;
      if (ratio && peer.name === 'PPL') ratios.push(ratio);
      const theirs = ratio ? [...figures(peer), `${ratio.toFixed(1)}×`] : [peer ? `over ${patience}` : '', '', '', ''];
      row(
        name,
        disjunctsIn(text),
        ...figures(own),
        peer?.name ?? '',
        ...theirs,
        ...figures(ours(text, ['merge', '--full'], Math.min(runs, 3))).slice(0, 2),
      );
    }
    const mean = ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
    if (ratios.length > 0) console.log(`\nGeometric mean of the ratios to PPL: ${mean.toFixed(1)}×`);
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
      compared(name, generate({ ...workload, disjuncts: 10 * workload.disjuncts }, seed), base);
      if (name !== 'boxes') continue;
      compared('equal boxes', concentricBoxes(workload.disjuncts, 0, seed), base);
      compared('nested boxes', concentricBoxes(workload.disjuncts, 1, seed), base);
    }
  },

  async editor() {
    const row = table(
      'over LSP, in ms',
      'first analysis',
      'save: median',
      'slowest',
      'hover meanwhile: median',
      'slowest',
    );
    for (const [name, text] of paths.length > 0 ? subjects() : [['zones', generate(WORKLOADS.zones, seed)]]) {
      row(name, ...Object.values(await measureEditor(text)).map((time) => time.toFixed(0)));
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
