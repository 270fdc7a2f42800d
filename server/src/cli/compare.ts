import { compareTexts, printPoint, quoted, type ComparisonResult } from '../api';
import type { Command } from './command';
import { showingProgress } from './computing';
import { printJson, printNote, printReports, statusOf } from './listing';
import { complain, Refusal, Status, worst } from './outcome';
import { isSameFile, saveProof } from './proof';
import { readSource, STANDARD_INPUT, type Source } from './sources';

function asText(
  { name, relation, onlyFirst, onlySecond }: ComparisonResult,
  sources: readonly Source[],
  advice: string,
): string {
  const points = [onlyFirst, onlySecond].flatMap((point, side) =>
    point ? `  only in ${sources[side].name}: ${printPoint(point) || 'the only point'}\n` : [],
  );
  return `${name}: ${relation ?? `undecided${advice}`}\n${points.join('')}`;
}

export const compare: Command = {
  usage: 'compare [--json] [--int] [--proof FILE] A B',
  summary: 'say how the sets of two files relate, in any formats; --proof writes queries for z3 or cvc5',
  options: ['json', 'int', 'proof', 'budget'],
  paths: 'two',
  async run(paths, { json, int, proof: proofPath, budget }) {
    if (paths.every((path) => path === STANDARD_INPUT)) throw new Refusal('only one side can be standard input');
    if (proofPath !== undefined && paths.some((path) => isSameFile(path, proofPath)))
      throw new Refusal('--proof would overwrite an input');
    const sources: Source[] = [];
    for (const path of paths) {
      try {
        sources.push(await readSource(path));
      } catch (error) {
        return complain(error, path);
      }
    }
    const { results, reports, unpaired, notes, proof } = showingProgress(sources[0].name, (onProgress) =>
      compareTexts([sources[0], sources[1]], { budget, integer: int, proving: proofPath !== undefined, onProgress }),
    );
    sources.forEach((source, side) => {
      printReports(process.stderr, source, reports[side]);
      for (const name of unpaired[side])
        printNote(source.name, `${sources[1 - side].name} has no set named ${quoted(name)}`);
    });
    for (const note of notes) printNote('polyjoin', note);
    // A set without a value has a report, which says what would help.
    const advice = reports.flat().some(({ limit }) => limit) ? '' : '; raise --budget';
    if (json) printJson(results);
    else process.stdout.write(results.map((result) => asText(result, sources, advice)).join(''));
    if (results.length === 0 && reports.flat().length === 0)
      throw new Refusal('no set of one file pairs with a set of the other');
    const statuses = [
      statusOf(reports.flat()),
      unpaired.flat().length > 0 ? Status.Warnings : Status.Clean,
      ...results.map(({ relation }) =>
        relation === null ? Status.Undecided : relation === 'equal' ? Status.Clean : Status.Warnings,
      ),
    ];
    return worst(
      proofPath === undefined || results.length === 0 ? statuses : [...statuses, saveProof(proofPath, proof)],
    );
  },
};
