// A candidate for an invariant: a few convex regions for each unknown, widened until the rules add nothing.

import type { Bounds } from '../../domains/bounds';
import { Form, type System } from '../../domains/constraint';
import { inhabited, type AnyShape } from '../../domains/domain';
import { enclosure } from '../../domains/enclosure';
import { partWithin, uncoveredBy } from '../../domains/inclusion';
import { admits, generalKind, plainKind, type DomainKind } from '../../domains/kinds';
import { spend } from '../../numbers/budget';
import { domainOf } from '../manager';
import { imagesOf, mayTake, POLYHEDRON_COST, polyhedraIn } from './images';
import { Iteration, type Semantics } from './iteration';
import type { Landmarks } from './landmarks';
import { FALSEHOOD, type Clauses, type Model, type Rule, type Unknown } from './rules';
import { equalitiesIn, hullAround, widened } from './widening';

/** Which points share a region, and how soon it is widened. */
export interface Strategy {
  /** How often a region grows by a hull alone. */
  readonly delay: number;
  /** Whether each rule that leads to an unknown has regions of its own. */
  readonly byRule?: boolean;
  /** Whether the tests of the rules that leave it split its regions, and those of the queries too. */
  readonly splits?: 'by steps' | 'by steps and queries';
  /** Whether each value of the variables that hold only constants has regions of its own. */
  readonly byLocation?: boolean;
  /** Whether regions are BD shapes, whose joins cost far less than hulls. */
  readonly inZones?: boolean;
  /** How many of the first rounds have regions of their own. */
  readonly unrolled?: number;
}

const MOST_TESTS = 8;

interface Region {
  readonly unknown: Unknown;
  readonly system: System;
  readonly shape: AnyShape;
  readonly bounds: Bounds;
  readonly growths: number;
  /** The fewest rules in a row that have led to it. */
  readonly depth: number;
  isLive: boolean;
}

export class WideningSearch implements Semantics<Region> {
  private readonly iteration: Iteration<Region>;
  /** By location, and then by what else tells them apart. */
  private readonly regions = new Map<Unknown, Map<string, Map<string, Region>>>();
  private readonly kind: DomainKind;
  private readonly tests = new Map<Unknown, System[]>();
  private readonly numbers = new Map<Rule, number>();

  constructor(
    private readonly clauses: Clauses,
    private readonly landmarks: Landmarks,
    private readonly strategy: Strategy,
  ) {
    this.kind = strategy.inZones ? plainKind(clauses.integer, Form.Difference) : generalKind(clauses.integer);
    this.iteration = new Iteration(
      clauses.rules.filter(({ head }) => head !== FALSEHOOD),
      this,
    );
  }

  run(): Model {
    this.iteration.run();
    return new Map(
      [...this.regions.keys()].map((unknown) => [unknown, this.valuesOf(unknown).map(({ system }) => system)]),
    );
  }

  valuesOf(unknown: Unknown): Region[] {
    return [...(this.regions.get(unknown)?.values() ?? [])].flatMap((here) => [...here.values()]);
  }

  rankOf(unknown: Unknown): number {
    return this.landmarks.rankOf(unknown);
  }

  fire(rule: Rule, inputs: readonly Region[], onNew: (region: Region) => void): void {
    if (inputs.length > 0 && !mayTake(rule, inputs[0].bounds)) return;
    const { head } = rule;
    const { byRule, unrolled = 0 } = this.strategy;
    const depth = 1 + Math.max(0, ...inputs.map((input) => (input.unknown === head ? input.depth : 0)));
    const source = `${byRule ? this.numberOf(rule) : ''} ${Math.min(depth, unrolled + 1)}`;
    const systems = inputs.map(({ system }) => system);
    for (const image of imagesOf(rule, systems, this.clauses.integer)) {
      const whole = this.shapeAround(image, head.arity);
      for (const { shape, cell } of whole ? this.cellsOf(head, whole) : []) {
        const region = this.takeIn(head, `${source} ${cell.key}`, shape, cell.sides, depth);
        if (region) onNew(region);
      }
    }
  }

