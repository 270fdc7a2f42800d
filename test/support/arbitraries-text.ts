// Random powersets as people write them.
import fc from 'fast-check';
import { small, type Sample } from './arbitraries';
import { abs, flipped, textOf, type Row } from './oracle-rows';

const MIRRORED = { '<=': '>=', '<': '>', '=': '=' };

/** The sample's text, with some constraints turned round, in fractions, or chained to an opposite one. */
export function respelled(samples: fc.Arbitrary<Sample>): fc.Arbitrary<string> {
  return fc
    .tuple(samples, fc.array(fc.nat(5), { minLength: 7, maxLength: 7 }))
    .map(([{ domain, variables, systems }, styles]) => {
      let count = 0;
      const sides = (row: Row): [string, string] => {
        const [left, right] = textOf([{ ...row, relation: '=' }], variables)
          .slice(2, -2)
          .split(' = ');
        return [left, right];
      };
      const spelled = (open: Row[]): string => {
        const row = open.shift()!;
        const style = styles[count++ % styles.length];
        const [left, right] = sides(row);
        const opposite = style >= 3 ? open.findIndex(({ a }) => a.every((c, i) => c === -row.a[i])) : -1;
        if (opposite >= 0) {
          const [lower] = open.splice(opposite, 1);
          return `${-lower.b} ${lower.relation} ${left} ${row.relation} ${right}`;
        }
        if (style === 1) return sides(flipped(row, '=')).join(` ${MIRRORED[row.relation]} `);
        const divisor = abs(row.a.find((c) => c !== 0n) ?? 1n);
        if (style === 2 && divisor > 1n && row.a.every((c) => c % divisor === 0n)) {
          return `${sides({ ...row, a: row.a.map((c) => c / divisor) })[0]} ${row.relation} ${right}/${divisor}`;
        }
        return `${left} ${row.relation} ${right}`;
      };
      const disjuncts = systems.map((system) => {
        const items: string[] = [];
        for (const open = [...system]; open.length > 0;) items.push(spelled(open));
        return `  | { ${items.join(', ')} }\n`;
      });
      return `powerset P(${variables.join(', ')}): ${domain} =\n${disjuncts.join('')}`;
    });
}

const generators = (...kinds: string[]): fc.Arbitrary<string> =>
  fc
    .tuple(fc.constantFrom(...kinds), small(-1, 1), small(-1, 1))
    .map(([kind, x, y]) => `${kind}(${!kind.endsWith('point') && x === 0n && y === 0n ? '1/2' : x}, ${y})`);

/** Hulls in the plane that share some generators, so that they often touch. */
export const hullPowersets: fc.Arbitrary<string> = (() => {
  const any = generators('point', 'point', 'point', 'point', 'closure_point', 'closure_point', 'ray', 'ray', 'line');
  const own = fc.tuple(generators('point'), fc.array(any, { maxLength: 1 }));
  return fc
    .tuple(fc.array(any, { minLength: 1, maxLength: 2 }), fc.array(own, { minLength: 3, maxLength: 5 }))
    .map(([shared, parts]) => {
      const disjuncts = parts.map(([point, more]) => `  | hull { ${[...shared, point, ...more].join(', ')} }\n`);
      return `powerset P(x, y) =\n${disjuncts.join('')}`;
    });
})();
