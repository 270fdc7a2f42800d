// Bases of the integer lattice in which a thin, slanted polyhedron looks round.

import { spend } from '../../numbers/budget';
import { abs, add, divExact, floorDiv, mul, neg, sub, type Int } from '../../numbers/int';
import { dot, weightedSum, type Vector } from '../../numbers/vector';

/** Euclid's algorithm on vectors: they generate the same lattice, and a linear function is 0 on all but the leader. */
export function gathered(
  given: readonly Vector[],
  valueOf: (vector: Vector) => Int,
): { leader: Vector | undefined; rest: Vector[] } {
  const vectors = [...given];
  const values = vectors.map(valueOf);
  for (;;) {
    const present = [...values.keys()].filter((index) => values[index] !== 0);
    if (present.length <= 1) return { leader: vectors[present[0]], rest: vectors.filter((_, i) => i !== present[0]) };
    spend(4 * vectors[0].length * present.length);
    const pivot = present.reduce((best, index) => (abs(values[index]) < abs(values[best]) ? index : best));
    for (const index of present.filter((other) => other !== pivot)) {
      const times = nearestQuotient(values[index], values[pivot]);
      values[index] = sub(values[index], mul(times, values[pivot]));
      vectors[index] = weightedSum(1, vectors[index], neg(times), vectors[pivot]);
    }
  }
}

/** Vectors of the lattice on which the forms take independent values, and whose sums give all values that they take. */
export function independentPart(forms: readonly Vector[], basis: readonly Vector[]): Vector[] {
  let unseen = basis;
  return forms.flatMap((form) => {
    spend(2 * form.length * unseen.length);
    const { leader, rest } = gathered(unseen, (vector) => dot(form, vector));
    unseen = rest;
    return leader ? [leader] : [];
  });
}

/** The integer nearest to a / b, for b ≠ 0. */
export function nearestQuotient(a: Int, b: Int): Int {
  return b < 0 ? nearestQuotient(neg(a), neg(b)) : floorDiv(add(mul(2, a), b), mul(2, b));
}

/**
 * The reduction of Lenstra, Lenstra and Lovász, in integers alone. A vector is as long as the list of the forms' values
 * on it, and those lists must be independent. Short vectors come first, so the layers along the last are far apart.
 */
export function reducedBasis(forms: readonly Vector[], start: readonly Vector[]): Vector[] {
  const basis = [...start];
  const { volumes, shares } = orthogonalised(forms, basis);
  const shorten = (k: number, by: number): void => {
    const times = nearestQuotient(shares[k][by], volumes[by + 1]);
    if (times === 0) return;
    spend(4 * (basis[k].length + by));
    basis[k] = weightedSum(1, basis[k], neg(times), basis[by]);
    shares[k][by] = sub(shares[k][by], mul(times, volumes[by + 1]));
    for (let i = 0; i < by; i++) shares[k][i] = sub(shares[k][i], mul(times, shares[by][i]));
  };
  for (let k = 1; k < basis.length;) {
    spend(10 * basis.length);
    shorten(k, k - 1);
    const share = shares[k][k - 1];
    const swapped = divExact(add(mul(volumes[k - 1], volumes[k + 1]), mul(share, share)), volumes[k]);
    if (mul(4, swapped) >= mul(3, volumes[k])) {
      for (let by = k - 2; by >= 0; by--) shorten(k, by);
      k++;
      continue;
    }
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [shares[k - 1], shares[k]] = [shares[k].slice(0, k - 1), [...shares[k - 1], share]];
    for (const later of shares.slice(k + 1)) {
      const old = later[k];
      later[k] = divExact(sub(mul(volumes[k + 1], later[k - 1]), mul(share, old)), volumes[k]);
      later[k - 1] = divExact(add(mul(swapped, old), mul(share, later[k])), volumes[k + 1]);
    }
    volumes[k] = swapped;
    k = Math.max(1, k - 1);
  }
  return basis;
}

/**
 * Gram–Schmidt without fractions. `volumes[k]` is the squared volume that the first k vectors span, and
 * `shares[k][j] / volumes[j + 1]` is how much vector k has of the jth orthogonal one.
 */
function orthogonalised(forms: readonly Vector[], basis: readonly Vector[]): { volumes: Int[]; shares: Int[][] } {
  const images: Vector[] = [];
  const volumes: Int[] = [1];
  const shares: Int[][] = [];
  for (const [k, vector] of basis.entries()) {
    spend(2 * forms.length * (vector.length + k) + 4 * k * k);
    images.push(forms.map((form) => dot(form, vector)));
    shares.push([]);
    for (let j = 0; j <= k; j++) {
      let product = dot(images[k], images[j]);
      for (let i = 0; i < j; i++)
        product = divExact(sub(mul(volumes[i + 1], product), mul(shares[k][i], shares[j][i])), volumes[i]);
      (j < k ? shares[k] : volumes).push(product);
    }
  }
  return { volumes, shares };
}
