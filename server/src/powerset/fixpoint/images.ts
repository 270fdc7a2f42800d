// What a rule makes of one convex set for each unknown in its body.

import { meets, widened, type Bounds } from '../../domains/bounds';
import {
  coefficientOf,
  Form,
  isCongruence,
  isEquality,
  roundInwards,
  type Constraint,
  type System,
} from '../../domains/constraint';
import type { AnyShape, Domain } from '../../domains/domain';
import { exactAmong, growthOf, isolated, shadowOf, solvedBy, tidied } from '../../domains/elimination';
import { insideOf } from '../../domains/integer/cubes';
import { integerPoint } from '../../domains/integer/integer-point';
import type { LatticeDomain } from '../../domains/integer/lattice-domain';
import { generalKind, plainKind } from '../../domains/kinds';
import { excessOf, scaled, substituted, sumOf, variableForm, type Linear } from '../../domains/linear';
import { Simplex } from '../../domains/polyhedra/simplex';
import { attemptWithin, spend, UNDECIDED } from '../../numbers/budget';
import { abs, approximate } from '../../numbers/int';
import type { Point } from '../../numbers/rational';
import { projected } from '../algebra/projection';
import { domainOf } from '../manager';
import { chained, compacted, offsetOf, upTo, variablesFrom, type Rule } from './rules';

/** A step of Fourier–Motzkin that adds more constraints is left to `projected`, which drops the redundant ones. */
const MOST_GROWTH = 24;

/** Of an image, besides its arithmetic: the arrays and objects that it goes through. */
const IMAGE_COST = 1_000;
/** The same for a question on polyhedra, which in few variables is far more than their arithmetic. */
export const POLYHEDRON_COST = 15_000;

const HIDDEN_EQUALITIES_BUDGET = 200_000;

export const polyhedraIn = (integer: boolean, dimension: number): Domain<AnyShape> =>
  domainOf(generalKind(integer), dimension);

export function pointIn(system: System, width: number, integer: boolean): Point | undefined {
  return integer ? integerPoint(system.map(roundInwards), width) : Simplex.of(system, width)?.point();
}

/** An equality with a variable from `kept` on, and that variable: one with the coefficient ±1 if there is any. */
function solvable(system: System, kept: number): [Constraint, number] | undefined {
  let found: [Constraint, number] | undefined;
  for (const constraint of system) {
    if (!isEquality(constraint)) continue;
    const { variables, coefficients } = constraint;
    for (let i = variables.length - 1; i >= 0 && variables[i] >= kept; i--) {
      if (abs(coefficients[i]) === 1) return [constraint, variables[i]];
      found ??= [constraint, variables[i]];
    }
  }
  return found;
}

/** The same projection on the first `kept` variables, without those that arithmetic alone eliminates. It may have no point. */
export function reducedTo(given: System, kept: number, integer: boolean, mostGrowth = MOST_GROWTH): System {
  for (let system = given, isTidy = false; ;) {
    const solved = solvable(system, kept);
    if (solved || !isTidy) {
      system = solved ? solvedBy(solved[0], system, solved[1], integer) : tidied(system, integer);
      isTidy = !solved;
      continue;
    }
    const open = variablesFrom(kept, system);
    spend(open.length * (100 + 10 * system.length));
    const choices = open.map((variable) => isolated(system, variable)).filter((own) => growthOf(own) <= mostGrowth);
    const exact = exactAmong(choices, integer);
    if (!exact) return system;
    [system, isTidy] = [shadowOf(exact), false];
  }
}

export const latticesIn = (dimension: number): LatticeDomain =>
  domainOf(plainKind(true, Form.Congruence), dimension) as LatticeDomain;

/** With the equalities stated that hold only because the points are whole. Undefined if there is no point. */
function withHiddenEqualities(system: System, width: number): System | undefined {
  spend(POLYHEDRON_COST);
  const lattices = latticesIn(width);
  const set = lattices.fromConstraints(system);
  if (!set || insideOf(set).hasCell) return set && system;
  const { answer } = attemptWithin(HIDDEN_EQUALITIES_BUDGET, () =>
    lattices.affineSystemOf(set).filter((own) => !set.grid.entails(own)),
  );
  return answer === UNDECIDED || answer.length === 0 ? system : [...answer, ...system];
}

