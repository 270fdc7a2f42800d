import { Form } from '../constraint';
import { hullOf } from '../polyhedra/hull';
import { shadowOf } from '../polyhedra/shadow';
import { axisOf, bothWays, boundsAround, polyhedraOf } from '../polyhedra/support';
import { Subspace } from '../sparse/subspace';
import type { Restriction } from './restriction';

/** Two variables per inequality. A join is, in each plane of two variables, the convex hull of the shadows. */
export const TVPI: Restriction = {
  takes: 'linear comparisons on at most two variables',
  whole: Form.Octagonal,
  admits: ({ variables }) => variables.length <= 2,
  around(systems, { variables: { length: dimension } }) {
    const shapes = polyhedraOf(systems, dimension);
    const system = boundsAround(shapes, bothWays(Array.from({ length: dimension }, (_, variable) => axisOf(variable))));
    for (let second = 1; second < dimension; second++) {
      for (let first = 0; first < second; first++) {
        const plane = new Subspace([first, second]);
        const hull = hullOf(
          shapes.map((shape) => shadowOf(shape, plane.variables)),
          2,
        );
        for (const side of hull) if (side.variables.length === 2) system.push(plane.outward(side));
      }
    }
    return system;
  },
};
