import { describe, expect, test } from 'vitest';
import { Powerset } from '../../server/src/api/library';

const set = (text) => Powerset.parse(`powerset ${text}`);
const expectSame = (found, text) => expect(found.compare(set(text)).relation, String(found)).toBe('equal');
const holds = (outer, inner) => ['equal', 'superset'].includes(outer.compare(inner).relation);

describe('steps', () => {
  const start = set('Start(x, y): int box = { x = 0, y = 50 }');
  const step = set(`Step(x, y, x', y'): int polyhedron =
    | { x < 50, x' = x + 1, y' = y } | { 50 <= x < 100, x' = x + 1, y' = y + 1 }`);

  test('go forwards and backwards, and a variable without a twin keeps its value', () => {
    expectSame(start.after(step), 'P(x, y): int box = { x = 1, y = 50 }');
    expectSame(start.before(step), 'P(x, y): int box = { x = -1, y = 50 }');
    expectSame(start.after(set("R(y', x): int bds = { y' >= x }")), 'P(x, y): int box = { x = 0, y >= 0 }');
    expectSame(start.before(set("R(y', x): int bds = { y' >= x }")), 'P(x, y): int box = { x = 0 }');
  });

  test('bring in their own variables, and widen the domain where they must', () => {
    const moved = set('A(x): box = { x = 0 }').after(set("R(x, x', d) = { x' = x + 2*d }"));
    expect([moved.variables, moved.domain]).toEqual([['x', 'd'], 'polyhedron']);
    expectSame(moved, 'P(x, d) = { x = 2*d }');
  });

  test('reach is exact', () => {
    expectSame(start.reach(step), 'P(x, y): int bds = { 0 <= x <= 50, y = 50 } | { 50 <= x <= 100, y = x }');
    const thirds = set("R(x, x'): int bds = { x' = x + 3 }");
    expectSame(set('A(x): int box = { x = 1 }').reach(thirds), 'P(x): int strided = { x >= 1, x = 1 mod 3 }');
    expectSame(
      set('A(x): int circular(4) = { x in 1..1 }').reach(thirds),
      'P(x): int circular(4) = { x in 1..13 by 3 }',
    );
  });

  test('what cannot be done has its code', () => {
    const doubling = set("R(x, x') = { x' = 2*x }");
    const one = Powerset.parse('powerset A(x) = { x = 1 }', { budget: 2_000_000 });
    expect(() => one.reach(doubling)).toThrow(
      expect.objectContaining({ code: 'undecided', message: expect.stringContaining('bracketed') }),
    );
    expect(() => doubling.after(doubling)).toThrow(expect.objectContaining({ code: 'duplicate-name' }));
    expect(() => start.after(doubling)).toThrow(expect.objectContaining({ code: 'mixed-domains' }));
    expect(() => start.reach('Step')).toThrow(expect.objectContaining({ code: 'bad-argument' }));
  });
});

describe('widening', () => {
  const LINEAR = ['box', 'bds', 'octagon', 'polyhedron', 'tvpi', 'octahedron', 'template(x + 2*y, x - y)'];
  const INTEGER = ['box', 'bds', 'octagon', 'polyhedron', 'strided', 'lattice', 'pentagon'].map(
    (name) => `int ${name}`,
  );
  const points = (x, y) => `{ x = ${x}, y = ${y} }`;
  const CHAINS = [
    (n) => points(n * n, 3),
    (n) => points(2 * n, n * n),
    (n) => points(2 ** Math.max(0, 4 - n) * n * (-1) ** n, n % 3),
    (n) => `{ 0 <= x <= ${n}, ${-n} <= y <= 5 } | ${points(-7, 3 * n)}`,
    // The join stays as it is, and only the holes fill.
    (n) => `${points(0, 0)} | ${points(9000, 0)} | ${points(1 + 3 * n * n, 0)}`,
  ];

  function expectRest(domain, bodyOf) {
    let [wide, lastChange] = [set(`A(x, y): ${domain} = { false }`), 0];
    for (let n = 0; n < 20; n++) {
      const next = set(`B(x, y): ${domain} = ${bodyOf(n)}`);
      const wider = wide.widen(next);
      expect(holds(wider, wide) && holds(wider, next), `${wide} with ${next}`).toBe(true);
      expect(wider.domain).toBe(wide.domain);
      if (!holds(wide, wider)) lastChange = n;
      wide = wider;
    }
    expect(lastChange, `${bodyOf(9)} gives ${wide}`).toBeLessThan(12);
    return wide;
  }

  test.each([...LINEAR, ...INTEGER])('holds both and comes to rest in %s', (domain) => {
    for (const chain of CHAINS) expectRest(domain, chain);
  });

  // Miné's chain: closure brings back, a little larger, each bound that the widening of arcs drops.
  test.each(['bds', 'octagon', 'int bds', 'int octagon'])('comes to rest though %s is closed', (domain) => {
    const wide = expectRest(
      domain,
      (n) => `{ -1 <= x - y <= 1, 0 <= x <= ${n + 4 + (n % 2)}, 0 <= y <= ${n + 5 - (n % 2)} }`,
    );
    expect([wide.has([1e9, 1e9]), wide.has([0, 5])]).toEqual([true, false]);
  });

  test('comes to rest among words, and keeps the bounds that stand still', () => {
    const domain = 'int circular(32)';
    expectRest(domain, (n) => `{ x in ${2 ** 32 - 1 - n}..${n}, y in ${n * n}..${n * n} }`);
    const wide = expectRest(domain, (n) => `{ x in 1..${n + 1}, y in 3..5 }`);
    expectSame(wide, `P(x, y): ${domain} = { x in 1..${2 ** 32 - 1}, y in 3..5 }`);
  });

  test('drops only the bound that moves, and leaves a set that holds the other as it is', () => {
    const [small, large] = [1, 2].map((n) => set(`A(x, y): box = { 0 <= x <= ${n}, 0 <= y <= 1 }`));
    expectSame(small.widen(large), 'P(x, y): box = { x >= 0, 0 <= y <= 1 }');
    expect(large.widen(small)).toBe(large);
  });
});
