import { solveText } from '../api';
import type { Command } from './command';
import { showingProgress } from './computing';
import { printNote, tell } from './listing';
import { Status } from './outcome';
import { withSource } from './sources';

export const solve: Command = {
  usage: 'solve PATH',
  summary: 'say whether Horn clauses in SMT-LIB are safe, as z3 would: sat, unsat or unknown',
  options: ['budget'],
  paths: 'one',
  run: ([path], { budget }) =>
    withSource(path, (source) => {
      const solution = showingProgress(source.name, (onProgress) => solveText(source.text, { budget, onProgress }));
      if ('error' in solution) return tell(source, [solution.error]);
      const { answer, safe, obstacle, notes } = solution;
      process.stdout.write(`${answer}\n`);
      tell(source, obstacle ? [obstacle] : [], notes);
      if (safe === null && !obstacle) printNote(source.name, 'the work budget ran out; raise --budget');
      return safe === null ? Status.Undecided : safe ? Status.Clean : Status.Warnings;
    }),
};
