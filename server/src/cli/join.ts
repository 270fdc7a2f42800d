import { joinDisjuncts, type JoinAnswer } from '../features/join';
import { reportErrors } from '../features/reports';
import { ShapeStore } from '../features/shapes';
import { isSound, parseDocument } from '../language/document';
import { printPoint } from '../language/print';
import { formatCoordinates } from '../numbers/rational';
import type { Command } from './command';
import { printJson, printReports, statusOf } from './listing';
import { Status, worst } from './outcome';
import { forEachSource } from './sources';

function asJson(name: string, variables: readonly string[], { exact, text, witness }: JoinAnswer): object {
  const coordinates =
    witness && Object.fromEntries(formatCoordinates(witness).map((value, i) => [variables[i], value]));
  return { name, exact: exact ?? null, join: text ?? null, witness: coordinates };
}

function asText(name: string, variables: readonly string[], { exact, text, witness }: JoinAnswer): string {
  const unknown = 'undecided; raise --budget';
  const lines = [
    `${name}: ${exact === undefined ? unknown : exact ? 'exact' : 'not exact'}`,
    `  join: ${text ?? unknown}`,
  ];
  if (exact === false) lines.push(`  witness: ${witness ? printPoint(witness, variables) : unknown}`);
  return `${lines.join('\n')}\n`;
}

export const joinCommand: Command = {
  usage: 'join [--json] PATH',
  summary: 'give the join of each powerset, and a witness if it adds points',
  options: ['json', 'budget'],
  paths: 'one',
  async run(paths, { json, budget }) {
    const answers: object[] = [];
    const status = await forEachSource(paths, (source) => {
      const document = parseDocument(source.text);
      const errors = reportErrors(document);
      printReports(process.stderr, source, errors);
      const store = new ShapeStore(budget);
      const statuses = document.powersets.filter(isSound).map((powerset) => {
        const answer = joinDisjuncts(document, powerset, [...powerset.disjuncts.keys()], store);
        const variables = powerset.scope?.variables ?? [];
        if (json) answers.push(asJson(powerset.name, variables, answer));
        else process.stdout.write(asText(powerset.name, variables, answer));
        return answer.text !== undefined && (answer.exact || answer.witness) ? Status.Clean : Status.Undecided;
      });
      return worst([statusOf(errors), ...statuses]);
    });
    if (json) printJson(answers);
    return status;
  },
};
