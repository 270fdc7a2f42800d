import { expect, test } from 'vitest';
import { check } from '../../server/src/api/library/index';
import { constraintOf } from '../../server/src/domains/constraint';
import { inlined } from '../../server/src/powerset/fixpoint/reduction';
import { FALSEHOOD } from '../../server/src/powerset/fixpoint/rules';

const repeated = (count, textOf) => Array.from({ length: count }, (_, at) => textOf(at + 1)).join('');
const alternating = (count) => repeated(count, () => ' - { x < 0 } | { x = 0 }');

test('a long run of unions and differences is computed, or is said to be too deep', () => {
  const findingsIn = (count, options) =>
    check(`let rec R(x): int box = R after { x < 5, x' = x + 1 }${alternating(count)}\nassert R <= { x < 5 }`, options);
  expect(findingsIn(490, { budget: 1e6 }).map(({ severity }) => severity)).not.toContain('error');
  expect(findingsIn(20)).toMatchObject([{ code: 'assertion-failed', witness: { x: '5' } }]);
  expect(findingsIn(3000)).toMatchObject(
    Array(2).fill({ code: 'undecided', message: expect.stringContaining('may alternate') }),
  );
});

test('an assertion takes the value of a let with steps that is too deep to be unfolded', () => {
  const text = `let S(x): int box = { x = 4 } after { x' = x + 1 }${alternating(3000)}\nassert S <= { x < 5 }`;
  expect(check(text)).toMatchObject([{ code: 'assertion-failed', witness: { x: '5' } }]);
});

test('a long chain of unknowns is not inlined into one rule, which would nest too deep to be traced', () => {
  const unknowns = Array.from({ length: 450 }, () => ({ arity: 1 }));
  const next = [constraintOf([0, 1], [1, -1], '=', 1)];
  const rules = [
    { head: unknowns[0], body: [], system: [], width: 1 },
    ...unknowns.slice(1).map((head, at) => ({ head, body: [unknowns[at]], system: next, width: 2 })),
    { head: FALSEHOOD, body: unknowns.slice(-1), system: [], width: 1 },
  ];
  const depthOf = ({ parts }) => (parts ? 1 + Math.max(...parts.map(depthOf)) : 0);
  const depths = inlined({ rules, integer: true }).rules.map(depthOf);
  expect(depths).toHaveLength(3);
  expect(Math.max(...depths)).toBe(200);
});
