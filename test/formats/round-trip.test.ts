import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { init, killThreads } from 'z3-solver';
import { guessFormat } from '../../server/src/formats/formats';
import { powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { hullPowersets } from '../support/arbitraries-text';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { converted } from './converting';

const texts = (domain, strict, count) => powersets({ domain, strict }, count).map(({ text }) => text);

const bound = fc
  .tuple(
    fc.constantFrom('x', 'y', 'x - y'),
    fc.constantFrom('<', '<=', '=', '>=', '>'),
    fc.integer({ min: -3, max: 9 }),
  )
  .map((parts) => parts.join(' '));
const zones = fc
  .array(fc.array(bound, { maxLength: 3 }), { minLength: 1, maxLength: 3 })
  .map(
    (bodies) =>
      `powerset P(x, y): bds =\n${bodies.map((body) => `  | { ${['x >= 0', 'y >= 0', ...body].join(', ')} }\n`).join('')}`,
  );
const strided = fc
  .tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: 1, max: 6 }))
  .map(
    ([residue, modulus]) =>
      `powerset P(x, y): int strided =\n  | { x = ${residue} mod ${modulus}, y <= 3 }\n  | { 2*y = 4 mod 6 }\n`,
  );

const rational = fc.oneof(texts('polyhedron', true, 3), texts('bds', false, 2), hullPowersets);
const integer = fc.oneof(
  texts('int octagon', true, 3),
  texts('polyhedron', true, 2).map((text) => text.replace('polyhedron', 'int polyhedron')),
  strided,
);
const oneClosedShape = fc
  .oneof(
    texts('polyhedron', false, 2),
    hullPowersets.filter((text) => !text.includes('closure_point')),
  )
  .map((text) => `${text.split('\n').slice(0, 2).join('\n')}\n`);

const WRITABLE = {
  isl: integer,
  imitator: rational,
  ppl: rational,
  uppaal: zones,
  cdd: oneClosedShape,
  smtlib: fc.oneof(rational, integer),
};

test.each(Object.keys(WRITABLE))('%s: writing and reading back gives the same set', PATIENCE, (format) =>
  forAll(
    WRITABLE[format].filter((text) => !text.includes('()')),
    40,
    (text) => {
      const { value: written, problem } = converted(text, 'poly', format);
      expect(problem).toBeUndefined();
      expect(guessFormat(written)?.format).toBe(format);
      const [[before], [after]] = [text, converted(written, format, 'poly').value].map(readPowersets);
      expect([after.variables.toSorted(), after.domain.startsWith('int ')]).toEqual([
        before.variables.toSorted(),
        before.domain.startsWith('int '),
      ]);
      expect(new Oracle(before).sameUnion(before.disjuncts, after.disjuncts)).toBe(true);
    },
  ),
);

const z3 = await init();
afterAll(() => killThreads(z3.em));

test.each([
  ["powerset P(é, x', abs) = { 2*é - x' < -1/2, abs = 0 } | { }", 'sat'],
  ['powerset P(i): int strided = { i = 1 mod 4, 2 <= i <= 4 } | { false }', 'unsat'],
  ['powerset P(i, j): int polyhedron = { 0 < 2*i - 2*j < 2 } | { i < j, j < i }', 'unsat'],
])('z3 loads the SMT-LIB of %s', async (text, verdict) => {
  const { Z3 } = z3;
  const context = Z3.mk_context(Z3.mk_config());
  // Not eval_smtlib2_string: it reads its text on another thread, and now and then finds it overwritten.
  const solver = Z3.mk_solver(context);
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, converted(text, 'poly', 'smtlib').value);
  expect([Z3.get_error_code(context), Z3.ast_vector_size(context, Z3.solver_get_assertions(context, solver))]).toEqual([
    0, 1,
  ]);
  expect(['unsat', 'unknown', 'sat'][(await Z3.solver_check(context, solver)) + 1]).toBe(verdict);
});

test('names that a format lacks are changed, and stay distinct', () => {
  expect(
    converted("powerset P(é, e, x', floor): int box = { é < e + 0*x' - e + floor - floor }", 'poly', 'isl').value,
  ).toBe("{ [e_2, e, x', floor_] : e_2 <= -1 }\n");
});
