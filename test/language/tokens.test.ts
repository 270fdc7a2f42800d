import { expect, test } from 'vitest';
import { Tokens } from '../../server/src/language/syntax/tokens';
import { mutated, POLY_SEEDS } from '../fuzz/mutations';
import { randomFrom } from '../support/random';

const listed = ({ kinds, starts, ends, count, comments }) =>
  JSON.stringify([[kinds, starts, ends].map((list) => [...list.subarray(0, count)]), comments]);

test('cutting only what changed gives the tokens of cutting afresh', () => {
  const random = randomFrom(8);
  for (let round = 0; round < 600; round++) {
    let tokens = new Tokens(random.pick(POLY_SEEDS));
    for (let edit = 0; edit < 6; edit++) {
      const at = random.below(tokens.text.length + 1);
      const text =
        edit % 2
          ? mutated(tokens.text, random)
          : tokens.text.slice(0, at) +
            random.pick(['/*', '*/', '//', '/', '}', '\n', '']) +
            tokens.text.slice(at + random.below(3));
      tokens = new Tokens(text, tokens);
      expect(listed(tokens), text).toBe(listed(new Tokens(text)));
    }
  }
});
