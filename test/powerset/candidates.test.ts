// The index against all pairs, on sets large enough for its tree and its facet table.

import { expect, test } from 'vitest';
import { meets, widened } from '../../server/src/domains/bounds';
import { constraintOf, Form, negation, withRelation } from '../../server/src/domains/constraint';
import { exactJoinOf } from '../../server/src/domains/joins';
import { PLAIN_KINDS } from '../../server/src/domains/kinds';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { mul } from '../../server/src/numbers/int';
import { DisjunctIndex } from '../../server/src/powerset/index/disjunct-index';
import { Overlaps } from '../../server/src/powerset/index/overlaps';
import { unseparatedAmong, HYPERPLANES_OF_BOXES } from '../../server/src/powerset/index/partition';
import { Manager } from '../../server/src/powerset/manager';
import { randomFrom } from '../support/random';

const DIMENSION = 3;

/** Space cut again and again, so that many cells are unbounded. Some cuts are flat, overlap, or are off by a hair. */
function cellsOf({ form, integer }, domain, random, unit, isTidy) {
  const sign = () => random.pick([1, -1]);
  const randomCut = () => {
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
    const cut = randomCut();
    const closed = withRelation(negation(cut), '<=');
    const sides = random.pick([
      ...Array(isTidy ? 60 : 5).fill([cut, closed]),
      ...Array(3).fill([cut, negation(cut)]),
      [withRelation(cut, '<'), withRelation(cut, '='), negation(cut)],
      [cut, closed, randomCut()],
    ]);
    const pieces = sides.map((side) => domain.meet(cells[at], side));
    if (pieces.every(Boolean)) cells.splice(at, 1, ...pieces);
  }
  return random.shuffled(cells);
}

test.each(PLAIN_KINDS)('no pair of $name shapes that nests or merges is dropped', (kind) => {
  let related = 0;
  for (let seed = 0; seed < (/int (polyhedron|lattice)/.test(kind.name) ? 2 : 12); seed++) {
    const manager = new Manager(kind.create(DIMENSION), DEFAULT_BUDGET);
    const { domain } = manager;
    const cells = cellsOf(kind, domain, randomFrom(seed), seed % 4 === 3 ? 2n ** 60n + 1n : 1, seed % 2 === 0);
    const index = new DisjunctIndex(
      manager,
      cells.map((cell) => manager.disjunctOf(cell)),
    );
    const inside = index
      .slots()
      .filter((slot) => index.slots().some((other) => other !== slot && index.contains(other, slot)));
    expect(index.perhapsInside(), `seed ${seed}`).toEqual(expect.arrayContaining(inside));
    for (const slot of index.slots()) {
      if (!index.disjuncts[slot]) continue;
      const partners = index
        .slots()
        .filter((other) => other !== slot && exactJoinOf(domain, index.shapesAt([slot, other])));
      expect(index.withinReach(slot), `seed ${seed}`).toEqual(expect.arrayContaining(partners));
      related += partners.length;
      // Later slots must find a join as they would its parts.
      if (partners.length === 0 || slot % 3 !== 0) continue;
      index.grow(slot, manager.disjunctOf(exactJoinOf(domain, index.shapesAt([slot, partners[0]]))), partners[0]);
      index.remove(partners[0]);
    }
  }
  expect(related).toBeGreaterThan(50);
});

/** A square cut into cells, of which a few overlap a neighbour, are flat, or reach too far for doubles. */
function nearlyPartition(random, slant) {
  const cells = [[0, 600, 0, 600]];
  while (cells.length < 200) {
    const [cell, axis] = [cells.shift(), 2 * random.below(2)];
    const cut = Math.round(cell[axis] + (cell[axis + 1] - cell[axis]) * random.pick([0.4, 0.5, 0.5]));
    cells.push(cell.with(axis + 1, cut), cell.with(axis, cut));
  }
  const kept = random.shuffled(cells).slice(0, 170);
  for (const cell of kept.slice(0, 4)) cell[1 + 2 * random.below(2)] += 1 + random.below(40);
  for (const cell of kept.filter(([, right]) => right === 600).slice(0, 3)) cell[1] = 2 ** 40;
  for (const cell of kept.slice(4, 7)) kept.push(cell.with(0, cell[1]));
  const forms = [
    [[0], [1]],
    slant
      ? [
          [0, 1],
          [1, 2],
        ]
      : [[1], [1]],
  ];
  return random.shuffled(kept).map((cell) =>
    forms.flatMap(([variables, coefficients], axis) => [
      constraintOf(
        variables,
        coefficients.map((entry) => -entry),
        '<=',
        0 - cell[2 * axis],
      ),
      constraintOf(variables, coefficients, '<=', cell[2 * axis + 1]),
    ]),
  );
}

test.each(['box', 'polyhedron'])('the %s pieces of a partition are set apart, and still find all partners', (name) => {
  for (let seed = 0; seed < (name === 'box' ? 30 : 4); seed++) {
    const manager = new Manager(PLAIN_KINDS.find((kind) => kind.name === name).create(2), DEFAULT_BUDGET);
    const { domain } = manager;
    const disjuncts = nearlyPartition(randomFrom(seed), name !== 'box').map((system) => manager.fromSystem(system));
    expect(Overlaps.among(domain, disjuncts).slots.size).toBeLessThan(disjuncts.length);
    const index = new DisjunctIndex(manager, disjuncts);
    index.perhapsInside();
    const expectReached = (slot) => {
      const own = index.at(slot).shape;
      const near = index
        .slots()
        .filter((other) => other !== slot && meets(widened(index.at(slot).bounds, 0), index.at(other).bounds));
      const partners = near.filter((other) => exactJoinOf(domain, [own, index.at(other).shape]));
      expect(index.withinReach(slot), `seed ${seed}`).toEqual(expect.arrayContaining(partners));
      return partners;
    };
    for (const slot of index.slots()) {
      const [partner] = index.disjuncts[slot] ? expectReached(slot) : [];
      if (partner === undefined) continue;
      index.grow(slot, manager.disjunctOf(exactJoinOf(domain, index.shapesAt([slot, partner]))), partner);
      index.remove(partner);
    }
    index.slots().forEach(expectReached);
    // A shape that grows in any other way may overlap anything.
    const [first, ...others] = index.slots();
    index.grow(first, manager.disjunctOf(domain.join(index.shapesAt([first, ...others]))));
    others.forEach(expectReached);
  }
});

test('a shape that is not proved to be alone is among the overlaps', () => {
  const random = randomFrom(1);
  for (let round = 0; round < 40; round++) {
    const boxes = Array.from({ length: 200 }, (_, i) => [i, i + (random.below(40) ? 1 : 1.5 + random.below(3))]);
    const overlapping = [...boxes.keys()].filter((i) => boxes.some((other, j) => i !== j && meets(boxes[i], other)));
    expect([...unseparatedAmong(HYPERPLANES_OF_BOXES, boxes, [...boxes.keys()])]).toEqual(
      expect.arrayContaining(overlapping),
    );
  }
});
