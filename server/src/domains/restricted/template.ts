import { mul } from '../../numbers/int';
import { Form, type Direction } from '../constraint';
import { axisOf, bothWays, boundsAround, polyhedraOf } from '../polyhedra/support';
import type { Restriction } from './restriction';

function isParallel(a: Direction, b: Direction): boolean {
  return (
    a.variables.length === b.variables.length &&
    a.variables.every(
      (variable, i) =>
        variable === b.variables[i] &&
        mul(a.coefficients[i], b.coefficients[0]) === mul(b.coefficients[i], a.coefficients[0]),
    )
  );
}

/** Template polyhedra: bounds on each variable and on each of some forms. A join takes the loosest bound on each. */
export function template(forms: readonly Direction[]): Restriction {
  return {
    takes: 'bounds on one variable or on a listed form',
    whole: Form.Bound,
    linked: forms.flatMap(({ variables }) => variables),
    admits: (constraint) => forms.some((form) => isParallel(form, constraint)),
    around(systems, space) {
      const own = forms.map((form) => ({
        ...form,
        variables: form.variables.map((variable) => space.positionOf(variable)),
      }));
      const axes = [...space.variables.keys()].map(axisOf);
      return boundsAround(polyhedraOf(systems, axes.length), bothWays([...axes, ...own]));
    },
  };
}
