import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { measureEditor } from './editor';
import { buildPeer, disjunctsIn, measurePeer, measurePolyjoin } from './measure';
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

function ours(text, flags = [], times = runs) {
  const path = join(scratch, 'workload.poly');
  writeFileSync(path, text);
  return measurePolyjoin(path, times, flags);
}

function subjects() {
  if (paths.length > 0) return paths.map((path) => [basename(path, '.poly'), readFileSync(path, 'utf8')]);
  return Object.entries(WORKLOADS).map(([name, workload]) => [name, generate(workload, seed)]);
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
        ...figures(ours(text, ['--full'], Math.min(runs, 3))).slice(0, 2),
      );
    }
    const mean = ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
    if (ratios.length > 0) console.log(`\nGeometric mean of the ratios to PPL: ${mean.toFixed(1)}×`);
  },

  scaling() {
    const row = table('workload', 'disjuncts', 'seconds', 'left', 'MB', 'time', 'memory');
    const compared = (name, text, base) => {
      const own = ours(text, [], Math.min(runs, 3));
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