  private shapeAround(system: System, arity: number): AnyShape | undefined {
    const { kind } = this;
    const domain = domainOf(kind, arity);
    if (!this.strategy.inZones || system.every((constraint) => admits(kind, constraint)))
      return domain.fromConstraints(system);
    return (
      polyhedraIn(kind.integer, arity).fromConstraints(system) && domain.fromConstraints(enclosure(kind, system, arity))
    );
  }

  /** A repetition of one rule, or its summary, counts as that rule. */
  private numberOf(rule: Rule): number {
    const single = rule.shift && rule.parts?.length === 1 ? rule.parts[0] : rule;
    const named = single.original ?? single;
    if (!this.numbers.has(named)) this.numbers.set(named, this.numbers.size);
    return this.numbers.get(named) as number;
  }

  private cellsOf(unknown: Unknown, whole: AnyShape): { shape: AnyShape; cell: { key: string; sides: System } }[] {
    const { splits } = this.strategy;
    if (!this.tests.has(unknown))
      this.tests.set(
        unknown,
        splits ? this.landmarks.testsOf(unknown, splits !== 'by steps').slice(0, MOST_TESTS) : [],
      );
    const domain = domainOf(this.kind, unknown.arity);
    return (this.tests.get(unknown) as System[]).reduce(
      (parts, cases) =>
        parts.flatMap(({ shape, cell }) =>
          cases.flatMap((side, at) => {
            const part = partWithin(domain, shape, [side]);
            return part ? { shape: part, cell: { key: cell.key + String(at), sides: [...cell.sides, side] } } : [];
          }),
        ),
      [{ shape: whole, cell: { key: '', sides: [] as System } }],
    );
  }

  private takeIn(unknown: Unknown, key: string, shape: AnyShape, cell: System, depth: number): Region | undefined {
    const { kind, landmarks } = this;
    const { delay, byLocation, inZones } = this.strategy;
    const domain = domainOf(kind, unknown.arity);
    spend(inZones ? 0 : POLYHEDRON_COST);
    const bounds = byLocation ? domain.bounds(shape) : [];
    const location = (byLocation ? landmarks.controlsOf(unknown) : [])
      .map((own) => (bounds[2 * own] === bounds[2 * own + 1] ? bounds[2 * own] : ''))
      .join();
    const locations = this.regions.get(unknown) ?? new Map<string, Map<string, Region>>();
    const regions = locations.get(location) ?? new Map<string, Region>();
    const known = [...regions.values()].map((region) => region.shape);
    if (known.some((other) => domain.contains(other, shape))) return undefined;
    if (known.length > 1 && !uncoveredBy(domain, shape, known)) return undefined;
    const older = regions.get(key);
    spend(inZones ? 0 : 4 * POLYHEDRON_COST);
    let system = domain.constraints(older && inZones ? domain.join([older.shape, shape]) : shape);
    if (older && !inZones) system = hullAround([older.system, system], unknown.arity, kind.integer);
    if (older && older.growths >= delay) {
      const larger = inhabited(domain.fromConstraints(system));
      system = widened(
        older.system,
        system,
        landmarks.thresholdsOf(unknown),
        (half) => admits(kind, half) && domain.entails(larger, half),
      );
    }
    const grown = inhabited(domain.fromConstraints([...system, ...cell]));
    const minimal = domain.constraints(grown);
    const growths = older ? older.growths + Number(equalitiesIn(minimal) === equalitiesIn(older.system)) : 0;
    const region = {
      unknown,
      system: minimal,
      shape: grown,
      bounds: domain.bounds(grown),
      growths,
      depth: older?.depth ?? depth,
      isLive: true,
    };
    if (older) older.isLive = false;
    this.regions.set(unknown, locations.set(location, regions.set(key, region)));
    return region;
  }
}
