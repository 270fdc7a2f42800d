import { makePrimitive, unitVector, type Vector } from '../../numbers/vector';
import { fromRow, inequalitiesOf, toRow, type Constraint, type System } from '../constraint';
import { cut, wholeSpace, type Cone } from './cone';

export type GeneratorKind = 'point' | 'closure_point' | 'ray' | 'line';

/** In homogeneous form: the first entry is a point's denominator, and 0 in a ray or line. */
export interface Generator {
  readonly kind: GeneratorKind;
  readonly vector: Vector;
}

const origins = new WeakMap<System, readonly Generator[]>();

/**
 * The generators that this very array was made from by `constraintsOfGenerators`, if it was. The same array also
 * serves among more variables, where they no longer span it.
 */
export function originOf(system: System, dimension: number): readonly Generator[] | undefined {
  const generators = origins.get(system);
  return generators?.at(0)?.vector.length === dimension + 1 ? generators : undefined;
}

// Strictness is one more coordinate ε, placed last: a strict constraint leaves room ε, and the
// polyhedron is the shadow of the part with ε > 0.

/** Generators of a polyhedron that has points. With strict constraints, some points may be redundant. */
export function generatorsOf(constraints: System, dimension: number): Generator[] {
  const epsilon = dimension + 1;
  const anyStrict = constraints.some(({ relation }) => relation === '<');
  const belowOne = unitVector(epsilon + 1, 0);
  belowOne[epsilon] = -1;
  let cone = cut(cut(wholeSpace(epsilon + 1), unitVector(epsilon + 1, epsilon), !anyStrict), belowOne, false);
  for (const constraint of constraints) {
    const row = toRow(constraint, epsilon + 1);
    if (constraint.relation === '<') row[epsilon] = -1;
    cone = cut(cone, row, constraint.relation === '=');
  }
  const shadow = (vector: Vector): Vector => makePrimitive(vector.slice(0, epsilon));
  const generators = new Map<string, Generator>();
  for (const ray of cone.rays) {
    const vector = shadow(ray.vector);
    const kind = vector[0] === 0 ? 'ray' : !anyStrict || ray.vector[epsilon] > 0 ? 'point' : 'closure_point';
    if (kind !== 'closure_point' || !generators.has(vector.join())) generators.set(vector.join(), { kind, vector });
  }
  return [...generators.values(), ...cone.lines.map((line): Generator => ({ kind: 'line', vector: shadow(line) }))];
}

/** Constraints of the polyhedron spanned by generators, of which one must be a point. Strict ones may be redundant. */
export function constraintsOfGenerators(generators: readonly Generator[], dimension: number): Constraint[] {
  const epsilon = dimension + 1;
  const anyOpen = generators.some(({ kind }) => kind === 'closure_point');
  const downwards = unitVector(epsilon + 1, epsilon);
  downwards[epsilon] = -1;
  // With ε free to fall, every constraint bounds it from above or not at all.
  let cone = cut(wholeSpace(epsilon + 1), downwards, !anyOpen);
  for (const { kind, vector } of generators)
    cone = cut(cone, [...vector, kind === 'point' ? vector[0] : 0], kind === 'line');
  const constraints = [
    ...cone.lines.map((line) => fromRow(line.slice(0, epsilon), '=')),
    ...cone.rays.map(({ vector }) => fromRow(vector.slice(0, epsilon), vector[epsilon] < 0 ? '<' : '<=')),
  ];
  const system = constraints.filter(({ variables }) => variables.length > 0);
  origins.set(system, generators);
  return system;
}

/** The half-spaces of the closed polyhedron whose generators were the rows of `dual`. */
export function halfSpacesOfDual({ lines, rays }: Cone): Constraint[] {
  const halves = [
    ...lines.flatMap((line) => inequalitiesOf(fromRow(line, '='))),
    ...rays.map(({ vector }) => fromRow(vector, '<=')),
  ];
  return halves.filter(({ variables }) => variables.length > 0);
}
