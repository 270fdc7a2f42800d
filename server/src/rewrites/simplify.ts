// The same sets in the same notation, merged fully and tidied.

import { reportError } from '../analysis/findings/reports';
import type { Progress } from '../analysis/progress';
import { FORMATS } from '../formats/formats';
import { importedText } from '../formats/reading/importing';
import { parseDocument } from '../language/meaning/document';
import { attempt, refuse } from '../language/text/problem';
import { applyEdits } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { readIn } from './convert';
import { simplifyDocument, type Simplified, type Simplifying } from './simplify-document';
import { simplifyImported } from './simplify-imported';

export type { Simplified, SimplifiedSet, Simplifying } from './simplify-document';

export function simplify(text: string, notation: Simplifying, budget: number, progress?: Progress): Simplified {
  const { from } = notation;
  if (from === 'poly') return simplifyDocument(parseDocument(text), notation, budget, progress).simplified;
  const { value, problem } = attempt(() => simplifyForeign(text, from, notation, budget, progress));
  return problem ? { text, sets: [], errors: [reportError(problem)], undecided: [], notes: [] } : value;
}

function simplifyForeign(
  text: string,
  from: keyof typeof FORMATS,
  notation: Simplifying,
  budget: number,
  progress?: Progress,
): Simplified {
  const imported = readIn(text, from, notation, budget);
  if (!FORMATS[from].write)
    refuse(
      { start: 0, end: 0 },
      'unsupported',
      `The format ${quoted(from)} is only read. Convert it to .poly, and simplify that.`,
    );
  const results = importedText(imported, notation, FORMATS[from].domain).sets.map((poly, index) =>
    simplifyImported(
      imported[index],
      poly,
      notation,
      budget,
      progress && ((fraction): void => progress((index + fraction) / imported.length)),
    ),
  );
  return {
    text: applyEdits(
      text,
      results.flatMap(({ edits }) => edits),
    ),
    sets: results.map(({ summary }) => summary),
    errors: [],
    undecided: results
      .flatMap(({ undecided }) => undecided)
      .slice(0, 1)
      .map((report) => ({ ...report, start: 0, end: 0 })),
    notes: [...new Set([...imported, ...results].flatMap(({ notes = [] }) => notes))],
  };
}
