import { expect, test, vi } from 'vitest';
import { prematchedModule } from '../../scripts/lib/prematching.mjs';
import { matchPattern } from '../../server/src/language/syntax/patterns';
import { PREMATCHED } from '../../server/src/language/syntax/prematched';
import { buildTree } from '../../server/src/language/syntax/tree';
import grammar from '../../server/src/language/syntax/poly.ohm';
import { errorsOf } from '../support/poly';

const built = new Function((await prematchedModule()).replace('export const PREMATCHED =', 'return'))();

test('the trees that the command is built with are those of Ohm', () => {
  expect(Object.keys(built).length).toBeGreaterThan(100);
  for (const [key, tree] of Object.entries(built)) {
    const [, rule, pattern] = /^(\w+) (.*)$/.exec(key);
    expect(tree(), key).toStrictEqual(buildTree(grammar.match(pattern, rule), pattern));
  }
});

test('with them a generated file needs no match, and any other pattern still gets one', () => {
  Object.assign(PREMATCHED, built);
  const match = vi.spyOn(grammar, 'match');
  const text = 'powerset P(x, y): int polyhedron = { 0 <= x <= 3, x - y >= -2 } | a: { 2*x + 3*y = 7, -x < 1/2 }';
  expect(errorsOf(text)).toEqual([]);
  expect(match).not.toHaveBeenCalled();
  expect(matchPattern('Product', '( x ) ').tree.type).toBe('group');
  expect(match).toHaveBeenCalledOnce();
});
