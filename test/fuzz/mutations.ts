import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';

const examples = join(ROOT, 'examples');
export const POLY_SEEDS = [
  ...readdirSync(examples)
    .filter((name) => name.endsWith('.poly'))
    .map((name) => readFileSync(join(examples, name), 'utf8')),
  'powerset E(i, j): int strided = { 0 <= i <= 8, i = 0 mod 4 } | b: { i = 2 mod 4, j = 1 } /* c */ | { 2i >= 3 };',
  'powerset I(x, y, z): int polyhedron = { x + 2y <= 4, 0 <= x <= y, z = 0 } | { y = 0, 3 <= x <= 5 } // poly-ignore covered\n | hull { point(1, 1, 0), ray(0, 0, 1) }',
  'powerset T(x,y)={0<=2 x,2 x<=y<=5}or b:{0<=2 x and-1<=y<=9 and 2 x<=y}or{y<=1 and-1<=x<=5}or{y<=1,x<=0}',
  'powerset N(x) = hull { point(0), closure_point(1/2) } | { x >= 0.5 } | { false } powerset Z: octagon = { } | { true }',
  'powerset W(x, y): int circular(4) = { x in 14..2 by 2, y in 0..3 } | { x in 15..3 by 2, y in 0..3 } | { y in 9..9 } let N(x): int circular(4) = not exists y: W & { y in 2..1 }',
  'powerset T(x, y): template(2*x + y) = { 2x + y < 1, x >= 0 } | { 1 <= 2x + y <= 4, x >= 0 } | { y = 7 } let V(x, y): tvpi = join(T) - T',
  'powerset P(x, y, z): int pentagon = { 0 <= x < y <= 3 } | { 0 <= y < x <= 3 } | { y < z } let O(x, y, z): octahedron = { x + y - z < 1 } | { x > 0 }',
  "powerset S(x, y, x'): int bds = a: { 0 <= x < 3, x' = x + 1 } | b: { x = 3, x' = 4 } | { y = x' } let N(x, y): int bds = not { x = 0 } after S before { y' = y + 1 } assert N after S <= N",
  "let rec R(x): int box = { x = 0 } | Q after { x < 4, x' = x + 1 } let rec Q(x): int box = R - not R assert R <= { x <= 4 }",
];

/** Further texts for the importers, with quantifiers, rounding and extremes. */
export const ROUNDING_SEEDS = [
  ['isl', '[n] -> { [i, floord(i, 2)] : exists (e = [(i + n)/3], a : 3e < i <= min(n, 2a, 9)) or not i % 4 = 1 }'],
  ['isl', '{ S[i] -> [j] : not exists a, b : i = 2a + 4b and max(0, a) <= ceil(j/2) // 2; S[i] -> [i mod 3] }'],
  ['smtlib', '(declare-const x Int)(assert (or ((_ divisible 3) x) (< (mod (div x (- 2)) 4) (abs x) 9)))'],
  ['smtlib', '(forall ((k Int) (p Bool)) (or (< k x) (> k y) (exists ((j Int)) (= k (ite p (* 2 j) j)))))'],
];

const PIECES = [
  ...'{ } ( ) [ ] | , ; : = < <= >= != + - * / . 0 1 2 7 -1 1/3 0.5 1e3 1e400 1e-400 9007199254740993 x y e é 𝑥 🙂 \' " \\ \0 \uD83D \uFEFF'.split(
    ' ',
  ),
  ...[
    'powerset ',
    ' hull ',
    ' mod ',
    ' and ',
    ' or ',
    ' not ',
    ' after ',
    ' before ',
    ' rec ',
    'true',
    'false',
    'int ',
    'box',
    'octagon',
    'polyhedron',
    'strided',
    'lattice',
    'circular(3)',
    'template(x)',
    '..',
    ' in ',
    ' by ',
    'point(',
    '//',
    '/*',
    '*/',
    '\n',
    '\r',
    '\r\n',
    ' ',
    '->',
    'OR',
    'begin',
    'end',
    '(let (',
    'exists ',
    'floor(',
    'min(',
    '%',
    '(div ',
    '__proto__',
    'constructor',
  ],
];

/** A change of a few characters: most leave the text nearly valid, where the deeper code is reached. */
export function randomChange(text, random) {
  const words = [...text.matchAll(/\d+|[<>]=?|\w+/g)];
  const kind = random.below(6);
  if (kind < 3 && words.length > 0) {
    const { 0: word, index } = random.pick(words);
    const alike = /^\d/.test(word)
      ? ['0', '1', '2', '3', '6', '1/2', '-2', '1e20']
      : /^[<>]/.test(word)
        ? ['<', '<=', '=', '>=', '>']
        : words.map(([other]) => other);
    return { start: index, end: index + word.length, text: random.pick(alike) };
  }
  const [start, from] = [random.below(text.length + 1), random.below(text.length + 1)];
  const inserted = kind === 3 ? random.pick(PIECES) : kind === 4 ? text.slice(from, from + random.below(60)) : '';
  return {
    start,
    end: Math.min(text.length, start + (kind === 5 ? random.below(12) : random.below(2))),
    text: inserted,
  };
}

export function mutated(seed, random) {
  let text = seed;
  for (let count = 1 + random.below(4); count > 0; count--) {
    const change = randomChange(text, random);
    text = text.slice(0, change.start) + change.text + text.slice(change.end);
  }
  return text;
}
