import { giveUp, spend } from '../../numbers/budget';
import {
  boundOn,
  constraintOf,
  Form,
  formOf,
  negation,
  roundInwards,
  widestForm,
  type Constraint,
} from '../constraint';
import type { AnyShape, Domain } from '../domain';
import { GraphDomain } from '../graph/graph-domain';
import { IntegerPolyhedraDomain } from '../integer/integer-polyhedra-domain';
import { intervals, rangeConstraints } from '../product/interval';
import type { Restriction } from './restriction';

const INTERVALS = intervals(true);

/** The steps of keeping a piece, besides those of making it. */
const PIECE_COST = 5_000;

/** x < y and y < x. */
const ordersOf = (variables: readonly number[]): Constraint[] =>
  [1, -1].map((sign) => constraintOf(variables, [sign, -sign], '<', 0));

function isOrder(constraint: Constraint): boolean {
  const { relation, bound } = roundInwards(constraint);
  return formOf(constraint) === Form.Difference && relation === '<=' && bound === -1;
}

/** Pentagons: integer intervals and x < y. A join keeps each order that all its parts have, even by their bounds alone. */
export const PENTAGON: Restriction = {
  takes: 'bounds on one variable, and x < y',
  whole: Form.Bound,

  admits: isOrder,
  spelled: (constraint) =>
    isOrder(constraint) ? { ...roundInwards(constraint), relation: '<', bound: 0 } : constraint,

  around(systems, { variables: { length: dimension } }) {
    const domain: Domain<AnyShape> =
      widestForm(systems.flat()) <= Form.Difference
        ? new GraphDomain(false, true, dimension)
        : new IntegerPolyhedraDomain(dimension);
    const shapes = systems.map((system) => domain.fromConstraints(system) as AnyShape);
    const system: Constraint[] = [];
    for (let second = 0; second < dimension; second++) {
      spend(20 * shapes.length * (second + 1));
      system.push(...rangeConstraints(INTERVALS.join(shapes.map((shape) => domain.range(shape, second))), second));
      for (let first = 0; first < second; first++)
        system.push(
          ...ordersOf([first, second]).filter((order) => shapes.every((shape) => domain.entails(shape, order))),
        );
    }
    return system;
  },

  /** x ≤ y is x < y and a diagonal, which pentagons hold only point by point. An endless one is undecided. */
  split(wider, shape, { variables }) {
    spend(PIECE_COST);
    const bounds = variables.flatMap((variable) => {
      const { lower, upper } = wider.range(shape, variable);
      return lower && upper ? boundOn(variable, 1, '<=', lower) : [];
    });
    for (const cut of [...ordersOf(variables), ...bounds]) {
      const [inside, outside] = [cut, negation(cut)].map((side) => wider.meet(shape, side));
      if (inside && outside) return [inside, outside];
    }
    return giveUp('diagonal');
  },
};
