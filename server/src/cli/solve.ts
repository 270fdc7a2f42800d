import { printPoint, solveText, type HornFact, type HornStep } from '../api';
import type { Command } from './command';
import { showingProgress } from './computing';
import { printNote, tell } from './listing';
import { Status } from './outcome';
import { withSource } from './sources';

function printFact(fact: HornFact | null): string {
  if (!fact) return 'false';
  const values = printPoint(fact.point);
  return values ? `${fact.predicate}(${values})` : fact.predicate;
}

/** What a step starts from is shown only if that is not just the line above. */
function printStep({ line, by, from, to, times, repeats }: HornStep, previous: HornStep | undefined): string {
  const clause = `line ${line}${by === undefined ? '' : ` (${by})`}${times ? `, ${times} times` : ''}`;
  const premises = from.map(printFact).join(' and ');
  const isPlain = premises === '' || (previous !== undefined && premises === printFact(previous.to));
  const how = repeats ? `the last ${repeats === 1 ? 'line' : `${repeats} lines`}, ${times} more times` : clause;
  // Control characters in a name must not reach the terminal.
  return `${`${how}: ${printFact(to)}${isPlain ? '' : ` from ${premises}`}`.replace(/\p{Cc}/gu, '\uFFFD')}\n`;
}

export const solve: Command = {
  usage: 'solve [--model] PATH',
  summary:
    'answer Horn clauses in SMT-LIB as z3 would: sat, unsat or unknown; --model adds the invariants or the trace',
  options: ['model', 'budget'],
  paths: 'one',
  run: ([path], options) =>
    withSource(path, (source) => {
      const result = showingProgress(source.name, (onProgress) => solveText(source.text, { ...options, onProgress }));
      if ('error' in result) return tell(source, [result.error]);
      const { solution, obstacle, notes } = result;
      const { answer, safe, model = '', trace = [], reason } = solution;
      process.stdout.write(`${answer}\n${model}${trace.map((step, at) => printStep(step, trace[at - 1])).join('')}`);
      tell(source, obstacle ? [obstacle] : [], notes);
      if (reason?.code === 'undecided')
        printNote(source.name, `${obstacle ? '' : `${reason.message} `}Raise --budget.`);
      return reason ? Status.Undecided : safe ? Status.Clean : Status.Warnings;
    }),
};
