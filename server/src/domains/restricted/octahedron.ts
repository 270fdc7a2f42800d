import { abs } from '../../numbers/int';
import { Form, type Constraint, type Direction } from '../constraint';
import type { Polyhedron } from '../polyhedra/polyhedron';
import { boundAround, polyhedraOf } from '../polyhedra/support';
import type { Restriction } from './restriction';

/** The sums of so many of the variables below `end`, each with either sign. */
function* signedSums(terms: number, end: number): Generator<Direction> {
  if (terms === 0) yield { variables: [], coefficients: [] };
  for (let last = terms - 1; terms > 0 && last < end; last++)
    for (const { variables, coefficients } of signedSums(terms - 1, last))
      for (const sign of [-1, 1]) yield { variables: [...variables, last], coefficients: [...coefficients, sign] };
}

/** Octahedra: the template of all 3ⁿ − 1 signed sums. The short ones come first, and a bound that they imply is left out. */
export const OCTAHEDRON: Restriction = {
  takes: 'comparisons with coefficients -1, 0 and 1',
  whole: Form.Octagonal,
  admits: ({ coefficients }) => coefficients.every((coefficient) => abs(coefficient) === abs(coefficients[0])),
  around(systems, { variables: { length: dimension } }) {
    const shapes = polyhedraOf(systems, dimension);
    const system: Constraint[] = [];
    let [region] = polyhedraOf([[]], dimension);
    for (let terms = 1; terms <= dimension; terms++) {
      for (const direction of signedSums(terms, dimension)) {
        const bound = boundAround(shapes, direction);
        if (!bound || region.entails(bound)) continue;
        system.push(bound);
        region = region.with([bound]) as Polyhedron;
      }
    }
    return system;
  },
};
