import { expect, test } from 'vitest';
import { convert, notesOf, sets, simplify } from './converting';

const HALF_PLANE = 'begin\n1 3 integer\n1 -1 -1\nend\n';
const listed = (before, after) => `${before}\nV-representation\nbegin\n***** 2 rational\n 1 1\n 1 -1\nend\n${after}\n`;

test('“nonnegative” counts only before the matrix', () => {
  expect(sets(`nonnegative\n${HALF_PLANE}`)).toContain('{ x1 >= 0, x2 >= 0, x1 + x2 <= 1 }');
  expect(sets(`${HALF_PLANE}nonnegative\n`)).toContain('{ x1 + x2 <= 1 }');
  expect(notesOf(`${HALF_PLANE}nonnegative\n`)).toEqual([expect.stringContaining('ignored')]);
  expect(notesOf(`nonnegative\n${HALF_PLANE}`)).toEqual([expect.stringContaining('cddlib ignores')]);
});

test('a byte-order mark stays first, and hides nothing', () => {
  expect(simplify('\uFEFFbegin\n2 2 integer\n1 1\n-1 -1\nend\n')).toBe(
    '\uFEFFlinearity 1 1\nbegin\n1 2 integer\n1 1\nend\n',
  );
  expect(sets(`\uFEFF* variables: a b\n${HALF_PLANE}`)).toContain('a + b <= 1');
});

test.each([
  ['*maxoutput  3', '*Maximum number of output lines = 3', 'lrs cut'],
  ['*maxdepth  1', '*Tree truncated at depth 1', 'lrs cut'],
  ['*truncate', '*Tree truncated at each new vertex', 'lrs cut'],
  ['*maxcobases  2', '*maxcobases = 2', 'lrs cut'],
  ['*countonly', '', 'lrs cut'],
  ['*mindepth  2', '', 'may have cut'],
  ['*maxoutput  30', '', 'may have cut'],
  ['*restart V#1 R#0 B#1 h=1 facets 3 4 6', '', 'may have cut'],
  ['*Lower bound on objective function: 2', '', 'may have cut'],
])('a list after %j has a note', (before, after, note) => {
  expect(notesOf(listed(before, after))).toEqual([expect.stringContaining(note)]);
});

test('a whole list has none, nor has an input that only asks lrs to stop', () => {
  expect(notesOf(listed('* truncated cube', '*Totals: vertices=2 rays=0 bases=2'))).toEqual([]);
  expect(notesOf(`${HALF_PLANE}maxoutput 1\n`)).toEqual([]);
});

test('an H-file may be over the integers, but a V-file not', () => {
  expect(sets(HALF_PLANE, { int: true })).toContain(': int ');
  expect(() => convert(listed('', ''), { int: true })).toThrow('V-file');
});

test('names that cddlib would take for keywords are quoted, and come back', () => {
  const text = convert('powerset Window(begin, end, linearity2, x) = { 0 <= begin <= end <= 2 }', { to: 'cdd' });
  expect(text).toContain('* variables: "begin" "end" "linearity2" x\n');
  expect(sets(text)).toContain('(begin, end, linearity2, x)');
});

test.each([
  [
    '* mine\nH-representation\nbegin\n 4 3 real\n 1.5 -1 0\n* loose\n 9 -1 0\n 0 0 1\n 0 0 -1\nend\nincidence\n',
    '* mine\nH-representation\nlinearity 1 2\nbegin\n 2 3 real\n 1.5 -1 0\n* loose\n 0 0 1\nend\nincidence\n',
  ],
  [
    'linearity 1 2\r\nbegin\r\n2 2 integer\r\n5 -1\r\n1 -1\r\nend\r\n',
    'linearity 1 1\r\nbegin\r\n1 2 integer\r\n1 -1\r\nend\r\n',
  ],
  ['linearity 1 1\nbegin\n2 2 integer\n1 -1\n-2 1\nend\n', 'begin\n1 2 integer\n -1 0\nend\n'],
  [
    'nonnegative\nbegin\n3 3 integer\n0 -1 0\n4 0 -1\n5 0 -1\nend\n',
    'nonnegative\nbegin\n2 3 integer\n0 -1 0\n4 0 -1\nend\n',
  ],
  [listed('', ''), listed('', '')],
])('simplifies %j', (text, expected) => {
  expect(simplify(text)).toBe(expected);
});

test('a list that lrs calls incomplete has a note', () => {
  const warning = '*Warning: Starting dictionary is dual degenerate\n*Complete enumeration may not have been produced';
  expect(notesOf(listed('', warning))).toEqual([expect.stringContaining('may be incomplete')]);
});

test.each([
  ['H-representation linearity 1 1', '{ x1 + x2 = 1 }'],
  ['V-representation\nH-representation', '{ x1 + x2 <= 1 }'],
  ['square V-representation', 'hull'],
  ['hull\nH-representation', '{ x1 + x2 <= 1 }'],
  ['Hull\nNonnegative\nno linearity here', '{ x1 + x2 <= 1 }'],
])('reads the heading %j as both tools do', (heading, expected) => {
  expect(sets(`${heading}\n${HALF_PLANE}`)).toContain(expected);
});

test.each([
  ['V-Representation', 'Write “V-representation”'],
  ['Linearity 1 1', 'Write “linearity”'],
  ['H-representation\nhull', 'Remove one'],
  ['V-representation\nnonnegative', 'Remove it'],
])('refuses the heading %j', (heading, advice) => {
  expect(() => convert(`${heading}\n${HALF_PLANE}`)).toThrow(advice);
});

test.each([
  ['* linearity 1 1', 1],
  ['* from a V-representation', 1],
  ['* from a V-representation\nH-representation', 0],
  ['*Input linearity in row 2 is redundant--converted to inequality', 0],
])('the comment in %j gets %i notes', (heading, count) => {
  expect(notesOf(`${heading}\n${HALF_PLANE}`)).toEqual(Array(count).fill(expect.stringContaining('cddlib obeys')));
});
