import { describe, expect, test } from 'vitest';
import { check, compare, merge, Powerset, prove } from '../../server/src/api/library';
import {
  assertions,
  DOMAINS,
  mixing,
  pairs,
  RATIONAL_DOMAINS,
  RELATIONS,
  within,
} from '../support/arbitraries-algebra';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { powersetText } from '../support/oracle-expressions';
import { answersTo } from '../support/oracle-scripts';
import { unless } from './unless';
import { expectComparison, expectVerdicts } from './verdicts';

const VERDICTS = RELATIONS.flatMap((relation) => [`${relation} holds`, `${relation} fails`]);
const BUDGETS = Array.from({ length: 8 }, (_, power) => 6 ** power);

function compared({ first, second }, options = {}) {
  const comparisons = compare(powersetText(first), powersetText(second), options);
  expect(comparisons).toHaveLength(1);
  return comparisons[0];
}

const answersToProof = (script) => answersTo(`(reset)\n${script.replace('(exit)', '')}\n(reset)`);

describe.each(DOMAINS)('%s', (domain) => {
  test('an assert fails just where it is false, at a point that shows it', PATIENCE, () =>
    forAll(
      assertions(within(domain)),
      12,
      (sample, note) => expectVerdicts(sample, check(sample.text)).forEach(note),
      VERDICTS,
    ),
  );

  test('compare gives the first relation that holds, and a point of each side', PATIENCE, () =>
    forAll(
      pairs(domain),
      20,
      (pair, note) => {
        const comparison = compared(pair);
        expectComparison(pair, comparison);
        note(comparison.relation);
      },
      ['equal', 'subset', 'superset'],
    ),
  );

  test('so does the method of Powerset', PATIENCE, () =>
    forAll(pairs(domain), 4, (pair) => {
      const [a, b] = [pair.first, pair.second].map((set) => Powerset.parse(powersetText(set)));
      expectComparison(pair, a.compare(b));
    }),
  );

  test('a small budget gives the verdict or undecided', PATIENCE, () => {
    const attempts = (call) => new Map(BUDGETS.map(call).map((result) => [JSON.stringify(result), result])).values();
    forAll(
      assertions(within(domain)),
      2,
      (sample, note) => {
        const onAsserts = (budget) => check(sample.text, { budget }).filter(({ line }) => line <= RELATIONS.length);
        for (const findings of attempts(onAsserts)) expectVerdicts(sample, findings, 'undecided').forEach(note);
      },
      ['undecided'],
    );
    forAll(
      pairs(domain),
      3,
      (pair, note) => {
        for (const comparison of attempts((budget) => unless('undecided', () => compared(pair, { budget })))) {
          if (comparison?.relation) expectComparison(pair, comparison);
          note(comparison?.relation ? 'decided' : 'undecided');
        }
      },
      ['decided', 'undecided'],
    );
  });

  test('z3 accepts the proof of a merge, but not with a bound moved', PATIENCE, () =>
    forAll(pairs(domain), 3, ({ first }) => {
      // Every piece ends before an island, so that the island's far bound matters and is known by its number.
      const upTo = (b) => ({ a: [1n, 0n], relation: '<=', b });
      const island = [{ a: [-1n, 0n], relation: '<=', b: -7001n }, upTo(7919n)];
      const text = powersetText({
        ...first,
        systems: [...first.systems.map((system) => [...system, upTo(100n)]), island],
      });
      const script = prove(text, merge(text));
      const queries = script.match(/\(check-sat\)/g);
      expect(answersToProof(script)).toEqual(queries.map(() => 'unsat'));
      const tampered = ['7918', '7920'].flatMap((bound) => answersToProof(script.replace(/\b7919\b/, bound)));
      expect(tampered).toContain('sat');
    }),
  );

  test('a proof claims no inclusion that is false', PATIENCE, () =>
    forAll(pairs(domain), 3, ({ first, second }) => {
      const script = prove(powersetText(first), powersetText(second));
      expect(answersToProof(script)).toEqual((script.match(/\(check-sat\)/g) ?? []).map(() => 'unsat'));
    }),
  );
});

describe('sets of different domains', () => {
  test.each([
    ['rational ones', mixing(RATIONAL_DOMAINS, 'polyhedron')],
    [
      'strided sets and octagons',
      { ...within('int octagon'), domains: ['int strided', 'int octagon'], projects: false },
    ],
  ])('assert relates %s', PATIENCE, (_, palette) =>
    forAll(
      assertions(palette),
      15,
      (sample, note) => expectVerdicts(sample, check(sample.text)).forEach(note),
      VERDICTS,
    ),
  );

  test.each([
    ['box', 'polyhedron'],
    ['octagon', 'bds'],
    ['int strided', 'int octagon'],
    ['int polyhedron', 'int strided'],
  ])('compare relates %s to %s', PATIENCE, (first, second) =>
    forAll(
      pairs(first, second),
      15,
      (pair, note) => {
        const comparison = compared(pair);
        expectComparison(pair, comparison);
        note(comparison.relation);
      },
      ['disjoint', 'overlapping'],
    ),
  );
});
