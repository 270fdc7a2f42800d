import { dirname, join } from 'node:path';
import { parseDocument } from '../../server/src/language/meaning/document';
import { printSystem } from '../../server/src/language/writing/print';
import { COMMAND } from '../support/paths';
import {
  baseline,
  commands,
  figures,
  ifBaseline,
  patience,
  peerFigures,
  peers,
  runs,
  saved,
  seed,
  subjects,
  table,
  times,
} from './context';
import { disjunctsIn, geometricMean, HERE, measureInTurn, measurePolyjoin, median, runScript } from './measure';
import { CALLS, OPERATIONS, operationText } from './operations';
import { setsIn } from './peers';
import { boundingCube, plant, PLANTED } from './planted';

const UNDECIDED = 3;

/** The last `let` or `assert` of a text, if it has one. */
export const operationIn = (text) => parseDocument(text).statements.findLast(({ type }) => type !== 'powerset');

const verdict = (holds) => (holds ? 'holds' : 'fails');

/** By each build. */
function measureOperation(text, { type, name }) {
  const args = type === 'let' ? ['eval', '--powerset', name] : ['check', '--json'];
  const options = { patience, statuses: type === 'let' ? [0, UNDECIDED] : [0, 1, 2, UNDECIDED] };
  const leftBy = ({ output }) =>
    type === 'let' ? disjunctsIn(output) : verdict(!JSON.parse(output).some(({ code }) => code === 'assertion-failed'));
  return measureInTurn(commands(), [...args, saved('operation.poly', text)], runs, options).map(
    (run) => run && { ...run, left: run.status === UNDECIDED ? 'undecided' : leftBy(run) },
  );
}

const secondsIfDecided = (run) => (run?.status === UNDECIDED ? NaN : run?.seconds);

/** Whether the peer has the same answer, where it can tell. A different one fails the benchmark. */
function agreement(statement, own, peer) {
  if (!peer || !secondsIfDecided(own)) return '';
  if (statement.type === 'let' && !statement.computation.integer) return '';
  const inIsl = () => runScript(COMMAND, ['convert', '--to', 'isl', saved('result.poly', own.output)]).output;
  const agrees =
    statement.type === 'let'
      ? peers().confirms(statement, saved('result.isl', inIsl()))
      : peer.seconds && peer.left === own.left;
  if (agrees === false) process.exitCode = 1;
  return agrees === undefined ? `over ${patience}` : agrees ? 'yes' : 'NO';
}

function tableOfOperations(title, operations) {
  const startUp = measurePolyjoin(
    ['merge', saved('one.poly', 'powerset One(x): box = { 0 <= x <= 1 }\n')],
    3 * runs,
  ).seconds;
  const row = table(
    ...[title, 'seconds', 'left', 'MB', 'peer', 'seconds', 'left', 'MB', 'ours ÷ (peer + start-up)', 'equal'],
    ...ifBaseline(() => [`${baseline}: seconds`, 'left', 'MB', 'speed-up']),
  );
  for (const [name, text] of operations) {
    const statement = operationIn(text);
    if (!statement) continue;
    if (!statement.computation) throw new Error(`The last let or assert of ${name} has an error.`);
    const [own, before] = measureOperation(text, statement);
    const peer = peers()?.compute(statement, runs);
    if (peer?.seconds && statement.type === 'assert') peer.left = verdict(peer.left === 1);
    row(
      name,
      ...figures(own),
      ...peerFigures(peer),
      times(secondsIfDecided(own) / (peer?.seconds + startUp)),
      agreement(statement, own, peer),
      ...ifBaseline(() => [...figures(before), times(secondsIfDecided(before) / secondsIfDecided(own))]),
    );
  }
  console.log(`\nStart-up, which is a merge of one box: ${startUp.toFixed(2)} s`);
}

export function operations() {
  tableOfOperations(
    'operation',
    subjects(OPERATIONS, (name) => operationText(name, seed)),
  );
}

function* takenFromCubes(unions) {
  for (const [name, text] of unions) {
    const sets = setsIn(text);
    for (const set of sets) {
      const { variables, kind } = set;
      const rest = `${printSystem(boundingCube(set), variables)} - ${set.name}`;
      yield [
        sets.length > 1 ? `${name}: ${set.name}` : name,
        `${text}\nlet ${set.name}_rest(${variables.join(', ')}): ${kind.name} = ${rest}\n`,
      ];
    }
  }
}

export function difference() {
  tableOfOperations('cube minus', takenFromCubes(subjects(Object.keys(PLANTED), (name) => plant(PLANTED[name], seed))));
}

/** The microseconds of each call, by each build. */
function measureCalls(text) {
  const path = saved('calls.poly', text);
  const run = (command) => runScript(join(HERE, 'calls.cjs'), [join(dirname(command), 'library.cjs'), path]);
  const rounds = Array.from({ length: Math.min(runs, 3) }, () =>
    commands().map((command) => run(command).output.split(' ').map(Number)),
  );
  return rounds[0].map((own, build) => own.map((_, call) => median(rounds.map((round) => round[build][call]))));
}

export function calls() {
  const row = table('one call, in µs', 'by', 'intersect', 'substitute', 'compare', 'geometric mean', '÷ ours');
  for (const [name, text] of subjects(CALLS, (name) => operationText(name, seed))) {
    const sets = setsIn(text);
    if (sets.map((set) => set.name).join() !== 'A,B' || operationIn(text)) continue;
    const [own, before] = measureCalls(text);
    const line = (by, taken) =>
      row(
        name,
        by,
        ...[...taken, geometricMean(taken)].map((time) => time.toFixed(1)),
        times(geometricMean(taken) / geometricMean(own)),
      );
    line('polyjoin', own);
    if (before) line(baseline, before);
    const isls = (sets[0].kind.integer && peers()?.calls(sets)) || [];
    const [isl] = isls.sort((a, b) => geometricMean(a.times) - geometricMean(b.times));
    if (isl) line(isl.name, isl.times);
  }
}
