// The index against all pairs, on sets large enough for its tree and its facet table.

import { expect, test } from 'vitest';
import { constraintOf, Form, negation, withRelation } from '../../server/src/domains/constraint';
import { PLAIN_KINDS } from '../../server/src/domains/kinds';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { mul } from '../../server/src/numbers/int';
import { DisjunctIndex } from '../../server/src/powerset/disjunct-index';
import { Solver } from '../../server/src/powerset/solver';
import { randomFrom } from '../support/random';

const DIMENSION = 3;

/** Space cut again and again, so that many cells are unbounded. Some cuts are flat, overlap, or are off by a hair. */
function cellsOf({ form, integer }, domain, random, unit, isTidy) {
  const sign = () => random.pick([1, -1]);
  const wall = () => {
    const variables = random
      .shuffled([0, 1, 2])
      .slice(0, form === Form.Bound || form === Form.Stride ? 1 : 1 + random.below(2))
      .sort();
    const first = sign();
    const second = form === Form.Difference ? -first : sign() * (form >= Form.Linear ? 1 + random.below(2) : 1);
    const parts = integer ? 1 : random.pick([1, 1, 1, 2, 3, 2 ** 20]);
    const bound = mul((random.below(9) - 4) * parts + (parts > 1 ? random.below(2) : 0), unit);
    return constraintOf(variables, [first * parts, second * parts].slice(0, variables.length), '<=', bound);
  };
  // With no line left, polyhedra have their facets named too.
  const corner = [0, 1, 2].map((variable) => constraintOf([variable], [1], '<=', mul(9, unit)));
  const cells = [domain.fromConstraints(isTidy ? corner : [])];
  for (let tries = 0; cells.length < 70 && tries < 2000; tries++) {
    const at = random.below(cells.length);
    const cut = wall();
    const closed = withRelation(negation(cut), '<=');
    const sides = random.pick([
      ...Array(isTidy ? 60 : 5).fill([cut, closed]),
      ...Array(3).fill([cut, negation(cut)]),
      [withRelation(cut, '<'), withRelation(cut, '='), negation(cut)],
      [cut, closed, wall()],
    ]);
    const pieces = sides.map((side) => domain.meet(cells[at], side));
    if (pieces.every(Boolean)) cells.splice(at, 1, ...pieces);
  }
  return random.shuffled(cells);
}

test.each(PLAIN_KINDS)('no pair of $name shapes that nests or merges is dropped', (kind) => {
  let related = 0;
  for (let seed = 0; seed < (/int (polyhedron|lattice)/.test(kind.name) ? 2 : 12); seed++) {
    const solver = new Solver(kind.create(DIMENSION), DEFAULT_BUDGET);
    const { domain } = solver;
    const cells = cellsOf(kind, domain, randomFrom(seed), seed % 4 === 3 ? 2n ** 60n + 1n : 1, seed % 2 === 0);
    const index = new DisjunctIndex(
      solver,
      cells.map((cell) => solver.disjunctOf(cell)),
    );
    const inside = index
      .slots()
      .filter((slot) => index.slots().some((other) => other !== slot && index.contains(other, slot)));
    expect(index.perhapsInside(), `seed ${seed}`).toEqual(expect.arrayContaining(inside));
    for (const slot of index.slots()) {
      if (!index.disjuncts[slot]) continue;
      const partners = index
        .slots()
        .filter((other) => other !== slot && domain.exactJoin(index.shapesAt([slot, other])));
      expect(index.withinReach(slot), `seed ${seed}`).toEqual(expect.arrayContaining(partners));
      related += partners.length;
      // Later slots must find a join as they would its parts.
      if (partners.length === 0 || slot % 3 !== 0) continue;
      index.grow(slot, solver.disjunctOf(domain.exactJoin(index.shapesAt([slot, partners[0]]))), partners[0]);
      index.remove(partners[0]);
    }
  }
  expect(related).toBeGreaterThan(50);
});
