// What the tests of single formats share.

import { convert, simplify } from '../../server/src/api/library/index';
import { guessFormat } from '../../server/src/formats/formats';

export { convert, simplify };

export const guessed = (text) => guessFormat(text)?.format;

/** As .poly on one line, without comments and the word `powerset`. */
export const sets = (text, options = {}) =>
  convert(text, options)
    .replace(/^\/\/.*/gm, '')
    .replace(/powerset (Imported)?/g, '')
    .replace(/\s+/g, ' ')
    .trim();

export function notesOf(text, options = {}) {
  const notes = [];
  convert(text, { ...options, onNote: (note) => notes.push(note) });
  return notes;
}
