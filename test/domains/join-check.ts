import { expect } from 'vitest';
import type { Domain } from '../../server/src/domains/domain';
import { exactJoinOf, witnessOf } from '../../server/src/domains/joins';
import type { Sample } from '../support/arbitraries';
import { Oracle } from '../support/oracle';
import { named, shapeOf, systemOf } from './subjects';

/** Holds the join, the verdict and the witness against the oracle, and says what kind of case it was. */
export function checkJoin(domain: Domain<object>, sample: Omit<Sample, 'text'>): 'trivial' | 'exact' | 'inexact' {
  const oracle = new Oracle(sample);
  const shapes = sample.systems.map((system) => shapeOf(domain, system)).filter((shape) => shape !== undefined);
  if (shapes.length === 0) return 'trivial';
  const least = oracle.join(sample.systems);
  const exactJoin = exactJoinOf(domain, shapes);
  expect(exactJoin !== undefined, 'the verdict').toBe(oracle.covers(sample.systems, least));
  for (const join of exactJoin ? [exactJoin, domain.join(shapes)] : [domain.join(shapes)]) {
    const system = systemOf(domain, join);
    expect(oracle.sameSet(system, least), `the join ${oracle.text(system)}`).toBe(true);
    expect(oracle.redundant(system), `redundant in ${oracle.text(system)}`).toEqual([]);
  }
  if (exactJoin) return shapes.some((shape) => domain.contains(shape, exactJoin)) ? 'trivial' : 'exact';
  const witness = named(witnessOf(domain, shapes));
  expect(oracle.validWitness(witness, least, sample.systems), `the witness ${JSON.stringify(witness)}`).toBe(true);
  return 'inexact';
}
