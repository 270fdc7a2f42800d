import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { check, convert, format, join, merge, PolyjoinError, Powerset } from '../../server/src/api/library';
import { FAMILIES, nameOf, powersets } from '../support/arbitraries';
import { forAll } from '../support/arbitraries-run';
import { polyjoin } from '../support/cli';
import { Oracle } from '../support/oracle';

function errorOf(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(PolyjoinError);
    return error;
  }
  throw new Error('It did not throw.');
}

const row = (coefficients, relation, bound, modulus = undefined) => ({ coefficients, relation, bound, modulus });

describe.each(FAMILIES.map((family) => [nameOf(family), family]))('%s', (_, family) => {
  test('rows, merge and join agree with the oracle', () =>
    forAll(
      powersets(family, 3, [1, 2]),
      15,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const given = sample.systems.map((system) => system.map(({ a, relation, b }) => row(a, relation, b)));
        const systemsOf = (set) =>
          set.rows().map((rows) => rows.map(({ coefficients: a, relation, bound: b }) => ({ a, relation, b })));
        const set = Powerset.fromRows(sample, given);
        expect(oracle.sameUnion(systemsOf(set), sample.systems)).toBe(true);
        expect(oracle.sameUnion(systemsOf(Powerset.parse(String(set.merge()))), sample.systems)).toBe(true);
        const { exact, join, witness } = set.join();
        expect(exact).toBe(oracle.isExact(sample.systems));
        expect(oracle.sameUnion(systemsOf(join), [oracle.join(sample.systems)])).toBe(true);
        if (witness) expect([join.has(witness), set.has(witness)]).toEqual([true, false]);
        note(exact ? 'exact' : 'inexact');
      },
      ['exact'],
    ));
});

test('numbers are exact however they are given', () => {
  const tenth = Powerset.fromRows({ variables: ['x'] }, [[row([1], '=', 0.1)]]);
  expect(tenth.rows()).toEqual([[{ coefficients: [10n], relation: '=', bound: 1n }]]);
  expect(['1/10', '1e-1', 0.1, new Fraction(1, 10)].map((x) => tenth.has({ x }))).toEqual([true, true, true, true]);
  expect([tenth.has([0.3 - 0.2]), tenth.has([1n])]).toEqual([false, false]);
});

test('an integer set has no other points', () => {
  const odd = Powerset.fromRows({ variables: ['i'], domain: 'int strided' }, [
    [row([1], '=', 1, 2)],
    [row([1], '>=', 10)],
  ]);
  expect([-3, 4, 12, '25/2', '26/2'].map((i) => odd.has([i]))).toEqual([true, false, true, false, true]);
});

test('a value does not change with what it was made from or what it gave', () => {
  const variables = ['x'];
  const set = Powerset.fromRows({ variables, name: 'S' }, [[row([1], '<', 2)]]);
  variables[0] = 'y';
  set.rows()[0].pop();
  expect(() => set.variables.push('z')).toThrow(TypeError);
  expect(String(set)).toBe('powerset S(x): polyhedron = { x < 2 }');
});

test('the empty set has no disjunct once it is merged, and prints as one', () => {
  const empty = Powerset.parse('powerset E(x) = { x < x } | hull { }').merge();
  expect([empty.size, String(empty), empty.join().exact]).toEqual([0, 'powerset E(x): polyhedron = { false }', true]);
});

const TWO = 'powerset A(x) = { x <= 0 } | { x >= 0 }\npowerset B(y) = { y < 0 } | { y > 0 }';
const box = { variables: ['x', 'y'], domain: 'box' };

test.each([
  [
    () => Powerset.parse('powerset A(x) =\n { y <= 0 }'),
    { code: 'unknown-variable', line: 2, column: 4, endColumn: 4 },
  ],
  [() => Powerset.parse(TWO), { code: 'bad-argument' }],
  [() => Powerset.parse(TWO, { name: 'C' }), { code: 'unknown-set' }],
  [() => Powerset.parse(TWO, { name: 'A', budget: 1 }).merge(), { code: 'undecided' }],
  [() => Powerset.parse(TWO, { name: 'B', budget: 1 }).join(), { code: 'undecided' }],
  [() => Powerset.parse(TWO, { name: 'A' }).has({ y: 1 }), { code: 'bad-argument' }],
  [() => Powerset.parse(undefined), { code: 'bad-argument' }],
  [
    () => Powerset.fromRows(box, [[], [row([1, 1], '<', 0)]]),
    { code: 'outside-domain', message: expect.stringContaining('Disjunct 2, row 1') },
  ],
  [() => Powerset.fromRows(box, [[row([1], '<', 0)]]), { code: 'bad-argument' }],
  [() => Powerset.fromRows(box, [[row([1, 0], '!=', 0)]]), { code: 'bad-argument' }],
  [() => Powerset.fromRows(box, [[row([1, NaN], '<', 0)]]), { code: 'syntax' }],
  [() => Powerset.fromRows(box, [[row([1, 0], '<', 0, 2)]]), { code: 'bad-modulus' }],
  [() => Powerset.fromRows({ variables: ['x', 'x'] }, []), { code: 'duplicate-name' }],
  [() => Powerset.fromRows({ variables: ['x) = {'] }, []), { code: 'syntax' }],
  [() => Powerset.fromRows({ variables: [], domain: 'bx' }, []), { code: 'unknown-domain' }],
  [() => merge(TWO, { budget: 1 }), { code: 'undecided', line: 1 }],
  [() => merge(TWO, { budget: 0 }), { code: 'bad-argument' }],
  [() => format('powerset'), { code: 'syntax', line: 1 }],
  [() => convert(TWO, { to: 'isl' }), { code: 'unsupported', line: 1 }],
  [() => convert(TWO, { to: 'toString' }), { code: 'bad-argument' }],
])('bad input throws: %s', (call, expected) => expect(errorOf(call)).toMatchObject(expected));

test('the functions on text give what the command prints', () => {
  const printed = (...args) => polyjoin([...args, '-'], { input: TWO }).stdout;
  expect(check(TWO).map((diagnostic) => ({ file: '<stdin>', ...diagnostic }))).toEqual(
    JSON.parse(printed('check', '--json')),
  );
  expect(join(TWO)).toEqual(JSON.parse(printed('join', '--json')));
  expect([merge(TWO), merge(TWO, { full: true }), format(TWO)]).toEqual([
    printed('merge'),
    printed('merge', '--full'),
    printed('fmt'),
  ]);
  expect(convert(TWO, { to: 'ppl', powerset: 'B' })).toBe(printed('convert', '--to', 'ppl', '--powerset', 'B'));
});
