// With one variable, the layers lie in lanes below each other.

import { changed, type Frame, type Pair } from './geometry';
import type { Layer } from './layer';

export interface Lanes {
  readonly names: readonly string[];
  readonly laneOf: (layer: Layer) => number;
}

/** Layers that look alike share a lane: the disjuncts of one side, of one bound or of one round. */
export function lanesFor(layers: readonly Layer[]): Lanes {
  const keyOf = ({ name, role, colour }: Layer): string => `${name} ${role} ${colour}`;
  const names = new Map(layers.map((layer) => [keyOf(layer), layer.name ?? layer.role ?? '']));
  const lanes = new Map([...names.keys()].map((key, lane) => [key, lane]));
  return { names: [...names.values()], laneOf: (layer) => lanes.get(keyOf(layer)) ?? 0 };
}

/** A layer of the horizontal axis, moved down to a lane. */
export function inLane(layer: Layer, lane: number): Layer {
  const moved = ([x]: Pair): Pair => [x, -lane];
  const figure = changed(layer.figure, ({ halfPlanes, edges, corners, anchors }) => ({
    halfPlanes: halfPlanes.map(([a, b, c]) => [a, b, c - b * lane]),
    edges: edges.map((edge) => ({ ...edge, start: moved(edge.start) })),
    corners: corners.map((corner) => ({ ...corner, at: moved(corner.at) })),
    anchors: anchors.map(moved),
  }));
  return { ...layer, figure };
}

export function frameOfLanes({ left, right }: Frame, count: number): Frame {
  return { left, right, top: 0.6, bottom: 0.4 - Math.max(1, count) };
}
