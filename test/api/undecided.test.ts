import { expect, test } from 'vitest';
import { computationsOn } from '../../server/src/api';
import { Packer, Unpacker } from '../../server/src/analysis/incremental/transfer';
import { check, evaluate, join, merge, Powerset, simplify } from '../../server/src/api/library/index';

const ORDERS = 'powerset P(x, y, z): int pentagon = { x < y } | { x < z } | { y < x }';
/** Two triangles that merge, of which one has a side with coefficients of 21,000 digits. */
const LONG = `powerset P(x, y) = hull { point(0, 0), point(1/(1e6000*1e6000 + 1), 1e9000), point(1, 0) } | hull { point(0, 0), point(1, 0), point(1/2, -1) }`;
const SCALED = `powerset A(x) = { x <= 1e9000*1e9000 }\nlet B(x) = A(x/1e6000)\nlet C(x) = B\nassert C <= A`;

test.each([
  ['an endless diagonal', () => simplify(ORDERS, { disjoint: true }), /“int bds” can\.$/],
  ['an endless diagonal in a value', () => Powerset.parse(ORDERS).simplify({ disjoint: true }), /“int bds” can\.$/],
  [
    'a long value as the assumption',
    () => simplify('x < 1', { given: 'let G(x) = exists y: { y <= 1e9000*1e9000, x/1e6000 = y }' }),
    /no file may hold\.$/,
  ],
  ['a long merge', () => merge(LONG), /no file may hold\.$/],
  ['a long join', () => join(LONG), /no file may hold\.$/],
  ['a long value', () => evaluate(SCALED), /no file may hold\.$/],
  ['the join of a long value', () => join(SCALED), /no file may hold\.$/],
  ['a small budget', () => simplify(ORDERS, { disjoint: true, budget: 10 }), /Raise the option “budget”\.$/],
])('%s is undecided, with its own cause', (_, call, message) => {
  expect(call).toThrow(expect.objectContaining({ code: 'undecided', message: expect.stringMatching(message) }));
});

test.each([
  [LONG, 1],
  [SCALED, 3],
])('the findings of case %# name the limit', (text, count) => {
  expect(check(text).map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringMatching(/no file may hold/)),
  );
});

test('the limit survives a second analysis, and the way to another thread', () => {
  const file = computationsOn(LONG);
  file.analyse();
  const { request, unpack } = new Unpacker().request();
  expect(unpack(new Packer().pack(file.analyse().findings, request))).toMatchObject([{ limit: 'digits' }]);
});
