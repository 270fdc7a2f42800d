// With one variable, every layer gets a lane of its own.

import { changed, type Frame, type Pair } from './geometry';
import type { Layer } from './layer';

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
