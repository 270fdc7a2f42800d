/** Every integer point with coordinates from −radius to radius. */
export function gridPoints(dimension, radius) {
  const values = Array.from({ length: 2 * radius + 1 }, (_, i) => i - radius);
  return dimension === 0
    ? [[]]
    : gridPoints(dimension - 1, radius).flatMap((point) => values.map((value) => [...point, value]));
}
