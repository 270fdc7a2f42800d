// What UPPAAL and TChecker share: variables that are rational and never negative.

import { constraintOf, type Constraint } from '../../domains/constraint';
import { refuse } from '../../language/text/problem';
import { mul } from '../../numbers/int';
import type { Expansion } from '../format';
import type { Formula } from '../reading/conditions';
import { expand, type ExpansionSetting } from '../reading/expansion';

export const notNegative = (clock: number): Constraint => constraintOf([clock], [-1], '<=', 0);

function statesNotNegative(
  { variables, coefficients: [coefficient], relation, bound }: Constraint,
  clock: number,
): boolean {
  return (
    variables.length === 1 &&
    variables[0] === clock &&
    (coefficient < 0 || relation === '=') &&
    mul(coefficient, bound) >= 0
  );
}

/** The disjuncts of a formula over clocks, each with the `>= 0` that it leaves implied. */
export function expandZones(formula: Formula, setting: ExpansionSetting): Expansion {
  if (setting.integer)
    refuse(
      setting.span,
      'unsupported',
      'Clocks are rational, so “--int” does not apply. For integers, use --from formula.',
    );
  const floors = Array.from({ length: setting.dimension }, (_, clock) => notNegative(clock));
  const { shapes, written } = expand(formula, { ...setting, implied: floors });
  return {
    written,
    shapes: shapes.map(({ constraints }) => ({
      constraints: [
        ...floors.filter((_, clock) => !constraints.some((constraint) => statesNotNegative(constraint, clock))),
        ...constraints,
      ],
    })),
  };
}
