import { describe, expect, it } from 'vitest';
import { widened } from '../../server/src/domains/bounds';
import { powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { Oracle } from '../support/oracle';
import { upperBound } from '../support/oracle-join';
import { unit } from '../support/oracle-rows';
import { named, shapeOf, SUBJECTS, systemOf, toConstraint } from './subjects';

describe.each(SUBJECTS)('$name', PATIENCE, (subject) => {
  const pairs = powersets(subject, 2);

  it('decides emptiness, containment, entailment and meets', () => {
    forAll(
      pairs,
      50,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const domain = subject.create(sample.variables.length);
        const [first, second] = sample.systems;
        const [a, b] = sample.systems.map((system) => shapeOf(domain, system));
        expect([!a, !b]).toEqual([oracle.isEmpty(first), oracle.isEmpty(second)]);
        if (!a) return note('empty');
        for (const row of second)
          expect(domain.entails(a, toConstraint(row)), oracle.text([row])).toBe(oracle.contains([row], first));
        const meet = second.reduce((shape, row) => shape && domain.meet(shape, toConstraint(row)), a);
        expect(
          meet ? oracle.sameSet(systemOf(domain, meet), [...first, ...second]) : oracle.isEmpty([...first, ...second]),
          'the meet',
        ).toBe(true);
        if (!b) return;
        const inside = [oracle.contains(first, second), oracle.contains(second, first)];
        expect([domain.contains(a, b), domain.contains(b, a)]).toEqual(inside);
        note(inside.includes(true) ? 'nested' : 'not nested');
      },
      ['empty', 'nested', 'not nested'],
    );
  });

  it('gives minimal systems for the same set', () => {
    forAll(
      pairs,
      50,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const domain = subject.create(sample.variables.length);
        // Two pieces together are often flat without an equality that says so.
        for (const system of [sample.systems[0], sample.systems.flat()]) {
          const shape = shapeOf(domain, system);
          if (!shape) continue;
          const indices = domain.irredundant(shape, system.map(toConstraint));
          expect(indices).toEqual([...system.keys()].filter((index) => indices.includes(index)));
          note(indices.length < system.length ? 'redundant' : 'minimal');
          for (const minimal of [systemOf(domain, shape), indices.map((index) => system[index])]) {
            expect(oracle.sameSet(minimal, system), oracle.text(minimal)).toBe(true);
            expect(oracle.redundant(minimal), oracle.text(minimal)).toEqual([]);
          }
        }
      },
      ['redundant', 'minimal'],
    );
  });

  it('gives a point of the shape, and the range of each variable', () => {
    forAll(
      powersets(subject, 1),
      25,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const domain = subject.create(sample.variables.length);
        const [system] = sample.systems;
        const shape = shapeOf(domain, system);
        if (!shape) return;
        expect(oracle.holds(system, named(domain.point(shape)))).toBe(true);
        const box = widened(domain.bounds(shape), 0);
        for (const variable of sample.variables.keys()) {
          const { lower, upper } = domain.range(shape, variable);
          for (const [side, sign, end] of [
            [0, -1n, lower],
            [1, 1n, upper],
          ] as const) {
            const bound = upperBound(system, unit(domain.dimension, variable, sign), oracle.integer);
            const outer = Number(sign) * box[2 * variable + side];
            note(bound ? 'bounded' : 'unbounded');
            if (!bound) {
              expect([end, outer]).toEqual([undefined, Infinity]);
              continue;
            }
            expect([sign * BigInt(end!.numerator) * bound.a[0], end!.strict]).toEqual([
              bound.b * BigInt(end!.denominator),
              bound.relation === '<',
            ]);
            // Doubles are clamped, so they say nothing of larger values.
            if (Math.abs(outer) < 1e299) expect(BigInt(Math.ceil(outer)) * bound.a[0]).toBeGreaterThanOrEqual(bound.b);
          }
        }
      },
      ['bounded', 'unbounded'],
    );
  });
});
