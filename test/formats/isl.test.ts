import { describe, expect, test } from 'vitest';
import { convert, notesOf, sets, simplify } from './converting';

const back = (text) => convert(convert(text, { from: 'isl' }), { to: 'isl' });
const UNION =
  '[m] -> { Load[i] -> Buf[j] : j = i and 0 <= i < m; Load[i] -> Buf[j] : j = i and i = m and m >= 0; Store[i] -> Buf[j] : j = i + 1 }';

test.each([
  ['{ [0, i0] : 1 <= i0 <= 5 }', '(i1, i0): int box = | { i1 = 0, 1 <= i0 <= 5 }'],
  ['[m = 1:9] -> { [i] : 0 <= i <= m }', '(m, i): int bds = | { 1 <= m <= 9, i >= 0, m - i >= 0 }'],
  ['[m = 2, n = m:] -> { : }', '(m, n): int bds = | { m = 2, m - n <= 0 }'],
])('reads %s', (text, expected) => {
  expect(sets(text)).toBe(expected);
});

test('a run of residues stays three disjuncts', () => {
  const text = '{ [i] : i >= 0 and (i mod 8 = 1 or i mod 8 = 2 or i mod 8 = 3) }';
  expect(convert(text).match(/\|/g)).toHaveLength(3);
  expect(convert(simplify(text)).match(/\|/g)).toHaveLength(3);
});

describe('the way through .poly', () => {
  test('keeps the spaces in comments, and brings a union back as one', () => {
    expect(convert(UNION).match(/^\/\/.*/gm)).toEqual([
      '// isl, union 1: [m] -> { Load[i] -> Buf[j] }',
      '// isl, union 1: [m] -> { Store[i] -> Buf[j] }',
    ]);
    expect(back(UNION)).toBe(
      '[m] -> { Load[i] -> Buf[j] : 0 <= i < m and j = i;\n  Load[i] -> Buf[j] : m >= 0 and i = m and j = i;\n  Store[i] -> Buf[j] : j = i + 1 }\n',
    );
  });

  test.each([
    '{ [i, j] : i >= 0 }\n',
    '{ A[B[i] -> []] -> [[j] -> C[k, l]] : l > i }\n',
    '[n] -> { : n >= 1 }\n',
    '[n] -> { }\n',
    '{ }\n',
    '[powerset] -> { S[] : powerset >= 0 }\n',
    '{ A[i];\n  B[i] }\n{ C[i];\n  D[i] }\n',
  ])('gives back %j', (text) => {
    expect(back(text)).toBe(text);
  });

  test('never joins two sets of one space', () => {
    const above = '// isl, union 1: { S[i] }\n';
    expect(
      convert(`${above}powerset A(i): int box = { i = 0 }\n${above}powerset B(i): int box = { i = 1 }`, { to: 'isl' }),
    ).toBe('{ S[i] : i = 0 }\n{ S[i] : i = 1 }\n');
  });

  test.each([
    '[n] -> { S[i, j] }',
    '[n] -> { S[] }',
    '[i] -> { S[n] }',
    '[m] -> { S[i] }',
    '[n] -> { S[i] : i > 5 }',
    '[n = 1:2] -> { S[i] }',
    '[n] -> { S[i]; T[i] }',
    '[n, i] -> { }',
    '[n] -> { S[i',
    '[n] -> { S[i] }\n// isl: { T[n, i] }',
  ])('falls back, with a note, from the comment %j', (comment) => {
    const text = `// isl: ${comment}\npowerset P(n, i): int bds = { i <= n }`;
    expect(convert(text, { to: 'isl' })).toBe('{ [n, i] : i <= n }\n');
    expect(notesOf(text, { to: 'isl' })).toEqual([expect.stringContaining('does not fit')]);
  });
});

test('a name that isl lacks is changed with a note', () => {
  expect(notesOf('powerset P(floor): int box = { floor = 1 }', { to: 'isl' })).toEqual([
    'The variable “floor” is written as “floor_”.',
  ]);
});

test.each([
  [UNION, '[m] -> { Load[i] -> Buf[j] : j = i and 0 <= i <= m; Store[i] -> Buf[j] : j = i + 1 }'],
  ['{ S[i] -> [i, 0, 2i + 1] : 0 <= i < 4 or 4 <= i <= 7 }', '{ S[i] -> [i, 0, 2i + 1] : 0 <= i <= 7 }'],
  ['{ [i] : i >= 0 && i <= 1 || i = 5 || i = 6 }', '{ [i] : 0 <= i <= 1 || 5 <= i <= 6 }'],
  [
    '# top\n{ A[0]; B[j] : j > j; # one\n  A[1] } # end\n',
    '# top\n{ A[i0] : 0 <= i0 <= 1; B[j] : false # one\n } # end\n',
  ],
  ['[m = 1:9] -> { [i] : 0 <= i <= m and i <= 20 }', '[m = 1:9] -> { [i] : 0 <= i <= m }'],
  ['[n] -> { S[i] : i <= n or i > n }', '[n] -> { S[i] }'],
  ['[n] -> { }', '[n] -> { }'],
])('simplifies %j', (text, expected) => {
  expect(simplify(text)).toBe(expected);
  expect(simplify(expected)).toBe(expected);
});

test.each([
  ['i < n/2', 'at least 1'],
  ['0 <= i, n/2 > i', 'at least 1'],
  ['i != n/2', 'at least 1'],
  ['i <= min(n/2, 3)', 'divide outside'],
  ['i = n // 4 * 4', 'Add brackets'],
  ['i = n/2*3', 'Add brackets'],
  ['i = floor(n/2 * -3)', 'Add brackets'],
  ['i = - 7 // 2', 'Add brackets'],
  ['i = n - 7 // 2', 'Add brackets'],
  ['i = floor(5/2)*3 // 4', 'Add brackets'],
])('refuses %s, which isl reads otherwise than it looks', (condition, advice) => {
  expect(() => convert(`[n] -> { [i] : ${condition} }`)).toThrow(advice);
});

test.each([
  ['i <= n/2', '2i <= n'],
  ['i < 4n/2', 'i < 2n'],
  ['i <= min(n, 6)/2', '2i <= min(n, 6)'],
  ['i = (n/2)*3', '2i = 3n'],
  ['i = (n // 4) * 4', 'i = 4*floor(n/4)'],
  ['i = 2*3*5 % 4', 'i = 6'],
  ['i = (-7) // 2', 'i = -4'],
])('reads %s as %s', (condition, same) => {
  expect(sets(`[n] -> { [i] : ${condition} }`)).toBe(sets(`[n] -> { [i] : ${same} }`));
});
