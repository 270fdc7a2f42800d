import { describe, expect, it } from 'vitest';
import { exactJoinOf, witnessOf } from '../../server/src/domains/joins';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { isProper, powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { Oracle } from '../support/oracle';
import { named, shapeOf, systemOf } from './subjects';

// Here the oracle cannot build a hull, but it can still check each verdict's evidence.
describe('polyhedra in four and five variables', PATIENCE, () => {
  it.each([false, true])('get the same proved verdict by generators and by simplex; strict: %s', (strict) => {
    forAll(
      powersets({ domain: 'polyhedron', strict }, 2, [4, 5]).filter(isProper),
      40,
      (sample, note) => {
        const oracle = new Oracle(sample);
        const verdicts = [Infinity, 0].map((generatorLimit) => {
          const domain = new PolyhedraDomain(sample.variables.length, generatorLimit);
          const shapes = sample.systems.map((system) => shapeOf(domain, system));
          const exactJoin = exactJoinOf(domain, shapes);
          if (exactJoin) expect(oracle.sameUnion([systemOf(domain, exactJoin)], sample.systems)).toBe(true);
          else
            expect(
              oracle.validWitness(
                named(witnessOf(domain, shapes)),
                systemOf(domain, domain.join(shapes)),
                sample.systems,
              ),
            ).toBe(true);
          return exactJoin ? 'exact' : 'inexact';
        });
        expect(verdicts[1]).toBe(verdicts[0]);
        note(verdicts[0]);
      },
      ['exact', 'inexact'],
    );
  });
});
