import { expect, onTestFinished, test, vi } from 'vitest';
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

test('the fast path gives the tokens of the plain one', () => {
  const random = randomFrom(9);
  const pieces = [..."xe19 .'<>=!&|/*-{},é≤\n", 'or', 'x1', '12'];
  const texts = Array.from({ length: 3000 }, (_, round) =>
    round % 10
      ? Array.from({ length: random.below(12) }, () => random.pick(pieces)).join('')
      : mutated(random.pick(POLY_SEEDS).repeat(8), random),
  );
  const quick = texts.map((text) => listed(new Tokens(text)));
  const spy = vi.spyOn(Tokens.prototype, 'scanPlain').mockImplementation((from) => from);
  onTestFinished(() => spy.mockRestore());
  texts.forEach((text, index) => expect(quick[index], text).toBe(listed(new Tokens(text))));
});
