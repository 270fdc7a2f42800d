import type { Domain } from '../../domains/domain';
import { cheapestToEliminate, eliminate, type Projection } from '../../domains/elimination';
import { uncoveredBy } from '../../domains/inclusion';

/** Shapes whose union is the projection of one, with the given variables left unconstrained. */
export function projected<Shape extends object>(
  domain: Domain<Shape>,
  start: Shape,
  bound: readonly number[],
): Shape[] {
  const done: Shape[] = [];
  const open = [start];
  for (let shape = open.pop(); shape; shape = open.pop()) {
    // Taking the minimal system at each step keeps Fourier–Motzkin from squaring the redundant constraints.
    const system = domain.constraints(shape);
    const present = bound.filter((variable) => system.some(({ variables }) => variables.includes(variable)));
    if (present.length === 0) done.push(shape);
    else
      for (const piece of shapesOfProjection(
        domain,
        eliminate(system, cheapestToEliminate(system, present), domain.integer),
      ))
        open.push(piece);
  }
  return done;
}

/** The shadow alone wherever the pieces fill it, which spares their congruences. */
function shapesOfProjection<Shape extends object>(domain: Domain<Shape>, { shadow, pieces }: Projection): Shape[] {
  const whole = domain.fromConstraints(shadow) as Shape;
  if (!pieces) return [whole];
  const shapes: Shape[] = [];
  for (const system of pieces) {
    const piece = domain.fromConstraints(system);
    if (!piece || (shapes.length > 0 && domain.contains(shapes[0], piece))) continue;
    if (domain.contains(piece, whole)) return [whole];
    shapes.push(piece);
  }
  return uncoveredBy(domain, whole, shapes) ? shapes : [whole];
}
