// The join of a computed set, in a domain that may be narrower than the one it was computed in.

import type { System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { enclosure } from '../../domains/enclosure';
import { admits, linearised, linearKindOf, takesRanges, universeOf, type DomainKind } from '../../domains/kinds';
import { needed } from '../../numbers/budget';
import type { Disjunction } from '../disjunction';
import { domainOf } from '../manager';
import { PowersetValue } from '../value';
import { Evaluation, type Meaning, type Setting } from './evaluation';
import type { Formula } from './formula';

/** The least shape of a domain around some linear systems that have points, all within its universe. */
export function shapeAround(systems: readonly System[], kind: DomainKind, dimension: number): AnyShape {
  const domain = domainOf(kind, dimension);
  return domain.join(
    systems.map((system) => domain.fromConstraints(enclosure(linearKindOf(kind), system, dimension)) as AnyShape),
  );
}

/** The join of a formula's disjuncts in the setting's domain. */
export function joinOf<Atom>(formula: Formula<Atom>, meaning: Meaning<Atom>, setting: Setting): PowersetValue {
  const { kind, dimension } = setting;
  const value = new Evaluation([formula], meaning, setting).valueOf(formula);
  if (value.disjuncts.length === 0) return new PowersetValue([]);
  const join = takesRanges(kind)
    ? rangesAround(value, kind)
    : domainOf(kind, dimension).constraints(shapeAround(needed(value.systems()), kind, dimension));
  return new PowersetValue(linearised([join]));
}

/** The smallest range for each variable. A bound one may take values that are no words, and then has no range. */
function rangesAround(value: Disjunction<AnyShape>, kind: DomainKind): System {
  const { domain } = value.manager;
  const words = domainOf(kind, 1);
  const systems = needed(value.systems());
  const isProduct = systems.flat().every((constraint) => admits(linearKindOf(kind), constraint));
  const variables = Array.from({ length: domain.dimension }, (_, variable) => variable);
  return variables.flatMap((variable) => {
    const on = (place: number, system: System): System => system.map((own) => ({ ...own, variables: [place] }));
    const limits = on(variable, universeOf(kind, 1));
    if (!value.disjuncts.every(({ shape }) => limits.every((limit) => domain.entails(shape, limit)))) return [];
    // A range may go round a hole in the shadow of a shape, which the stride around that shape would fill.
    const shadows = isProduct ? systems : needed(value.exists(variables.toSpliced(variable, 1)).systems());
    const runs = shadows.map((system) =>
      on(
        0,
        system.filter((own) => own.variables[0] === variable),
      ),
    );
    return on(variable, words.system(shapeAround(runs, kind, 1)));
  });
}
