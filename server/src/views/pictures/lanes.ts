// With one variable, every layer gets a lane of its own.

import type { Frame, Pair } from './geometry';
import type { Layer } from './layer';

/** A layer of the horizontal axis, moved down to a lane. */
export function inLane(layer: Layer, lane: number): Layer {
  const { figure } = layer;
  const moved = ([x]: Pair): Pair => [x, -lane];
  return {
    ...layer,
    figure: {
      ...figure,
      halfPlanes: figure.halfPlanes.map(([a, b, c]) => [a, b, c - b * lane]),
      edges: figure.edges.map((edge) => ({ ...edge, start: moved(edge.start) })),
      corners: figure.corners.map((corner) => ({ ...corner, at: moved(corner.at) })),
      anchors: figure.anchors.map(moved),
    },
  };
}

export function frameOfLanes({ left, right }: Frame, count: number): Frame {
  return { left, right, top: 0.6, bottom: 0.4 - Math.max(1, count) };
}
