import { isSettled, printPoint, type JoinResult } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printJson, printReports, statusOf } from './listing';
import { Status, worst } from './outcome';
import { forEachSource } from './sources';

function asText({ name, exact, join, witness }: JoinResult): string {
  const unknown = 'undecided; raise --budget';
  const lines = [`${name}: ${exact === null ? unknown : exact ? 'exact' : 'not exact'}`, `  join: ${join ?? unknown}`];
  if (exact === false) lines.push(`  witness: ${witness ? printPoint(witness) : unknown}`);
  return `${lines.join('\n')}\n`;
}

export const joinCommand: Command = {
  usage: 'join [--json] PATH',
  summary: 'give the join of each powerset, and a witness if it adds points',
  options: ['json', 'budget'],
  paths: 'one',
  async run(paths, { json, budget }) {
    const answers: JoinResult[][] = [];
    const status = await forEachSource(paths, (source) => {
      const { errors, joins } = computing(source, budget, (file) => file.joins());
      printReports(process.stderr, source, errors);
      if (json) answers.push(joins);
      else process.stdout.write(joins.map(asText).join(''));
      return worst([statusOf(errors), joins.every(isSettled) ? Status.Clean : Status.Undecided]);
    });
    if (json) printJson(answers.flat());
    return status;
  },
};
