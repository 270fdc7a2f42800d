// `polyjoin solve` beside z3, on folders of Horn clauses with a subfolder for each family.

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isAccepted, questionsOn } from '../support/oracle-horn';
import { COMMAND } from '../support/paths';
import { isWanted, jobs, paths, patience, saved, solvers, table, z3 } from './context';

const OUR_SECONDS = 10;
const SECONDS_FOR_A_MODEL = 60;

const SOLVERS = {
  polyjoin: (path) => run(process.execPath, [COMMAND, 'solve', '--model', path], OUR_SECONDS),
  z3: (path) => run(z3, [path], patience),
  'z3-global': (path) => run(z3, ['fp.spacer.global=true', path], patience),
};

/** A run that was cut short has no answer, whatever it printed. */
function run(program, args, seconds) {
  const start = performance.now();
  return new Promise((resolve, reject) =>
    execFile(
      program,
      args,
      { timeout: 1000 * seconds, killSignal: 'SIGKILL', maxBuffer: 2 ** 30 },
      (error, output, messages) => {
        if (typeof error?.code === 'string') return reject(new Error(`${program} did not run: ${error.code}`));
        const answer = error?.killed ? undefined : /^(sat|unsat)\r?\n/.exec(output)?.[1];
        resolve({
          answer,
          output,
          messages,
          status: error ? error.code : 0,
          seconds: (performance.now() - start) / 1000,
        });
      },
    ),
  );
}

async function judgementOf(text, { output, status }, name) {
  if (status !== 0) return 'missing';
  const questions = questionsOn(text, output.replace(/^.*\n/, ''));
  const { output: answers } = await run(z3, [saved(name, questions)], SECONDS_FOR_A_MODEL);
  if (isAccepted(questions, answers)) return 'accepted';
  return /^(sat|\(error)/m.test(answers) ? 'rejected' : 'not checked in time';
}

async function resultFor(path, index, names) {
  const text = readFileSync(path, 'utf8');
  const runs = {};
  for (const name of names) runs[name] = await SOLVERS[name](path);
  const { polyjoin: ours, ...others } = runs;
  const stated = { ':status': { answer: /\(set-info\s+:status\s+(sat|unsat)\b/.exec(text)?.[1] }, ...others };
  const against = Object.keys(stated).filter(
    (name) => ours?.answer && stated[name].answer && stated[name].answer !== ours.answer,
  );
  const isSafe = ours?.answer && ours.status !== 1;
  return { path, runs, against, model: isSafe ? await judgementOf(text, ours, `model-${index}.smt2`) : undefined };
}

function remarksOn({ runs: { polyjoin: ours }, against, model }) {
  return [
    ours && !ours.answer && (ours.status === 2 ? `failed: ${ours.messages.split('\n')[0]}` : 'undecided'),
    against.length > 0 && `${ours.answer} CONTRADICTS ${against.join(' and ')}`,
    model && model !== 'accepted' && `model ${model}`,
  ].filter(Boolean);
}

export async function horn() {
  const names = solvers?.split(',') ?? Object.keys(SOLVERS);
  if (!names.every((name) => Object.hasOwn(SOLVERS, name)))
    throw new Error(`--solvers takes some of: ${Object.keys(SOLVERS)}`);
  const files = paths
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .sort()
        .map((name) => join(folder, name)),
    )
    .filter((path) => path.endsWith('.smt2') && isWanted(`${basename(dirname(path))}/${basename(path)}`));
  if (files.length === 0) throw new Error('The table horn needs a folder with .smt2 files.');
  console.log(
    `${(await run(z3, ['--version'], 10)).output.trim()} has ${patience} s a file, polyjoin ${OUR_SECONDS} s; ${jobs} at once`,
  );

  const results = [];
  const waiting = files.entries();
  const work = async () => {
    for (const [index, path] of waiting) results[index] = await resultFor(path, index, names);
  };
  await Promise.all(Array.from({ length: jobs }, work));

  const hasOurs = names.includes('polyjoin');
  const row = table(
    'family',
    'files',
    ...names,
    ...(hasOurs ? ['models accepted', 'contradictions', 'slowest, s'] : []),
  );
  const summarise = (family, own) => {
    const count = (test) => own.filter(test).length;
    const seconds = own.map(({ runs }) => (runs.polyjoin?.answer ? runs.polyjoin.seconds : 0));
    const checks = [
      `${count(({ model }) => model === 'accepted')} of ${count(({ model }) => model)}`,
      count(({ against }) => against.length > 0),
      Math.max(...seconds).toFixed(1),
    ];
    row(family, own.length, ...names.map((name) => count(({ runs }) => runs[name].answer)), ...(hasOurs ? checks : []));
  };
  for (const folder of new Set(files.map(dirname)))
    summarise(
      basename(folder),
      results.filter(({ path }) => dirname(path) === folder),
    );
  summarise('all', results);
  console.log();
  for (const result of results) for (const remark of remarksOn(result)) console.log(`${result.path}: ${remark}`);
  if (results.some(({ against, model }) => against.length > 0 || model === 'rejected')) process.exitCode = 1;
}
