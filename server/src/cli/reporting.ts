// The commands that say something of a text.

import { isSettled, placed, printPoint, proofOfAssertions, type JoinResult, type Proof } from '../api';
import type { Command } from './command';
import { computing } from './computing';
import { printJson, printReports, statusOf, tell } from './listing';
import { Refusal, Status, worst } from './outcome';
import { isSameFile, saveProof } from './proof';
import { forEachSource } from './sources';

export const check: Command = {
  usage: 'check [--json] [--proof FILE] PATH…',
  summary: 'list errors and findings; --proof writes queries by which z3 confirms the true assertions',
  options: ['json', 'proof', 'budget'],
  paths: 'many',
  async run(paths, { json, proof, budget }) {
    if (proof !== undefined && (/\.poly$/i.test(proof) || paths.some((path) => isSameFile(path, proof))))
      throw new Refusal('--proof would overwrite an input, or write a .poly file');
    const all: object[][] = [];
    const proofs: Proof['lines'][] = [];
    const status = await forEachSource(paths, (source) =>
      computing(source, budget, (file, clearProgress) => {
        const statuses: Status[] = [];
        for (const reports of json ? [file.check()] : file.checkInTurn()) {
          clearProgress();
          if (json) all.push(placed(source.text, reports).map((diagnostic) => ({ file: source.name, ...diagnostic })));
          else printReports(process.stdout, source, reports);
          statuses.push(statusOf(reports));
        }
        if (proof !== undefined) {
          const { lines, notes } = file.prove(source.name);
          clearProgress();
          proofs.push(lines);
          tell(source, [], notes);
        }
        return worst(statuses);
      }),
    );
    if (json) printJson(all.flat());
    return proof === undefined ? status : worst([status, saveProof(proof, proofOfAssertions(proofs))]);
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
