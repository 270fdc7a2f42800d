// What languages read differently, in a condition whose language is not named.

import { refuseAsAmbiguous } from '../formats/formula/parser';
import { spanOf } from '../formats/writing/restating';
import { quoted } from '../language/text/wording';
import { isConnective, levelsOf, type Item } from './items';
import type { Language } from './languages';
import { splitAt } from './reader';

const CLASHES = [
  ['and', '||'],
  ['or', '&&'],
  ['not', '&&'],
  ['not', '||'],
];

/** A text that `isMathematics` will not go back into a program, so its chains are chains. */
export function checkUnambiguous(items: readonly Item[], language: Language, isMathematics = false): void {
  const levels = levelsOf(items);
  const isLikeC = levels.flat().some(({ text }) => text === '&&' || text === '||');
  for (const level of levels) {
    const find = (text: string): Item | undefined => level.find((item) => item.text.toLowerCase() === text);
    for (const [word, symbol] of CLASHES) {
      const item = find(symbol) && find(word);
      if (item)
        refuseAsAmbiguous(
          item,
          `Languages differ on how ${quoted(word)} and ${quoted(symbol)} bind. Add brackets.`,
          'syntax',
        );
    }
    const [slashes, equals] = [find('//'), find('=')];
    if (slashes) refuseAsAmbiguous(slashes, '“//” divides in Python, and opens a comment in C++.');
    const signed = level.find(({ text }) => /^0x0*[89a-f][\da-f]{7}$/i.test(text));
    if (signed) refuseAsAmbiguous(signed, `${quoted(signed.text)} is negative in Java, and unsigned in C.`);
    if (equals && isLikeC) refuseAsAmbiguous(equals, 'A single “=” compares in mathematics, and assigns in C.');
    const separators = level.filter((item) => isConnective(item, language) || /^(?:[,?:&|]|if|else)$/.test(item.text));
    for (const run of splitAt(level, [...new Set(separators.map(({ text }) => text))]).runs) {
      const { signs } = splitAt(run, language.comparisons);
      if (signs.length > 0 && language.not.includes(run[0].text))
        refuseAsAmbiguous(
          spanOf(run),
          `Languages differ on whether ${quoted(run[0].text)} binds tighter than a comparison. Put this one in brackets.`,
        );
      if (signs.length > 1 && ((isLikeC && !isMathematics) || signs.some(({ text }) => text[0] !== signs[0].text[0])))
        refuseAsAmbiguous(
          spanOf(run),
          'This is a chain in Python and in mathematics, but C compares the first result.',
        );
    }
  }
}
