import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll } from '../support/arbitraries-run';
import { polyjoin } from '../support/cli';
import { gridPoints } from '../support/grid';
import { convert, notesOf, sets, simplify } from './converting';

test.each([
  ['(t <= -2 && u >= 0) || (t >= -2 && u >= 0)', 'u >= 0'],
  ['(t >= 3) | (t <= 4)', 'True'],
  ['(t<=-2 && u>=0) || (t>=-2 && u>=0)', 'u>=0'],
  ['(x<=5) || (x<=15)', 'x<=15'],
  ['p1 >= -2 && p1 + 2*p2 <= 3 && p1 > -7', 'p1 >= -2 && p1 + 2*p2 <= 3'],
  ['x >= 0 and x < 3 or 3 <= x <= 5', '0 <= x <= 5'],
  ['x >= 0 && x < 3 || x >= 3 && x <= 5', 'x >= 0 && x <= 5'],
  ['Or(And(x >= 1, x <= 1, y > 0), And(Eq(x, 1), y > -2))', 'And(Eq(x, 1), y > -2)'],
  [
    '((-oo < x) & (x < 3)) | ((x >= Rational(5, 2)) & (x < 7) & ~(y > 0))',
    expect.stringMatching(/^\(x < 3\) \| \(\(.*\(y <= 0\)/),
  ],
  ['(p.x > 0 && a[i] <= n || p.x > 0 && !(a[i] <= n))', '(p.x > 0)'],
  ['ready && v > 1 || !ready && v > 1', 'v > 1'],
  ['!done && v > 1 || !done && v > 0', '!done && v > 0'],
  ['!(x > 0.25) && x < 1', 'x <= 0.25'],
  ['x >= 3 && x <= 3 && y === 0x10', 'x === 3 && y === 0x10'],
  ['x > 2 && x < 2', 'false'],
  ['x > 1 /* low */ && x > 2 // high\n', '/* low */ x > 2 // high\n'],
  ['x != 1 && y != 1', 'x != 1 && y != 1'],
])('simplifies %j', (text, expected) => expect(simplify(text)).toEqual(expected));

test('integers simplify further', () => {
  expect([false, true].map((int) => simplify('i <= 3 || i >= 4', { int }))).toEqual(['i <= 3 || i >= 4', 'true']);
});

test.each([
  ['x % 2 == 0', '“%”'],
  ['x // 2 > 1', '“//”'],
  ['x < 1/2 && y > 0', 'rounds in C'],
  ['!x < 3 && y > 0', '“!” binds tighter'],
  ['(x < 1) | y > 2', '“|” binds tighter'],
  ['a < 1 || a > 2 and b < 1', 'Add brackets'],
  ['x < 010', 'octal'],
  ['x < 0.1f', 'is ambiguous'],
  ['n && n > 3', 'both as a condition and as a number'],
  ['len(a) > 0', '“len”'],
  ['a[i++] > 0', '“[”'],
  ['x * y > 0', 'product of variables'],
])('refuses %s', (text, words) => expect(() => convert(text, { from: 'formula' })).toThrow(words));

test('“/” on integers is refused, and a reading that C does not share is told', () => {
  expect(() => convert('x / 2 > 1', { int: true })).toThrow('“/” on integers');
  expect(notesOf('0 <= x < 5 && y > 0')).toEqual([expect.stringContaining('chain')]);
  expect(notesOf('p.x > 0')).toEqual([expect.stringContaining('p_x is "p.x"')]);
  expect(notesOf('0 <= x < 5 and y > 0')).toEqual([]);
});

test('clocks are guessed only from UDBM’s spelling, and that is said twice', () => {
  expect(sets('(t <= 2) || (u == 1)')).toBe('(t, u): box = | { t <= 2 } | { u = 1 }');
  const { stdout, stderr } = polyjoin(['convert', '-'], { input: '(t<=2) || (u==1)' });
  for (const output of [stdout, stderr]) expect(output).toMatch(/clocks.*--from formula/);
  expect(stdout).toContain('{ 0 <= t <= 2, u >= 0 }');
  expect(notesOf('(t<=2) || (u==1)', { from: 'uppaal' })).toEqual([]);
});

test('a Boolean is a variable that is 0 or 1', () => {
  expect(sets('on && w < 2 || w < 0')).toContain('| { on = 1, w < 2 } | { on = 0, w < 0 } | { on = 1, w < 0 }');
});

test('holes are pieces, not products', () => {
  const holes = Array.from({ length: 17 }, (_, i) => `k != ${5 * i + 5}`);
  expect(sets(`k >= 0 && k <= 100 && ${holes.join(' && ')}`, { int: true }).match(/{/g)).toHaveLength(18);
});

const RELATIONS = {
  '<': (d) => d < 0,
  '<=': (d) => d <= 0,
  '==': (d) => d === 0,
  '!=': (d) => d !== 0,
  '>=': (d) => d >= 0,
  '>': (d) => d > 0,
};
const TERMS = { x: (x) => x, y: (_, y) => y, 'x - y': (x, y) => x - y, '2*x + y': (x, y) => 2 * x + y };
const comparisons = fc.tuple(
  fc.constantFrom(...Object.keys(TERMS)),
  fc.constantFrom(...Object.keys(RELATIONS)),
  fc.integer({ min: -2, max: 2 }),
);
const trees = (depth) =>
  depth === 0
    ? comparisons
    : fc.oneof(
        comparisons,
        ...['and', 'or', 'or'].map((type) =>
          fc.array(trees(depth - 1), { minLength: 2, maxLength: 3 }).map((parts) => ({ type, parts })),
        ),
        trees(depth - 1).map((part) => ({ type: 'not', parts: [part] })),
      );

function holds(tree, x, y) {
  if (Array.isArray(tree)) return RELATIONS[tree[1]](TERMS[tree[0]](x, y) - tree[2]);
  const values = tree.parts.map((part) => holds(part, x, y));
  return tree.type === 'and' ? values.every(Boolean) : tree.type === 'or' ? values.some(Boolean) : !values[0];
}

const infix =
  (words) =>
  ({ type, parts }, spell) =>
    type === 'not'
      ? `${words.not}(${spell(parts[0])})`
      : parts.map((part) => `(${spell(part)})`).join(` ${words[type]} `);
const sympy = ([term, relation, bound]) =>
  relation[1] === '=' && !'<>'.includes(relation[0])
    ? `${relation === '==' ? 'Eq' : 'Ne'}(${term}, ${bound})`
    : `${term} ${relation} ${bound}`;
const SPELLINGS = {
  C: { junction: infix({ and: '&&', or: '||', not: '!' }), foreign: /\b(and|or|Eq|True|False)\b|<=? [^&|]*</ },
  Python: { junction: infix({ and: 'and', or: 'or', not: 'not ' }), foreign: /[&|]|Eq|true|false/ },
  sympy: {
    junction: infix({ and: '&', or: '|', not: '~' }),
    atom: sympy,
    foreign: /&&|\|\||\b(and|or|true|false)\b|==/,
  },
  calls: {
    junction: ({ type, parts }, spell) => `${type[0].toUpperCase()}${type.slice(1)}(${parts.map(spell).join(', ')})`,
    atom: sympy,
    foreign: /[&|]|==/,
  },
};

/** The result as JavaScript, which then evaluates it. */
function compiled(text) {
  const code = text
    .replace(/(-?\d+) (<=?) ([\d*xy +-]+?) (<=?) (-?\d+)/g, '($1 $2 $3 && $3 $4 $5)')
    .replace(/\band\b/g, '&&')
    .replace(/\bor\b/g, '||')
    .replace(/\bnot |~/g, '!');
  const functions = {
    And: (...all) => all.every(Boolean),
    Or: (...all) => all.some(Boolean),
    Not: (a) => !a,
    Eq: (a, b) => a === b,
    Ne: (a, b) => a !== b,
    True: true,
    False: false,
  };
  return new Function(...Object.keys(functions), 'x', 'y', `return Boolean(${code});`).bind(
    undefined,
    ...Object.values(functions),
  );
}

describe.each(Object.entries(SPELLINGS))('%s', (_, { junction, atom = (parts) => parts.join(' '), foreign }) => {
  const spell = (tree) => (Array.isArray(tree) ? atom(tree) : junction(tree, spell));
  test.each([false, true])('simplifying keeps the truth table and the spelling; integers: %s', (int) =>
    forAll(
      trees(2).filter((tree) => !Array.isArray(tree)),
      30,
      (tree, note) => {
        const result = simplify(spell(tree), { int });
        const test = compiled(result);
        // Quarters are exact in doubles.
        const grid = gridPoints(2, int ? 5 : 14).map((point) => point.map((value) => (int ? value : value / 4)));
        expect(
          grid.filter(([x, y]) => test(x, y) !== holds(tree, x, y)),
          result,
        ).toEqual([]);
        expect(result).not.toMatch(foreign);
        if (result.length < spell(tree).length) note('shorter');
      },
      ['shorter'],
    ),
  );
});
