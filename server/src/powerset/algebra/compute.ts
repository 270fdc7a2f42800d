// The value of a formula as a set of a declared domain.

import { Form, isCongruence, type Constraint, type System } from '../../domains/constraint';
import {
  cheapestKind,
  generalKind,
  isAtLeast,
  linearKindOf,
  PLAIN_KINDS,
  takesAll,
  type DomainKind,
} from '../../domains/kinds';
import { needed, UNDECIDED, withBudget, type Undecided } from '../../numbers/budget';
import { Disjunction } from '../disjunction';
import { CuttingManager, domainOf, Manager, UnmergingManager } from '../manager';
import { ComputedSet, NamedSet, type Signature } from '../value';
import { Evaluation, QUESTIONS_PER_FORMULA, type Meaning, type Setting } from './evaluation';
import { cutsAmong, fitted } from './fitting';
import type { Formula } from './formula';

/** To fit more disjuncts with congruences into a domain without takes longer than to compute the value again. */
const FEW_STRIDED = 16;

/** The domain cannot hold the value, which needs this constraint. A wider one may. */
export interface Misfit {
  readonly obstacle: Constraint;
  readonly wider?: NamedSet;
}

/** Merged. Once it is spelled out, it has no redundant constraints. */
export function compute<Atom>(
  formula: Formula<Atom>,
  meaning: Meaning<Atom>,
  signature: Signature,
  setting: Setting,
): NamedSet | Misfit | Undecided {
  const { kind, dimension, free = dimension, budget } = setting;
  const managerOf = (own: DomainKind): Manager<object> => new Manager(domainOf(own, dimension), budget);
  return withBudget(QUESTIONS_PER_FORMULA * budget, () => {
    const evaluation = new Evaluation([formula], meaning, setting);
    const { working } = evaluation;
    const found = evaluation.valueOf(formula);
    const rough = formula.type === 'atom' ? found.union([]) : found;
    const whole = working === linearKindOf(kind) ? rough.mergedFully() : rough;
    // Shapes of the declared domain need no fitting, and one shape of a narrower domain has nothing to merge with there.
    const isFinal = working === kind || (whole.disjuncts.length <= 1 && takesAll(kind, working.form));
    if (isFinal && (!evaluation.mayLeaveDomain || countStrided(whole) === 0))
      return ComputedSet.from(signature, whole, working.form);
    const setIn = (target: DomainKind, value = whole, cuts: System = []): NamedSet | Misfit => {
      const mould = linearKindOf(target);
      const header = { name: signature.name, variables: signature.variables, kind: target };
      // Strides and diagonals meet only among polyhedra.
      const isComparable = isAtLeast(mould, working) || isAtLeast(working, mould);
      const fit = fitted(
        isComparable ? value : needed(Disjunction.of(managerOf(generalKind(kind.integer)), needed(value.systems()))),
        mould,
        cuts,
      );
      if ('obstacle' in fit) return fit;
      const cheapest = cheapestKind(target, fit.systems);
      if (!fit.recut && cheapest === working && value === whole && (target === kind || !kind.integer))
        return new NamedSet(header, fit.systems, value);
      const merged = withBudget(budget, () => {
        const shapes = needed(Disjunction.of(managerOf(cheapest), fit.systems))
          .union([])
          .mergedFully();
        return new NamedSet(header, needed(shapes.systems()), shapes);
      });
      // The value is known already, and is not lost for want of a merge.
      return merged === UNDECIDED && mould === target ? new NamedSet(header, fit.systems) : needed(merged);
    };
    const againBy = (manager: typeof Manager): NamedSet | Misfit => {
      const pieces = new Evaluation([formula], meaning, { ...setting, manager }).valueOf(formula);
      return setIn(kind, pieces, cutsAmong(evaluation.systems, linearKindOf(kind), free));
    };
    // Padded rows may be fewest as strides, but they are boxes too.
    const byCuts = (): NamedSet | undefined => {
      const cut = withBudget(budget / 4, () => againBy(CuttingManager));
      return cut instanceof NamedSet ? cut : undefined;
    };
    const strided = kind.integer && !takesAll(linearKindOf(kind), Form.Stride) ? countStrided(whole) : 0;
    const declared = (strided > FEW_STRIDED ? byCuts() : undefined) ?? setIn(kind);
    if (declared instanceof NamedSet) return declared;
    const cut = strided > 0 && strided <= FEW_STRIDED ? byCuts() : undefined;
    if (cut) return cut;
    // Merging in a wider domain can make a shape that this one lacks out of pieces that it has: a stride out of points.
    const piecewise = againBy(UnmergingManager);
    if (piecewise instanceof NamedSet) return piecewise;
    for (const other of PLAIN_KINDS.filter((wider) => wider !== kind && isAtLeast(wider, kind))) {
      const wider = setIn(other);
      if (wider instanceof NamedSet) return { ...declared, wider };
    }
    return declared;
  });
}

function countStrided({ disjuncts, manager }: Disjunction<object>): number {
  return disjuncts.filter(({ shape }) => manager.domain.system(shape).some(isCongruence)).length;
}
