import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { roundInwards, toRow } from '../../server/src/domains/constraint';
import { systemOf } from '../../server/src/language/meaning/body';
import { parseDocument } from '../../server/src/language/meaning/document';
import { COMMAND, ROOT } from '../support/paths';

const HERE = join(ROOT, 'test', 'bench');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Wall time and peak memory of a whole process; undefined if it outlasts `patience` seconds. */
function timed(program, args, input = undefined, patience = undefined) {
  const start = performance.now();
  const run = spawnSync(program, args, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: patience && patience * 1000,
  });
  if (run.error?.code === 'ETIMEDOUT') return undefined;
  if (run.status !== 0)
    throw new Error(
      `${program} ${args.join(' ')} ended with ${run.status ?? run.signal}:\n${run.stderr.slice(0, 2000)}`,
    );
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(/peak (\d+)/.exec(run.stderr)[1]) / 1024,
    output: run.stdout,
  };
}

export const disjunctsIn = (text) =>
  parseDocument(text).powersets.reduce((count, { disjuncts }) => count + disjuncts.length, 0);

/** Runs several builds of the command in turn, so that a change in the machine's load meets all alike. */
export function measureInTurn(commands, args, runs) {
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command) => timed(process.execPath, ['--require', join(HERE, 'peak-memory.cjs'), command, ...args])),
  );
  return commands.map((_, turn) => ({
    seconds: median(rounds.map((round) => round[turn].seconds)),
    megabytes: median(rounds.map((round) => round[turn].megabytes)),
    output: rounds[0][turn].output,
  }));
}

export const measurePolyjoin = (args, runs) => measureInTurn([COMMAND], args, runs)[0];

/** The driver's path, or undefined where it cannot be built. */
export function buildPeer() {
  const source = join(HERE, 'peer.cc');
  const program = join(
    ROOT,
    'dist',
    'bench',
    `peer-${createHash('sha1').update(readFileSync(source)).digest('hex').slice(0, 8)}`,
  );
  if (existsSync(program)) return program;
  const { status, stderr } = spawnSync(
    'g++',
    ['-O2', '-w', source, '-o', program, '-lppl', '-lisl', '-lgmpxx', '-lgmp'],
    { encoding: 'utf8' },
  );
  if (status === 0) return program;
  console.error(
    `The peers are left out. They need: apt-get install g++ libppl-dev libisl-dev\n${stderr?.split('\n')[0] ?? ''}`,
  );
  return undefined;
}

/** The powersets of a text, with a system of constraints for each disjunct. */
export function setsIn(text) {
  return parseDocument(text).powersets.map(({ name, scope: { kind, variables }, disjuncts }) => ({
    name,
    kind,
    variables,
    systems: disjuncts.map(({ parsed }) =>
      systemOf(parsed, variables.length).map((constraint) => (kind.integer ? roundInwards(constraint) : constraint)),
    ),
  }));
}

/** The peer is given rows of integers, so it does no parsing to speak of. */
function runPeer(program, args, dimension, operands, patience) {
  const row = (constraint) => `${constraint.relation.replace('<', '>')} ${toRow(constraint, dimension + 1).join(' ')}`;
  const lines = (systems) => [systems.length, ...systems.flatMap((system) => [system.length, ...system.map(row)])];
  const run = timed(program, args, [dimension, ...operands.flatMap(lines)].join('\n'), patience);
  return run && { seconds: run.seconds, megabytes: run.megabytes, left: Number(run.output) };
}

/** The peer's merge of each powerset of a text in turn. */
export function measurePeer(program, text, patience) {
  const total = { name: 'PPL', seconds: 0, megabytes: 0, left: 0 };
  for (const { kind, variables, systems } of setsIn(text)) {
    const strict = systems.flat().some(({ relation }) => relation === '<');
    const domain = kind.integer ? 'isl' : strict ? 'nnc' : kind.name;
    if (kind.integer) total.name = 'isl';
    const run = runPeer(program, ['merge', domain], variables.length, [systems], patience);
    if (!run) return { name: total.name };
    total.seconds += run.seconds;
    total.megabytes = Math.max(total.megabytes, run.megabytes);
    total.left += run.left;
  }
  return total;
}

/** A rational difference has strict bounds, which of PPL's classes only boxes and NNC polyhedra hold. */
export function measurePeerDifference(program, cube, { kind, variables, systems }, patience) {
  if (systems.flat().some(({ modulus }) => modulus !== undefined)) return undefined;
  const [name, domain] = kind.integer ? ['isl', 'isl'] : kind.name === 'box' ? ['PPL box', 'box'] : ['PPL NNC', 'nnc'];
  return { name, ...runPeer(program, ['difference', domain], variables.length, [[cube], systems], patience) };
}
