// What the words around the matrix say. Both tools read them word by word, wherever they stand in a line.

import { refuse } from '../../language/text/problem';
import { quoted } from '../../language/text/wording';
import type { Entry } from './matrix';

type Line = readonly Entry[];

export interface Options {
  /** Whether the rows are vertices and rays. */
  readonly isHull: boolean;
  /** Each from its keyword to the end of its line. The last one counts. */
  readonly linearities: readonly Line[];
  readonly nonnegative: Entry | undefined;
  /** Whether some option names rows by their numbers. */
  readonly numbersRows: boolean;
  readonly notes: readonly string[];
}

const LINEARITY = /^(linearity|equality|partial_enum)$/i;
const REPRESENTATION = /^[HV]-representation$/i;

/** What cddlib takes for an option even in a comment. */
const IN_COMMENT = /(?<!\S)(?:([HV])-representation|(?:linearity|equality|partial_enum)[ \t]+\d+[ \t]+\d)/g;

function refuseCase(word: Entry, spelling: string): never {
  return refuse(word, 'syntax', `cddlib and lrs ignore ${quoted(word.text)}. Write ${quoted(spelling)}, or remove it.`);
}

function linearitiesIn(lines: readonly Line[]): Line[] {
  return lines.flatMap((line) => {
    // In free text, no number follows the word.
    const at = line.findIndex(({ text }, i) => LINEARITY.test(text) && (i === 0 || /^\d+$/.test(line[i + 1]?.text)));
    if (at < 0) return [];
    if (line[at].text !== line[at].text.toLowerCase()) refuseCase(line[at], line[at].text.toLowerCase());
    return [line.slice(at)];
  });
}

/** A line of free text may have any word, so a flag counts only alone on its line. */
const flagIn = (lines: readonly Line[], word: string): Entry | undefined =>
  lines.findLast((line) => line.length === 1 && line[0].text === word)?.[0];

/** The last of the words that declare it counts. `hull` is lrs's word before the matrix, and cddlib's after it. */
function declaresHull(declared: Entry | undefined, hull: Entry | undefined): boolean {
  if (declared?.text === 'V-representation') return true;
  if (declared && /^v/i.test(declared.text)) refuseCase(declared, 'V-representation');
  if (hull && declared && hull.start > declared.start)
    refuse(
      hull,
      'unsupported',
      `cddlib and lrs differ on whether “hull” overrules ${quoted(declared.text)}. Remove one.`,
    );
  return hull !== undefined && !declared;
}

/** The last representation and the last linearity in the comments, where they come after those that are meant. */
function commentNotes(heading: string, isHull: boolean, declared?: Entry, linearity?: Entry): string[] {
  const words = [...heading.matchAll(IN_COMMENT)];
  const representation = words.findLast((word) => word[1] && word.index > (declared?.start ?? -1));
  const commented = words.findLast((word) => !word[1] && word.index > (linearity?.start ?? -1));
  return [representation?.[1] === (isHull ? 'H' : 'V') ? representation : undefined, commented].flatMap((word) =>
    word ? `${quoted(word[0].split(/\s/)[0])} in a comment was ignored, as lrs ignores it. cddlib obeys it there.` : [],
  );
}

/** `heading` is the text before the matrix, with its comments. */
export function optionsOf(heading: string, before: readonly Line[], after: readonly Line[]): Options {
  const lines = [...before, ...after];
  const declarations = before.flat().filter(({ text }) => REPRESENTATION.test(text));
  const declared = declarations.at(-1);
  if (declared?.text !== 'H-representation' && /^h/i.test(declared?.text ?? '') && declarations.length > 1)
    refuseCase(declared as Entry, 'H-representation');
  const isHull = declaresHull(declared, flagIn(lines, 'hull'));
  const linearities = linearitiesIn(lines);
  const nonnegative = flagIn(before, 'nonnegative');
  const notes = commentNotes(heading, isHull, declared, linearities.at(-1)?.[0]);
  if (nonnegative) notes.push('“nonnegative” was read as lrs reads it. cddlib ignores it.');
  if (!nonnegative && flagIn(after, 'nonnegative'))
    notes.push('“nonnegative” after “end” was ignored, as lrs and cddlib ignore it there.');
  if (nonnegative && isHull)
    refuse(nonnegative, 'unsupported', 'With “nonnegative”, lrs and cddlib read a V-file differently. Remove it.');
  const numbersRows = lines.flat().some(({ text }) => /^(startingcobasis|restart|redund|redund_list)$/.test(text));
  return { isHull, linearities, nonnegative, numbersRows, notes };
}
