import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import grammar from '../../server/src/language/syntax/poly.ohm';
import { constraintOf, keyOf, reversed } from '../../server/src/domains/constraint';
import { parseDocument } from '../../server/src/language/meaning/document';
import { printConstraint, printSystem } from '../../server/src/language/writing/print';
import { fromBig } from '../../server/src/numbers/int';
import { errorsOf } from '../support/poly';

const NAMES = ['x', 'y', "é'"];

function constraintsOf(body) {
  const document = parseDocument(`powerset P(${NAMES.join()}) = ${body}`);
  expect(errorsOf(document.text)).toEqual([]);
  return document.powersets[0].disjuncts[0].parsed.constraints;
}

test.each([
  ['1/2x <= 1', 'x <= 2'],
  ['1/2*x ≥ −0.1', 'x >= -1/5'],
  ['3*(x - y) < x/2 + 1e-9', '5*x - 6*y < 1/500000000'],
  ['- -x == 2(y + 1)', 'x - 2*y = 2'],
  ['0*x*y + x\u00A0> .5E1', 'x > 5'],
  ["2é' <= 9007199254740993", "é' <= 9007199254740993/2"],
  ['x <= y + 1 < 4 AND y > 0 & TRUE', 'x - y <= 1; y < 3; y > 0; 0 <= 0'],
])('%s means %s', (source, meaning) => {
  expect(
    constraintsOf(`{ ${source} }`)
      .map((constraint) => printConstraint(constraint, NAMES))
      .join('; '),
  ).toBe(meaning);
});

test('domains are read in any case, and only six words are reserved', () => {
  const { powersets } = parseDocument(
    'POWERSET int(hull, point, box): Int DBM = || hull: { hull <= point } or { box = 0, }; powerset Z = { }',
  );
  expect(
    powersets.map(({ scope, disjuncts }) => [scope.kind.name, disjuncts.map((disjunct) => disjunct.problems)]),
  ).toEqual([
    ['int dbm', [[], []]],
    ['polyhedron', [[]]],
  ]);
});

