import { expect, it } from 'vitest';
import { onEnterRules, wordPattern } from '../../syntaxes/language-configuration.json';

it('takes whole names and numbers as words', () => {
  const words = new RegExp(wordPattern.pattern, `${wordPattern.flags}g`);
  expect("2θ' - x_1 <= 0.5e-3".match(words)).toEqual(['2', "θ'", 'x_1', '0.5e-3']);
});

it('indents after a header, but not after a whole powerset', () => {
  const { pattern, flags } = onEnterRules[0].beforeText;
  expect('Powerset P(x): box = ').toMatch(new RegExp(pattern, flags));
  expect('powerset P(x) = { x = 1 }').not.toMatch(new RegExp(pattern, flags));
});
