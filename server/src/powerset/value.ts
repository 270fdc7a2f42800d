import type { System } from '../domains/constraint';
import { ifDecided, UNDECIDED, type Undecided } from '../numbers/budget';
import type { Point } from '../numbers/rational';
import { DisjunctIndex } from './disjunct-index';
import { mergeAllPairs } from './merging';
import { isDisjunct, type Disjunct, type Solver } from './solver';

/** Each part is undefined where the budget ran out before it was known. */
export interface Joined<Result> {
  readonly exact: boolean | undefined;
  readonly join: Result | undefined;
  /** Of an inexact join: a point of it that is in no disjunct. */
  readonly witness: Point | undefined;
}

/** A finite union of shapes of one domain, with no text attached. It is immutable. */
export class PowersetValue<Shape extends object> {
  constructor(
    readonly solver: Solver<Shape>,
    readonly disjuncts: readonly Disjunct<Shape>[],
  ) {}

  /** Systems without points are left out. */
  static of<Shape extends object>(solver: Solver<Shape>, systems: readonly System[]): PowersetValue<Shape> | Undecided {
    const disjuncts = systems.map((system) => solver.admit((domain) => domain.fromConstraints(system)));
    return disjuncts.includes(UNDECIDED) ? UNDECIDED : new PowersetValue(solver, disjuncts.filter(isDisjunct));
  }

  /** A system without redundant constraints for each disjunct. */
  systems(): System[] | Undecided {
    const systems = this.disjuncts.map(({ shape }) => this.solver.ask((domain) => domain.constraints(shape)));
    return systems.every((system) => system !== UNDECIDED) ? systems : UNDECIDED;
  }

  /** The same set, with no disjunct inside another and no pair left to merge. */
  merged(): PowersetValue<Shape> | Undecided {
    const { index } = mergeAllPairs(new DisjunctIndex(this.solver, this.disjuncts));
    return index.undecided.size > 0 ? UNDECIDED : new PowersetValue(this.solver, index.disjuncts.filter(isDisjunct));
  }

  /** The join of one or more disjuncts. `describe` gives it the form that the caller needs, within the same question. */
  join<Result>(describe: (join: Shape) => Result): Joined<Result> {
    const { solver } = this;
    const shapes = [...new Set(this.disjuncts)].map(({ shape }) => shape);
    const exactJoin = solver.ask((domain) => domain.exactJoin(shapes));
    const exact = exactJoin === UNDECIDED ? undefined : exactJoin !== undefined;
    const witness = exact === false ? ifDecided(solver.ask((domain) => domain.witness(shapes))) : undefined;
    const join = ifDecided(solver.ask((domain) => describe(ifDecided(exactJoin) ?? domain.join(shapes))));
    return { exact, join, witness };
  }
}