describe('errors name the place and the cause', () => {
  test.each([
    ['{ x <= }', 'syntax', '<=', 'Expected a number or a variable after “<=”'],
    ['{ x }', 'syntax', 'x', 'Expected a comparison'],
    ['{ (x <= 1 }', 'syntax', '<=', 'Expected “)”'],
    ['{ x <= 1) }', 'syntax', ')', 'Expected “,” or “}”'],
    ['{ x <= 1,, y <= 1 }', 'syntax', ',', 'Expected a constraint'],
    ['{ x <= 1,5 }', 'syntax', '1,5', 'decimal comma'],
    ['{ 0,5 <= x }', 'syntax', '0,5', 'Write “0.5”'],
    ['{ x =< 1 }', 'syntax', '=<', 'Write “<=”'],
    ['{ x <= 3\n y <= 4 }', 'syntax', 'y', 'Expected “,” before “y”'],
    ['{ x <= 1 000 }', 'syntax', '1 000', 'Two numbers in a row'],
    ['{ x < 0 or x > 1 }', 'syntax', 'or', 'A disjunct is a conjunction'],
    ['{ x^2 <= 1 }', 'syntax', '^', 'Powers are not linear'],
    ['{ x <= 1', 'syntax', '{', 'never closed'],
    ['x <= 1 }', 'syntax', '<=', 'a disjunct in braces'],
    ['{ x <= 1 } { x <= 2 }', 'syntax', '{', 'Expected “|”'],
    ['{ x <= 1 }, y <= 2 }', 'syntax', ',', 'Expected “|” or the next statement'],
    ['{ } |', 'syntax', '|', 'a disjunct in braces'],
    ['{ } /* open', 'syntax', '/*', 'never closed'],
    ['', 'syntax', '=', 'Expected a disjunct'],
    ['{ x != 3 }', 'not-convex', '!=', 'Split the disjunct'],
    ['{ x*y <= 1 }', 'not-linear', 'x*y', 'product of variables'],
    ['{ 1/x <= 1 }', 'not-linear', '1/x', 'Dividing by a variable'],
    ['{ x/(1 - 1) <= 1 }', 'division-by-zero', 'x/(1 - 1)', 'Division by zero'],
    ['{ levl <= 1 }', 'unknown-variable', 'levl', 'Did you mean “level”?'],
    ['{ 2e1 <= 1 }', 'ambiguous-number', '2e1', '“2*e1”'],
    ['{ x + y <= 1 }', 'outside-domain', 'x + y <= 1', 'This needs “octagon”'],
    ['hull { point(0, 0, 0, 0) }', 'outside-domain', 'hull', 'takes no hull'],
    ['hull { point(0) }', 'bad-generator', 'point(0)', 'Expected 4 coordinates'],
    ['a: { } | a: { }', 'duplicate-name', 'a', 'already a disjunct'],
  ])('%s', (body, code, text, message) => {
    expect(errorsOf(`powerset P(x, y, level, e1): zone = ${body}`)).toMatchObject([
      { code, text, message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    ['powerset P(x, x) = { }', 'duplicate-name', 'already a variable'],
    ['powerset P(x): octogon = { }', 'unknown-domain', 'Did you mean “octagon”?'],
    ['powerset P(x) { }', 'syntax', 'Expected “=” or “:” after “)”'],
    ['powerset P(x y) = { }', 'syntax', 'Expected “,” or “)”'],
    ['powerset P(mod) = { }', 'syntax', 'the reserved word “mod”'],
    ['powerset (x) = { }', 'syntax', 'Expected a name'],
    ['powerset P = { } powerset P = { }', 'duplicate-name', 'already a powerset'],
    ['P(x) = { }', 'syntax', 'Expected a powerset'],
    ['powerset P(x) = hull { ray(1) }', 'bad-generator', 'at least one “point”'],
  ])('%s', (text, code, message) => {
    expect(errorsOf(text)).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  });
});

test.each([
  '{ x <= 1',
  'x <= 1 }',
  '{ x <= <= }',
  '{ x < 0 | x > 1 }',
  '{ (x <= 1 }',
  'a b: { }',
  '{ x ? 1 }',
  '{ { x < 1 } }',
  '',
])('the broken disjunct %s costs only itself', (broken) => {
  const { disjuncts } = parseDocument(`powerset P(x) = { x = 0 } | ${broken} | { x = 2 }`).powersets[0];
  expect(disjuncts.filter((disjunct) => disjunct.sound).map(({ text }) => text)).toEqual(['{ x = 0 }', '{ x = 2 }']);
  expect(disjuncts.flatMap((disjunct) => disjunct.problems)).not.toEqual([]);
});

test('printing and parsing agree', () => {
  const number = fc.oneof(fc.bigInt(-4n, 4n), fc.bigInt(-(2n ** 70n), 2n ** 70n)).map(fromBig);
  const constraint = fc
    .tuple(fc.array(number, { minLength: 3, maxLength: 3 }), fc.constantFrom('<=', '<', '='), number)
    .map(([row, relation, bound]) => {
      const variables = [0, 1, 2].filter((variable) => row[variable] !== 0);
      return constraintOf(
        variables,
        variables.map((variable) => row[variable]),
        relation,
        bound,
      );
    });
  const system = fc
    .array(fc.tuple(constraint, fc.boolean()), { maxLength: 4 })
    .map((list) => list.flatMap(([one, paired]) => (paired ? [one, reversed(one, '<')] : [one])));
  const keys = (constraints) =>
    constraints
      .map((one) => (one.relation === '=' ? [keyOf(one), keyOf(reversed(one, '='))].sort()[0] : keyOf(one)))
      .sort();
  fc.assert(
    fc.property(
      system,
      (constraints) => void expect(keys(constraintsOf(printSystem(constraints, NAMES)))).toEqual(keys(constraints)),
    ),
    { seed: 2, numRuns: 300 },
  );
});

test('reading in pieces accepts just what the grammar accepts whole', () => {
  const valid = [
    'powerset P ( x , y ) : int box = | a : { 0 <= x < 2 , y = 1 , } || { true } ;',
    'powerset P ( x ) = hull { point ( 1 / 2 ) , ray ( - 1 ) } or { 2 * ( x + 1 ) >= 1e3 and x = 1 mod 2 } powerset Q = { }',
  ];
  const word = fc.constantFrom(
    ...valid.join(' ').split(' '),
    '',
    '',
    '/* */',
    '//\n',
    '≤',
    '−',
    '&&',
    '!=',
    '.5',
    '5.',
    "x'",
    'é',
    '𝑥',
    '\u00A0',
    '?',
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...valid),
      fc.array(fc.tuple(fc.nat(), word, fc.nat(1)), { maxLength: 2 }),
      fc.nat(),
      (source, changes, glue) => {
        const words = source.split(' ');
        for (const [at, replacement, removed] of changes) words.splice(at % words.length, removed, replacement);
        const text = words.map((piece, i) => (i === glue % words.length ? piece : `${piece} `)).join('');
        const errors = errorsOf(text).filter(({ message }) => !message.includes('if this is a product'));
        const accepted = grammar.match(text).succeeded();
        outcomes.add(accepted);
        // An error in a header stops the reading of what its disjuncts say.
        if (accepted) expect(errors.filter(({ code }) => code === 'syntax')).toEqual([]);
        else expect(errors).not.toEqual([]);
      },
    ),
    { seed: 3, numRuns: 800 },
  );
  expect(outcomes.size).toBe(2);
});
