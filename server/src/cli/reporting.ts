// The commands that say something of a text.

import { isSettled, placed, printPoint, type JoinResult } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printJson, printReports, statusOf, tell } from './listing';
import { Status, worst } from './outcome';
import { forEachSource } from './sources';

export const check: Command = {
  usage: 'check [--json] PATH…',
  summary: 'list errors and findings',
  options: ['json', 'budget'],
  paths: 'many',
  async run(paths, { json, budget }) {
    const all: object[][] = [];
    const status = await forEachSource(paths, (source) => {
      const reports = computing(source, budget, (file) => file.check());
      if (json) all.push(placed(source.text, reports).map((diagnostic) => ({ file: source.name, ...diagnostic })));
      else printReports(process.stdout, source, reports);
      return statusOf(reports);
    });
    if (json) printJson(all.flat());
    return status;
  },
};

function asText({ name, exact, join, witness, obstacle }: JoinResult): string {
  const unknown = 'undecided; raise --budget';
  const lines = [
    `${name}: ${exact === null ? (obstacle ? 'undecided' : unknown) : exact ? 'exact' : 'not exact'}`,
    `  join: ${join ?? obstacle ?? unknown}`,
  ];
  if (exact === false) lines.push(`  witness: ${witness ? printPoint(witness) : unknown}`);
  return `${lines.join('\n')}\n`;
}

export const join: Command = {
  usage: 'join [--json] PATH',
  summary: 'give the join of each powerset, and a witness if it adds points',
  options: ['json', 'budget'],
  paths: 'one',
  async run(paths, { json, budget }) {
    const answers: JoinResult[][] = [];
    const status = await forEachSource(paths, (source) => {
      const { errors, joins } = computing(source, budget, (file) => file.joins());
      const own = tell(source, errors);
      if (json) answers.push(joins);
      else process.stdout.write(joins.map(asText).join(''));
      return worst([own, joins.every(isSettled) ? Status.Clean : Status.Undecided]);
    });
    if (json) printJson(answers.flat());
    return status;
  },
};
