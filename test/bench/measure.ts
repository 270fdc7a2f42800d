import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parseDocument } from '../../server/src/language/meaning/document';
import { COMMAND, ROOT } from '../support/paths';

export const HERE = join(ROOT, 'test', 'bench');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => values.reduce((product, value) => product * value, 1) ** (1 / values.length);

/** Wall time and peak memory of a whole process; undefined if it outlasts `patience` seconds. */
export function timed(program, args, { input, patience, statuses = [0], env } = {}) {
  const start = performance.now();
  const run = spawnSync(program, args, {
    input,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: patience && patience * 1000,
  });
  if (run.error?.code === 'ETIMEDOUT') return undefined;
  if (!statuses.includes(run.status))
    throw new Error(
      `${program} ${args.join(' ')} ended with ${run.status ?? run.signal}:\n${run.stderr.slice(0, 2000)}`,
    );
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(/peak (\d+)/.exec(run.stderr)[1]) / 1024,
    output: run.stdout,
    status: run.status,
  };
}

/** A run that takes longer is not repeated. */
const LONGEST_REPEATED = 10;

/** The medians of some measurements, taken in turn so that a change in the machine's load meets all alike. */
export function inTurn(measurements, runs) {
  const taken = measurements.map((measure) => [measure()]);
  for (let round = 1; round < runs; round++)
    taken.forEach((own, turn) => own[0]?.seconds < LONGEST_REPEATED && own.push(measurements[turn]() ?? own[0]));
  return taken.map(
    (own) =>
      own[0] && {
        ...own[0],
        seconds: median(own.map(({ seconds }) => seconds)),
        megabytes: median(own.map(({ megabytes }) => megabytes)),
      },
  );
}

export const disjunctsIn = (text) =>
  parseDocument(text).powersets.reduce((count, { disjuncts }) => count + disjuncts.length, 0);

const NODE_OPTIONS = ['--max-old-space-size=1536', '--require', join(HERE, 'peak-memory.cjs')];

export const runScript = (script, args, options) =>
  timed(process.execPath, [...NODE_OPTIONS, script, ...args], options);

/** Several builds of the command. */
export const measureInTurn = (commands, args, runs, options) =>
  inTurn(
    commands.map((command) => () => runScript(command, args, options)),
    runs,
  );

export const measurePolyjoin = (args, runs) => measureInTurn([COMMAND], args, runs)[0];
