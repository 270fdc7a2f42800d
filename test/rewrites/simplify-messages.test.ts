import { expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';

const simplified = (text, from) => computationsOn(text).simplify({ from, stem: 'file' });
const TWO = '2 disjuncts, the fewest possible.';
const apart = (tuples) => `${tuples} : i < 0 or i > 5`;

test.each([
  ['isl', `{ ${apart('[i]')} }`, [TWO], ['file']],
  ['isl', `{ ${apart('let[i]')} }`, [`let: ${TWO}`], ['let']],
  ['isl', `{ ${apart('S[i] -> A[j, k]')} }`, [`S -> A: ${TWO}`], ['S -> A']],
  ['isl', `{ ${apart('S[i] -> [j]')} }`, [`S: ${TWO}`], ['S']],
  ['isl', `{ ${apart('S[i]')}; ${apart('S[i, j]')} }`, [`S (set 1): ${TWO}`, `S (set 2): ${TWO}`], ['S', 'S']],
  ['isl', `{ ${apart('[i]')}; ${apart('T[i]')} }`, [`Set 1: ${TWO}`, `T: ${TWO}`], ['file', 'T']],
  ['smtlib', '(define-fun inv!1 ((x Int)) Bool (or (< x 0) (> x 5)))', [`inv!1: ${TWO}`], ['inv!1']],
  ['imitator', 'p > 0 & p < 5 <good|bad> p <= 0 OR p >= 5', [`Bad: ${TWO}`], ['Good', 'Bad']],
  ['imitator', 'Tile #3\nK3:\np < 0 OR p > 5\n-----\n', [`Tile #3: ${TWO}`], ['Tile #3']],
])('a set is called what its text calls it: %s %j', (from, text, notes, names) => {
  const result = simplified(text, from);
  expect(result.notes).toEqual(notes);
  expect(result.sets.map(({ name }) => name)).toEqual(names);
});

test('a set without a name is “the set”', () => {
  const text = '(assert (and (or (< x 0) (> x 1)) (or (< y 0) (> y 1))))';
  expect(simplified(text, 'smtlib').notes).toContain(
    'The set stays as it is: written out as 4 disjuncts it would be longer.',
  );
});
