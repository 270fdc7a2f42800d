// What the tests of single formats share.

import { convert, simplify } from '../../server/src/api/library/index';
import { guessFormat } from '../../server/src/formats/formats';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { convert as convertText } from '../../server/src/rewrites/convert';

export { convert, simplify };

export const guessed = (text) => guessFormat(text)?.format;

/** As .poly on one line, without comments and the word `powerset`. */
export const sets = (text, options = {}) =>
  convert(text, options)
    .replace(/^\/\/.*/gm, '')
    .replace(/powerset (Imported)?/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The text, or the problem with its offsets. */
export function converted(text, from, to = 'poly') {
  const { value, problem } = convertText(text, { from, to }, DEFAULT_BUDGET);
  return { value: value?.text, problem };
}

export function notesOf(text, options = {}) {
  const notes = [];
  convert(text, { ...options, onNote: (note) => notes.push(note) });
  return notes;
}
