// From exact constraints in the plane to a figure that can be drawn.

import {
  allHoldAt,
  boundOn,
  coefficientOf,
  inequalitiesOf,
  isCongruence,
  slackAt,
  type Constraint,
  type System,
} from '../../domains/constraint';
import { linearised, universeAround } from '../../domains/kinds';
import { GeneratorPolyhedron, isVertex } from '../../domains/polyhedra/by-generators';
import { abs, approximate, type Int } from '../../numbers/int';
import { negated, type Vector } from '../../numbers/vector';
import type { Edge, Figure, HalfPlane, Pair, Steps } from './geometry';

const PLANE = GeneratorPolyhedron.universe(2, Infinity);

const position = (vector: Vector): Pair => [approximate(vector[1], vector[0]), approximate(vector[2], vector[0])];
const larger = (a: Int, b: Int): Int => (abs(a) > abs(b) ? abs(a) : abs(b));
const heading = ([, x, y]: Vector): Pair => position([larger(x, y), x, y]);

/**
 * The figure of a system in the variables 0 and 1; with `dimension` 1 it lies on the horizontal axis.
 * Which corners and edges belong to it is decided exactly. An integer system must be rounded inwards.
 */
export function figureOf(system: System, dimension: number, integer: boolean): Figure | undefined {
  const parts = linearised([system]).flatMap((piece) => convexFigureOf(piece, dimension, integer) ?? []);
  if (parts.length <= 1) return parts.at(0);
  const around = convexFigureOf(universeAround(system, dimension), dimension, integer);
  return around && { ...around, parts };
}

function convexFigureOf(system: System, dimension: number, integer: boolean): Figure | undefined {
  const linear = system.filter(({ modulus }) => modulus === undefined);
  if (dimension < 2) linear.push(boundOn(1, 1, '=', { numerator: 0, denominator: 1 }));
  const shape = PLANE.with(linear);
  if (!(shape instanceof GeneratorPolyhedron)) return undefined;
  const { rays, lines } = shape.cone;
  const vertices = rays.filter(isVertex).map(({ vector }) => vector);
  const directions = rays.filter((ray) => !isVertex(ray)).map(({ vector }) => vector);
  const minimal = shape.irredundant(linear).map((index) => linear[index]);

  const edges = minimal.flatMap((constraint): Edge[] => {
    const isOn = (vector: Vector): boolean => slackAt(constraint, vector) === 0;
    const [start, end] = vertices.filter(isOn).map(position) as [Pair, Pair?];
    const [ray, strict] = [directions.find(isOn), constraint.relation === '<'];
    if (end) return [{ start, direction: [end[0] - start[0], end[1] - start[1]], extent: 'segment', strict }];
    if (lines.length > 0) return [{ start, direction: heading(lines[0]), extent: 'line', strict }];
    return ray ? [{ start, direction: heading(ray), extent: 'ray', strict }] : [];
  });
  const congruences = system.filter(isCongruence);
  const stepsOf = (variable: number): Steps => {
    const congruence = congruences.find(
      ({ variables, coefficients }) => variables.length === 1 && variables[0] === variable && coefficients[0] === 1,
    );
    return { stride: Number(congruence?.modulus ?? 1), residue: Number(congruence?.bound ?? 0) };
  };
  return {
    halfPlanes: minimal.flatMap(inequalitiesOf).map(halfPlaneOf),
    edges,
    corners:
      lines.length > 0 ? [] : vertices.map((vertex) => ({ at: position(vertex), included: allHoldAt(linear, vertex) })),
    anchors: vertices.map(position),
    rays: [...directions, ...lines.flatMap((line) => [line, negated(line)])].map(heading),
    lattice: integer ? [stepsOf(0), stepsOf(1)] : undefined,
    congruences:
      congruences.length === 0
        ? undefined
        : congruences.map((congruence) => [
            Number(coefficientOf(congruence, 0)),
            Number(coefficientOf(congruence, 1)),
            Number(congruence.bound),
            Number(congruence.modulus),
          ]),
  };
}

function halfPlaneOf(constraint: Constraint): HalfPlane {
  const [a, b] = [0, 1].map((variable) => coefficientOf(constraint, variable));
  const size = larger(a, b);
  return [approximate(a, size), approximate(b, size), approximate(constraint.bound, size)];
}
