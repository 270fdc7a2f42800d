import type { Constraint } from '../domains/constraint';
import { uncoveredPoint } from '../domains/cover';
import type { Domain } from '../domains/domain';
import { unmetered } from '../numbers/budget';
import type { Point } from '../numbers/rational';

/** A point of `region` in none of the shapes, if there is one. */
export function gapIn<Shape>(domain: Domain<Shape>, region: Shape, shapes: readonly Shape[]): Point | undefined {
  return domain.uncovered
    ? domain.uncovered(region, shapes)
    : uncoveredPoint(
        domain,
        region,
        shapes.map((shape) => rememberedSystem(domain, shape)),
      );
}

const systems = new WeakMap<object, readonly Constraint[]>();

/** Not charged, so that no budget depends on this cache. It costs less than the shape did. */
export function rememberedSystem<Shape>(domain: Domain<Shape>, shape: Shape): readonly Constraint[] {
  const system = systems.get(shape as object) ?? unmetered(() => domain.system(shape));
  systems.set(shape as object, system);
  return system;
}

/** The join of one or more shapes if it is their union. Two are decided by their domain's theorem. */
export function exactJoinOf<Shape>(domain: Domain<Shape>, shapes: readonly Shape[]): Shape | undefined {
  if (shapes.length === 1) return shapes[0];
  if (shapes.length === 2) {
    const [a, b] = shapes;
    return domain.contains(a, b) ? a : domain.contains(b, a) ? b : domain.exactJoin(a, b);
  }
  if (domain.exactJoinOfAll) return domain.exactJoinOfAll(shapes);
  const join = domain.join(shapes);
  return gapIn(domain, join, shapes) ? undefined : join;
}

/** A point of an inexact join that lies in none of the shapes. */
export function witnessOf<Shape>(domain: Domain<Shape>, shapes: readonly Shape[]): Point {
  const witness = domain.witness ? domain.witness(shapes) : gapIn(domain, domain.join(shapes), shapes);
  if (!witness) throw new Error('A join that was judged inexact has no point outside the union.');
  return witness;
}
