// Least shapes, straight from their definitions. Every system given here has a point.
import { gridPoints } from './grid';
import { shadow } from './oracle-elimination';
import { combined, complement, floorDiv, relaxed, unit, type Row, type System } from './oracle-rows';
import { hasPoint } from './oracle-solver';

export const TEMPLATE = 'template(2*x + y, x - 3*y)';

/** The left sides that a box, BD shape, octagon, octahedron or the template may bound. */
export function directionsOf(family: string, dimension: number): bigint[][] {
  if (family === 'octahedron')
    return gridPoints(dimension, 1).flatMap((signs) => (signs.some(Boolean) ? [signs.map(BigInt)] : []));
  if (family === TEMPLATE) {
    const forms = [
      [2n, 1n],
      [-2n, -1n],
      [1n, -3n],
      [-1n, 3n],
    ];
    return [...directionsOf('box', dimension), ...forms.map(([x, y]) => unit(dimension, 0, x).with(1, y))];
  }
  const directions: bigint[][] = [];
  for (let i = 0; i < dimension; i++) {
    for (const sign of [1n, -1n]) {
      directions.push(unit(dimension, i, sign));
      for (let j = 0; j < i && family !== 'box'; j++) {
        for (const other of family === 'bds' ? [-sign] : [1n, -1n])
          directions.push(unit(dimension, i, sign).with(j, other));
      }
    }
  }
  return directions;
}

/** The tightest bound on direction·x, as a row in one variable; undefined if there is none. */
export function upperBound(system: System, direction: readonly bigint[], integer: boolean): Row | undefined {
  const named: Row = { a: [-1n, ...direction], relation: '=', b: 0n };
  const bound = shadow([named, ...system.map((row) => ({ ...row, a: [0n, ...row.a] }))], 1).find(({ a }) => a[0] > 0n);
  if (!bound || !integer) return bound;
  let b = floorDiv(bound.b, bound.a[0]);
  while (!hasPoint(true, [...system, complement({ a: direction, relation: '<', b })])) b--;
  return { a: [1n], relation: '<=', b };
}

export function joinInDirections(systems: readonly System[], directions: readonly bigint[][], integer: boolean): Row[] {
  const looser = (p: Row, q: Row): Row => {
    const excess = p.b * q.a[0] - q.b * p.a[0];
    return excess > 0n || (excess === 0n && p.relation === '<=') ? p : q;
  };
  return directions.flatMap((direction) => {
    const bounds: Row[] = [];
    for (const system of systems) {
      const bound = upperBound(system, direction, integer);
      if (!bound) return [];
      bounds.push(bound);
    }
    const loosest = bounds.reduce(looser);
    return [{ ...loosest, a: direction.map((c) => c * loosest.a[0]) }];
  });
}

function withoutRedundancy(rows: System): Row[] {
  let kept: Row[] = [];
  for (const row of rows) if (hasPoint(false, [...kept, complement(row)])) kept.push(row);
  for (const row of kept) {
    const others = kept.filter((other) => other !== row);
    if (!hasPoint(false, [...others, complement(row)])) kept = others;
  }
  return kept;
}

/** The points x with y in λ·first and x − y in (1 − λ)·second, for some y and 0 ≤ λ ≤ 1. */
function closedHull(first: System, second: System, dimension: number): Row[] {
  const length = 2 * dimension + 1;
  const lifted: Row[] = [
    { a: unit(length, length - 1), relation: '<=', b: 1n },
    { a: unit(length, length - 1, -1n), relation: '<=', b: 0n },
    ...first.map(({ a, relation, b }) => ({ a: [...a.map(() => 0n), ...a, -b], relation, b: 0n })),
    ...second.map(({ a, relation, b }) => ({ a: [...a, ...a.map((c) => -c), b], relation, b })),
  ];
  return withoutRedundancy(shadow(lifted.map(relaxed), dimension));
}

/** The closed convex hull, less each face that no system touches. */
export function polyhedralJoin(systems: readonly System[], dimension: number): Row[] {
  if (systems.length === 1) return [...systems[0]];
  const walls = systems.reduce((hull, system) => closedHull(hull, system, dimension));
  const join = [...walls];
  const visit = (tight: System, from: number): void => {
    for (let i = from; i < walls.length; i++) {
      const face = [...tight, walls[i]];
      const onFace = face.map((wall): Row => ({ ...wall, relation: '=' }));
      if (!hasPoint(false, [...join, ...onFace])) continue;
      if (systems.some((system) => hasPoint(false, [...system, ...onFace]))) visit(face, i + 1);
      else join.push({ ...face.reduce((sum, wall) => combined(1n, sum, 1n, wall)), relation: '<' });
    }
  };
  if (systems.flat().some(({ relation }) => relation === '<')) visit([], 0);
  return join;
}

/** In each plane of two variables, the polyhedral join of the shadows. */
export function planarJoin(systems: readonly System[], dimension: number): Row[] {
  if (dimension <= 2) return polyhedralJoin(systems, dimension);
  const variables = [...Array(dimension).keys()];
  return variables.flatMap((second) =>
    variables.slice(0, second).flatMap((first) => {
      const order = [first, second, ...variables.filter((other) => other !== first && other !== second)];
      const shadows = systems.map((system) =>
        shadow(
          system.map((row) => ({ ...row, a: order.map((v) => row.a[v]) })),
          2,
        ),
      );
      return polyhedralJoin(shadows, 2).map((row) => ({
        ...row,
        a: unit(dimension, first, row.a[0]).with(second, row.a[1]),
      }));
    }),
  );
}

/** `vector` is a denominator, which is 0 in a ray or line, then the numerators. */
export interface Generator {
  readonly kind: string;
  readonly vector: readonly bigint[];
}

/** The weighted sums of generators in which some point has weight. */
export function spanOf(generators: readonly Generator[], dimension: number): Row[] {
  const none = unit(dimension, -1);
  const sums = none.map((_, v): Row => ({
    a: [...unit(dimension, v, -1n), ...generators.map(({ vector }) => vector[v + 1])],
    relation: '=',
    b: 0n,
  }));
  const signs = generators.flatMap(({ kind }, i): Row[] =>
    kind === 'line' ? [] : [{ a: [...none, ...unit(generators.length, i, -1n)], relation: '<=', b: 0n }],
  );
  const total: Row = { a: [...none, ...generators.map(({ vector }) => vector[0])], relation: '=', b: 1n };
  const somePoint: Row = {
    a: [...none, ...generators.map(({ kind }) => (kind === 'point' ? -1n : 0n))],
    relation: '<',
    b: 0n,
  };
  return shadow([...sums, total, somePoint, ...signs], dimension);
}
