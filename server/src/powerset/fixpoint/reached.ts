// The points of one unknown that have been reached, in the narrowest domain that takes them.

import { mayContain, meets, widened, type Bounds } from '../../domains/bounds';
import { Form, formAround, formOfSystems, type System } from '../../domains/constraint';
import type { AnyShape } from '../../domains/domain';
import { uncoveredBy } from '../../domains/inclusion';
import { narrowestKind } from '../../domains/kinds';
import { mayCombine } from '../../domains/neighbours';
import { spend } from '../../numbers/budget';
import { domainOf, Manager, type Disjunct } from '../manager';
import type { Memory } from '../memory';
import { POLYHEDRON_COST, polyhedraIn } from './images';
import { upTo, type Rule, type Unknown } from './rules';

export interface Piece {
  readonly unknown: Unknown;
  readonly system: System;
  /** The rule that made it, or the newest of its parts, and the pieces that this took. */
  readonly rule: Rule;
  readonly inputs: readonly Piece[];
  /** If it is the union of two: the older, then the newer. */
  readonly parts?: readonly Piece[];
  /** How many rules in a row led to it. */
  readonly depth: number;
  disjunct: Disjunct<AnyShape>;
  isLive: boolean;
}

const PAIR_COST = 200;

export class Reached {
  private form = Form.Bound;
  private manager: Manager<AnyShape>;
  /** The variables that have one value in each piece, as locations do. Pieces that differ in one never meet. */
  private discrete: readonly number[];
  private byLocation = new Map<string, Piece[]>();

  constructor(
    private readonly unknown: Unknown,
    private readonly integer: boolean,
    private readonly memory: Memory,
    private readonly merges: boolean,
  ) {
    this.manager = this.managerFor(this.form);
    this.discrete = upTo(unknown.arity);
  }

  get pieces(): Piece[] {
    return [...this.byLocation.values()].flat();
  }

  /** The piece that holds the new points, merged with those it can be; undefined if there are none. It changes all or nothing. */
  add(given: System, rule: Rule, inputs: readonly Piece[]): Piece | undefined {
    const system = this.admitted(given);
    const { manager } = this;
    const domain = manager.domain.hasty;
    const cost = this.form === Form.Linear || this.form === Form.Congruence ? POLYHEDRON_COST : 0;
    spend(cost);
    const shape = system && domain.fromConstraints(system);
    if (!shape) return undefined;
    const bounds = domain.bounds(shape);
    const location = this.locationOf(bounds);
    let others = this.byLocation.get(location) ?? [];
    const near = this.meeting(others, bounds, 0).map(({ disjunct }) => disjunct.shape);
    if (near.some((other) => domain.contains(other, shape))) return undefined;
    if (near.length > 1 && !uncoveredBy(domain, shape, near)) return undefined;

    const depth = 1 + Math.max(0, ...inputs.map((input) => input.depth));
    const pieceOf = (own: AnyShape, parts?: readonly Piece[]): Piece => {
      const [disjunct, minimal] = [manager.disjunctOf(own), domain.constraints(own)];
      return { unknown: this.unknown, system: minimal, rule, inputs, parts, depth, disjunct, isLive: true };
    };
    const gone: Piece[] = [];
    let piece = pieceOf(shape);
    for (let before: Piece | undefined; piece !== before;) {
      before = piece;
      for (const other of this.meeting(others, piece.disjunct.bounds, this.integer ? 1 : 0)) {
        const [own, theirs] = [piece.disjunct, other.disjunct];
        if (!mayCombine(domain, own, theirs)) continue;
        spend(PAIR_COST + cost);
        const isInside = mayContain(own.bounds, theirs.core) && domain.contains(own.shape, theirs.shape);
        const join = isInside || !this.merges ? undefined : domain.exactJoinOfPair(theirs.shape, own.shape);
        if (join) piece = pieceOf(join, [other, piece]);
        if (isInside || join) gone.push(other);
      }
      if (gone.length > 0) others = others.filter((other) => !gone.includes(other));
    }
    for (const other of gone) other.isLive = false;
    others.push(piece);
    this.byLocation.set(location, others);
    return piece;
  }

  private meeting(pieces: readonly Piece[], bounds: Bounds, margin: number): Piece[] {
    spend(8 * pieces.length);
    const query = widened(bounds, margin);
    return pieces.filter(({ disjunct }) => meets(query, disjunct.bounds));
  }

  private locationOf(bounds: Bounds): string {
    const isFixed = (variable: number): boolean => bounds[2 * variable] === bounds[2 * variable + 1];
    const keyOf = (own: Bounds): string => this.discrete.map((variable) => own[2 * variable]).join();
    if (!this.discrete.every(isFixed)) {
      const { pieces } = this;
      this.discrete = this.discrete.filter(isFixed);
      this.byLocation = new Map();
      for (const piece of pieces) {
        const key = keyOf(piece.disjunct.bounds);
        if (!this.byLocation.get(key)?.push(piece)) this.byLocation.set(key, [piece]);
      }
    }
    return keyOf(bounds);
  }

  /** A system for the same points that the domain takes, which is widened if need be. Undefined if there are none. */
  private admitted(system: System): System | undefined {
    const formWith = (own: System): Form => formAround(this.form, formOfSystems([own]));
    if (formWith(system) === this.form) return system;
    spend(POLYHEDRON_COST);
    const general = polyhedraIn(this.integer, this.unknown.arity);
    const shape = general.fromConstraints(system);
    const minimal = shape && general.constraints(shape);
    if (!minimal || formWith(minimal) === this.form) return minimal;
    const manager = this.managerFor(formWith(minimal));
    const { pieces } = this;
    const disjuncts = pieces.map((piece) =>
      manager.disjunctOf(manager.domain.fromConstraints(piece.system) as AnyShape),
    );
    pieces.forEach((piece, at) => (piece.disjunct = disjuncts[at]));
    [this.form, this.manager] = [formWith(minimal), manager];
    return minimal;
  }

  private managerFor(form: Form): Manager<AnyShape> {
    return new Manager(domainOf(narrowestKind(this.integer, form), this.unknown.arity), Infinity, false, this.memory);
  }
}
