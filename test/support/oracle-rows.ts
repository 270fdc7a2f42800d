/** a·x ⋈ b in plain bigints. With a modulus, the relation is `=` and holds modulo it. */
export interface Row {
  readonly a: readonly bigint[];
  readonly relation: '<=' | '<' | '=';
  readonly b: bigint;
  readonly modulus?: bigint;
}

export type System = readonly Row[];

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);
export const floorDiv = (n: bigint, d: bigint): bigint => n / d - (n % d < 0n ? 1n : 0n);
export const dot = (u: readonly bigint[], v: readonly bigint[]): bigint => u.reduce((sum, c, i) => sum + c * v[i], 0n);
export const unit = (length: number, index: number, value = 1n): bigint[] =>
  Array.from({ length }, (_, i) => (i === index ? value : 0n));

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export const flipped = ({ a, b }: Row, relation: Row['relation']): Row => ({ a: a.map((c) => -c), relation, b: -b });

export const relaxed = (row: Row): Row => (row.relation === '<' ? { ...row, relation: '<=' } : row);

/** Of an inequality. */
export const complement = (row: Row): Row => flipped(row, row.relation === '<' ? '<=' : '<');

export function inequalities(system: System): Row[] {
  return system.flatMap((row): Row[] =>
    row.relation === '=' ? [{ ...row, relation: '<=' }, flipped(row, '<=')] : [row],
  );
}

/** p·first + q·second; a weight may be negative only on an equality. */
export function combined(p: bigint, first: Row, q: bigint, second: Row): Row {
  const relations = [first.relation, second.relation];
  const a = first.a.map((c, i) => p * c + q * second.a[i]);
  const b = p * first.b + q * second.b;
  const divisor = a.reduce(gcd, b) || 1n;
  return {
    a: a.map((c) => c / divisor),
    relation: relations.includes('<') ? '<' : relations.includes('<=') ? '<=' : '=',
    b: b / divisor,
  };
}

/** At the point `numerators / denominator`. */
export function holds({ a, relation, b, modulus }: Row, numerators: readonly bigint[], denominator: bigint): boolean {
  const room = b * denominator - dot(a, numerators);
  if (modulus !== undefined) return room % (modulus * denominator) === 0n;
  return relation === '=' ? room === 0n : relation === '<' ? room > 0n : room >= 0n;
}

/** In the syntax of a .poly file. */
export function textOf(system: System, variables: readonly string[]): string {
  const constraints = system.map(({ a, relation, b, modulus }) => {
    const terms = a.flatMap((c, i) =>
      c === 0n ? [] : [`${c < 0n ? '-' : '+'} ${abs(c) === 1n ? '' : `${abs(c)}*`}${variables[i]}`],
    );
    const left = terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
    return `${left} ${relation} ${b}${modulus === undefined ? '' : ` mod ${modulus}`}`;
  });
  return constraints.length === 0 ? '{ }' : `{ ${constraints.join(', ')} }`;
}
