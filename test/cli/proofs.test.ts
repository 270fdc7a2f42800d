import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, proveAssertions } from '../../server/src/api/library';
import { folderWith, polyjoin } from '../support/cli';
import { run } from '../support/oracle-z3';
import { ROOT } from '../support/paths';

const answersTo = (script) => run(`(reset) ${script}`).trim().split('\n');
const verdictsOn = (script) => [...new Set(answersTo(script))].sort();
const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const budget = 5_000_000;

function proofOf(text) {
  const notes = [];
  expect(check(text, { budget }).filter(({ code }) => code !== 'mergeable')).toEqual([]);
  return { script: proveAssertions(text, { budget, onNote: (note) => notes.push(note) }), notes };
}

const COUNTER = "let rec R(x): int box = { x = 0 } | R after { x <= 11, x' = x + 1 }\n";
const POWERS = "let rec P(x): int box = { x = 1 } | P after { x' = 2*x }\n";
const TWO = 'powerset A(x, y) = { x = 0, 0 <= y < 2 } | { x = 4, y = 0 }\n';

const COVERED = {
  'a loop': example('leaky-bucket.poly'),
  'a timed protocol': example('lease.poly'),
  'a bracketed set': `${POWERS}let Q(x): int box = not P(x - 1) assert { x <= 1 } <= Q assert P & { x = 7 } = { false }`,
  'both ways, by unrolling': `${COUNTER}assert R = { 0 <= x <= 12 }`,
  'a part of a bracketed set': `${POWERS}assert P >= { x = 64 }`,
  'sets that name each other': `let rec E(n): int strided = { n = 0 } | O after { n' = n + 1 }
    let rec O(n): int strided = E after { n' = n + 1 } assert E & O = { false } assert { n = 3 } <= O`,
  'phases whose segments merge into a steep lattice': `let rec R(x, y, z): int lattice = { x = 0, y = 1, z = 2 }
    | R after { x <= 40001, x' = x + 3, y' = y - 2, z' = z + 1 } | R after { 40002 <= x <= 90007, x' = x + 3, y' = y + 1, z' = z + 1 }
    assert R <= { x = 3*z - 6 }`,
  'a game': `powerset Move(n, n'): int bds = { 1 <= n - n' <= 2, n' >= 0, n <= 7 }
    let rec Win(n): int box = ({ 0 <= n <= 7 } - (not Win) before Move) before Move
    assert Win & { n = 6 } = { false } assert { n = 4 } <= Win`,
  'projections on either side': `powerset L(x, y): int lattice = { x = 2*y } let E(x): int strided = exists y: L
    assert E = not E(x + 1) assert E(x/2) <= E`,
  'rational operands of an integer let': `powerset H(x) = { 1/2 <= x <= 7/2 } let I(x): int box = H(x/2) & H(1)
    assert I = I & { 1 <= x <= 7 } assert H(2*x) <= { x < 2 }`,
  'joins of boxes and octagons': `${TWO}let B(x, y): box = join(A) let O(x, y): octagon = join(A)
    assert B = { 0 <= x <= 4, 0 <= y < 2 } assert O = B & { x + y <= 4 }`,
  'joins of polyhedra': `${TWO}assert join(A) = { x >= 0, y >= 0, y < 2, x + 2*y <= 4 }
    assert (exists y: join(A)) = { 0 <= x <= 4 }`,
  words: `powerset W(x): int circular(4) = { x in 14..1 } let N(x): int circular(4) = not W
    let rec C(x): int circular(4) = W | C after { x' = x + 5 } assert N = { 2 <= x <= 13 } assert C <= { 0 <= x <= 15 }`,
  'names that SMT-LIB has, and none': `powerset ite(div, é'): box = { div <= é' - é' } powerset T() = { }
    assert ite <= { div <= 1 } assert T >= T`,
};

test.each(Object.entries(COVERED))('z3 confirms %s', (_, text) => {
  const { script, notes } = proofOf(text);
  expect([notes, verdictsOn(script)]).toEqual([[], ['unsat']]);
  expect(script.match(/^; So the/gm).length).toBeGreaterThanOrEqual(text.match(/\bassert /g).length);
});

test.each([
  ['an invariant that is not closed', `${COUNTER}assert R <= { x <= 20 }`, /(R\.invariant .*)12/, '$1 11'],
  ['an invariant that is too large', `${COUNTER}assert R <= { x <= 20 }`, /(R\.invariant .*)12/, '$1 21'],
  ['a round that goes too far', `${COUNTER}assert R >= { x = 3 }`, /(R\.round2 .*<= x )1/, '$1 2'],
  ['a join that is too large', `${TWO}let B(x, y): box = join(A) assert B >= A`, /(joined\.shape .*<= x )4/, '$1 5'],
  ['a hull that is too large', `${TWO}assert join(A) >= A`, /(joined\.shape .*\(>= y )0/, '$1(- 1)'],
])('z3 finds out %s', (_, text, pattern, replacement) => {
  const { script } = proofOf(text);
  const tampered = script.replace(pattern, replacement);
  expect([verdictsOn(script), verdictsOn(tampered)]).toEqual([['unsat'], ['sat', 'unsat']]);
});

test('what unrolling does not reach is said to be left out, and never assumed', () => {
  const { script, notes } = proofOf(`${COUNTER.replace('11', '99999')}assert R = { 0 <= x <= 100000 }`);
  expect(notes).toEqual([expect.stringMatching(/does not cover that the right side of line 2.*lower bound on “R”/)]);
  expect(script.match(/^; (So|NOT COVERED: that) the \w+/gm)).toEqual([
    '; So the left',
    '; NOT COVERED: that the right',
  ]);
  expect(script).not.toContain('R.round');
});

test('a false assertion, and that two sides differ, get a note too', () => {
  const notes = [];
  proveAssertions(`${TWO}assert A <= { x = 0 }\nassert A < { }`, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([
    expect.stringContaining('the assertion of line 2 holds, since it is false'),
    expect.stringContaining('the sides of line 3 differ'),
  ]);
});

test('the command takes several files and standard input, and spares its inputs', () => {
  const cwd = folderWith({ 'a.poly': `${COUNTER}assert R <= { x <= 12 } assert R <= { x <= 5 }` });
  const input = 'let R(x, y) = { x < y } assert R <= { x <= y }';
  expect(polyjoin(['check', '--proof', 'p.smt2', 'a.poly', '-'], { cwd, input }).status).toBe(1);
  const script = readFileSync(join(cwd, 'p.smt2'), 'utf8');
  expect(script).toMatch(/a\.poly:2: assert[^]*NOT COVERED: .* it is false[^]*<stdin>:1: assert/);
  expect(answersTo(script)).toEqual(Array(4).fill('unsat'));
  expect(polyjoin(['check', '--proof', 'a.poly', '.'], { cwd }).status).toBe(2);
});