/** Systems whose union is the projection on the first `kept` variables. Some may have no point. */
export function projectionsOf(given: System, kept: number, integer: boolean): System[] {
  let { system, width } = compacted(reducedTo(given, kept, integer), kept);
  // An equality may spare a split into residues.
  if (integer && kept > 0 && (width > kept || system.some(isCongruence))) {
    const stated = withHiddenEqualities(system, width);
    if (!stated) return [];
    if (stated !== system) ({ system, width } = compacted(reducedTo(stated, kept, integer), kept));
  }
  if (width === kept) return [system];
  const domain = polyhedraIn(integer, width);
  const shape = domain.fromConstraints(system);
  // A query has nothing to project on.
  if (!shape || kept === 0) return shape ? [[]] : [];
  return projected(domain, shape, upTo(width - kept, kept)).map((part) => domain.constraints(part));
}

/** The same rule with fewer local variables and constraints; undefined if it has no solution. */
export function simplified(rule: Rule, integer: boolean): Rule | undefined {
  const kept = offsetOf(rule);
  const { system, width } = compacted(reducedTo(rule.system, kept, integer, 2), kept);
  if (!pointIn(system, width, integer)) return undefined;
  return { ...rule, system, width, original: rule.parts ? undefined : (rule.original ?? rule) };
}

export function composed(parts: readonly Rule[], integer: boolean): Rule | undefined {
  return parts.length === 1 ? parts[0] : simplified(chained(parts), integer);
}

/** A rule solved for as many variables of its body as it can be, so that an image is mostly a substitution. */
class Solved {
  /** For each in the body: its variables in terms of the head's and of those that are left. */
  readonly forms: readonly (readonly Linear[])[];
  readonly rest: System;
  /** What the rule says of single variables of the first in its body. */
  readonly guard: Bounds;

  constructor(rule: Rule) {
    let forms = upTo(offsetOf(rule)).map(variableForm);
    let system = rule.system;
    for (let next = solvable(system, rule.head.arity); next; next = solvable(system, rule.head.arity)) {
      const [equality, variable] = next;
      const pivot = coefficientOf(equality, variable);
      if (abs(pivot) !== 1) break;
      forms = forms.map((form) =>
        sumOf(form, -1, scaled(excessOf(equality), form.coefficients[form.variables.indexOf(variable)] ?? 0, pivot)),
      );
      system = solvedBy(equality, system, variable, false);
    }
    this.forms = rule.body.map((_, at) => forms.slice(offsetOf(rule, at), offsetOf(rule, at + 1)));
    this.rest = tidied(system, false);
    this.guard = boxOf(rule.system, rule.head.arity, rule.body.at(0)?.arity ?? 0);
  }
}

/** What a system says of single variables, from `offset` on. It is widened, so that touching counts as meeting. */
export function boxOf(system: System, offset: number, arity: number): Bounds {
  const box = upTo(2 * arity).map((side) => (side & 1 ? Infinity : -Infinity));
  for (const { variables, coefficients, relation, bound, modulus } of system) {
    const at = 2 * (variables[0] - offset);
    if (variables.length !== 1 || modulus !== undefined || at < 0 || at >= box.length) continue;
    const value = Math.sign(Number(coefficients[0])) * approximate(bound, abs(coefficients[0]));
    if (relation === '=' || coefficients[0] < 0) box[at] = Math.max(box[at], value);
    if (relation === '=' || coefficients[0] > 0) box[at + 1] = Math.min(box[at + 1], value);
  }
  return widened(box, 0);
}

const solvedRules = new WeakMap<Rule, Solved>();

function solvedFormOf(rule: Rule): Solved {
  const solved = solvedRules.get(rule) ?? new Solved(rule);
  solvedRules.set(rule, solved);
  return solved;
}

/** False only if the rule takes no point within these bounds as the first of its body. */
export function mayTake(rule: Rule, bounds: Bounds): boolean {
  spend(20 + bounds.length);
  return meets(solvedFormOf(rule).guard, bounds);
}

/** A system whose projection on the head's variables is the image. */
export function appliedTo(rule: Rule, inputs: readonly System[]): System {
  const { forms, rest } = solvedFormOf(rule);
  const system: Constraint[] = [];
  inputs.forEach((input, at) => input.forEach((constraint) => system.push(substituted(constraint, forms[at]))));
  spend(IMAGE_COST);
  return system.concat(rest);
}

export function imagesOf(rule: Rule, inputs: readonly System[], integer: boolean): System[] {
  return projectionsOf(appliedTo(rule, inputs), rule.head.arity, integer);
}

/** Each way to choose one from every list. */
export function* choicesOf<T>(lists: readonly (readonly T[])[], chosen: readonly T[] = []): Generator<readonly T[]> {
  spend(10);
  if (chosen.length === lists.length) yield chosen;
  else for (const item of lists[chosen.length]) yield* choicesOf(lists, [...chosen, item]);
}
