// The truth about sets of points, from definitions. No oracle*.ts file imports anything from server/src.
import { directionsOf, joinInDirections, planarJoin, polyhedralJoin, TEMPLATE } from './oracle-join';
import { readDisjunct, readPoint } from './oracle-reader';
import { holds, textOf, unit, type Row, type System } from './oracle-rows';
import { hasPoint } from './oracle-solver';

export { readPowersets } from './oracle-reader';

/** A disjunct: its text, `{ … }` or `hull { … }`, or its rows. */
export type Shape = string | System;

export class Oracle {
  readonly variables: readonly string[];
  readonly domain: string;
  readonly integer: boolean;

  /** Takes an entry of `readPowersets`, or any variables with a domain named as in a file. */
  constructor({ variables, domain }: { variables: readonly string[]; domain: string }) {
    this.variables = variables;
    this.domain = domain;
    this.integer = domain.startsWith('int ');
  }

  rows(shape: Shape): System {
    return typeof shape === 'string' ? readDisjunct(shape, this.variables) : shape;
  }

  text(shape: Shape): string {
    return typeof shape === 'string' ? shape : textOf(shape, this.variables);
  }

  isEmpty(shape: Shape): boolean {
    return this.covers([], shape);
  }

  covers(union: readonly Shape[], shape: Shape): boolean {
    return !hasPoint(
      this.integer,
      this.rows(shape),
      union.map((part) => this.rows(part)),
    );
  }

  contains(outer: Shape, inner: Shape): boolean {
    return this.covers([outer], inner);
  }

  sameSet(a: Shape, b: Shape): boolean {
    return this.contains(a, b) && this.contains(b, a);
  }

  sameUnion(first: readonly Shape[], second: readonly Shape[]): boolean {
    const within = (parts: readonly Shape[], union: readonly Shape[]): boolean =>
      parts.every((part) => union.includes(part) || this.covers(union, part));
    return within(first, second) && within(second, first);
  }

  /** The numbers of the comparisons that the others imply, each taken alone. */
  redundant(shape: Shape): number[] {
    const rows = this.rows(shape);
    return [...rows.keys()].filter((index) => this.contains([rows[index]], rows.toSpliced(index, 1)));
  }

  /** The least shape of the domain around them all. Of the methods here, only this and `isExact` depend on more than `integer`. */
  join(shapes: readonly Shape[]): System {
    const dimension = this.variables.length;
    const systems = shapes.map((shape) => this.rows(shape)).filter((system) => !this.isEmpty(system));
    if (systems.length === 0) return [{ a: unit(dimension, -1), relation: '<', b: 0n }];
    if (this.domain === 'polyhedron') return polyhedralJoin(systems, dimension);
    if (this.domain === 'tvpi') return planarJoin(systems, dimension);
    if (this.domain === 'int pentagon') {
      const orders = directionsOf('bds', dimension)
        .filter((a) => a.includes(1n) && a.includes(-1n))
        .map((a): Row => ({ a, relation: '<', b: 0n }));
      const common = orders.filter((order) => systems.every((system) => this.contains([order], system)));
      return [...joinInDirections(systems, directionsOf('box', dimension), true), ...common];
    }
    const family =
      this.domain === TEMPLATE ? TEMPLATE : /^(?:int )?(box|bds|octagon|octahedron)$/.exec(this.domain)?.[1];
    if (!family) throw new Error(`The oracle has no join for ${this.domain}.`);
    return joinInDirections(systems, directionsOf(family, dimension), this.integer);
  }

  isExact(shapes: readonly Shape[]): boolean {
    return this.covers(shapes, this.join(shapes));
  }

  /** `point` gives each variable as an exact number. Over the integers, no other point is held. */
  holds(shape: Shape, point: Readonly<Record<string, string>>): boolean {
    const { numerators, denominator } = readPoint(this.variables.map((variable) => point[variable]));
    if (this.integer && numerators.some((numerator) => numerator % denominator !== 0n)) return false;
    return this.rows(shape).every((row) => holds(row, numerators, denominator));
  }

  validWitness(point: Readonly<Record<string, string>>, join: Shape, shapes: readonly Shape[]): boolean {
    return this.holds(join, point) && !shapes.some((shape) => this.holds(shape, point));
  }
}
