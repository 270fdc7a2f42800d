import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, merge, simplify } from '../../server/src/api/library/index';
import { smtlib } from '../../server/src/formats/smtlib/smtlib';
import { attempt } from '../../server/src/language/text/problem';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { answersTo } from '../support/oracle-scripts';
import { dataPath, readData, TEST_DATA } from '../support/test-data';

const from = 'smtlib';
const read = (text, integer = false) => smtlib.read(text, { integer, budget: DEFAULT_BUDGET });
const merged = (text) =>
  merge(convert(text, { from }))
    .replace(/\/\/.*|powerset (Imported)?|: [a-z ]+ =/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const times = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const goal = (...terms) => `(goal\n${terms.map((term) => `  ${term}\n`).join('')}  :precision precise :depth 1)\n`;
const goals = (...each) => `(goals\n${each.join('')})\n`;
const TWO_HALVES = '(or (and (>= w 0.0) (<= w 4.0)) (and (>= w 4.0) (<= w 6.0)))';

describe('reading', () => {
  test.each([
    [TWO_HALVES, '(w) | { 0 <= w <= 6 }'],
    [goals(goal(TWO_HALVES)), '(w) | { 0 <= w <= 6 }'],
    [`sat\n${goals(goal('(< w 0.0)'), goal('(> w 1.0)', '(< w 2.0)'))}`, '(w) | { w < 0 } | { 1 < w < 2 }'],
    [goals(), '() | { false }'],
    ['(declare-const k Int)(assert (<= (ite (>= k 0) k (* (- 1) k)) 4))', '(k) | { -4 <= k <= 4 }'],
    [
      '(declare-const X_0 Real)(assert (or (and (>= X_0 1.5e6) (<= X_0 2e6)) (and (>= X_0 2e6) (<= X_0 2.5E+6))))',
      '(X_0) | { 1500000 <= X_0 <= 2500000 }',
    ],
    [
      '(declare-const x Real)(define-fun near ((x Real) (c Real)) Bool (< (abs (- x c)) 1))(assert (near (* 2 x) 5))',
      '(x) | { 2 < x < 3 }',
    ],
    ['(declare-const x Real)(define-fun f () Real x)(assert (let ((x 1)) (< f x)))', '(x) | { x < 1 }'],
    ['(assert (or (! (< x 1;one\n) :named a) (> y 5)))(assert (not a))', '(x, y) | { x >= 1, y > 5 }'],
    ['sat\n(\n  (define-fun inv ((x!0 Int) (x!1 Int)) Bool\n    (<= x!1 0))\n)', 'inv(x_0, x_1) | { x_1 <= 0 }'],
    ['(< (rem rem 1) rem)', '(rem) | { rem > 0 }'],
    ['unsat\n(define-fun I () Bool (<= y 4.0))', 'I(y) | { y <= 4 }'],
  ])('%j', (text, expected) => {
    expect(merged(text)).toBe(expected);
  });

  test('an interval with 17 holes is 18 intervals', () => {
    const holes = times(17, (i) => `(assert (not (= k ${5 * i + 5})))`).join('');
    expect(read(`(declare-const k Int)(assert (<= 0 k 100))${holes}`)[0].shapes).toHaveLength(18);
  });

  test('a Boolean is 0 or 1', () => {
    const text = '(declare-const on Bool)(declare-const w Real)(assert (or (and on (< w 2)) (and (not on) (< w 2))))';
    expect(convert(text, { from })).toMatch(/on = 1[^]*on = 0/);
    expect(simplify(text)).toBe('(declare-const on Bool)(declare-const w Real)(assert (< w 2))');
  });

  test.each([
    ['(< x 3)', false, { integer: false, notes: [expect.stringMatching(/“x”, so Real is assumed.*--int/)] }],
    ['(< x 3)', true, { integer: true, notes: [] }],
    ['(and (< x 3.0) (< x y))', false, { integer: false, notes: [] }],
    ['(< (to_real 1) x)', false, { integer: false, notes: [] }],
    [
      '(< (to_real x) 2.5)',
      false,
      { integer: true, notes: [expect.stringContaining('“x” where only the sort Int fits')] },
    ],
    [
      '(and (= (mod x 2) 0) (< y 1))',
      false,
      { integer: true, notes: [expect.any(String), expect.stringMatching(/“y”.*--int/)] },
    ],
    ['(declare-const x Real)(< x 3)', true, { integer: false, notes: [] }],
    ['(declare-const p Bool)(assert p)', false, { integer: true, flags: [0] }],
    ['(let ((a q)) (and (= p a) (< x 1.0) (not a)))', false, { variables: ['q', 'p', 'x'], flags: [0, 1] }],
    ['(goals (goal (< x 1.0) :precision over :depth 1))', false, { notes: [expect.stringContaining('“over”')] }],
  ])('the sorts and notes of %s, with --int %s', (text, integer, expected) => {
    expect(read(text, integer)).toMatchObject([expected]);
  });

  test('“let” may nest thousands deep', () => {
    const lets = times(5_000, (i) => `(let ((a!${i + 1} (+ a!${i} 1.0)))`).join(' ');
    expect(merged(`(let ((a!0 x)) ${lets} (<= a!5000 0.0)${')'.repeat(5_001)}`)).toBe('(x) | { x <= -5000 }');
  });

  test('cases are split no further than they must be', () => {
    const count = (term) => read(term)[0].shapes.length;
    expect(count(`(<= (+ ${times(8, (i) => `(abs x${i})`).join(' ')}) 1)`)).toBe(1);
    expect(count(`(and ${times(40, (i) => `(< (ite (< x${i} 0) (- x${i}) x${i}) 1)`).join(' ')})`)).toBe(1);
    expect(simplify(`(= 7 (+ ${times(20, (i) => `(ite (> x ${i}) 1 0)`).join(' ')}))`)).toBe('(and (> x 6) (<= x 7))');
  });

  const doubling = times(40, (i) => `(define-fun f${i + 1} ((x Real)) Real (+ (f${i} x) (f${i} x)))`).join('');

  test.each([
    ['(< (to_int x) 1)', 'to_int', 'unsupported', 'of the sort “Int”'],
    ['(is_int x)', 'is_int', 'unsupported', 'of the sort “Int”'],
    ['(< (sin x) 1)', 'sin', 'unsupported', 'neither defined'],
    ['((_ at-most 2) x)', '(_ at-most 2)', 'unsupported', 'Indexed'],
    ['(and p (< p 1))', 'p', 'syntax', 'both as a condition and as a number'],
    ['(< (to_real i) r)', 'r', 'unsupported', 'all “Int” or all “Real”'],
    ['(declare-const i Int)(declare-const r Real)', 'r', 'unsupported', 'all “Int” or all “Real”'],
    ['(declare-const s String)', 'String', 'unsupported', 'The sort “String”'],
    ['(declare-fun f (Int) Int)', 'f', 'unsupported', 'unknown function'],
    ['(declare-const x Int)(assert (< x y))', 'y', 'unknown-variable', 'not declared'],
    ['(define-fun f ((x Int)) Bool (f x))(assert (f 1))', 'f', 'unknown-variable', 'before it is defined'],
    ['(define-fun f ((x Int)) Bool true)(assert (f 1 2))', '(f 1 2)', 'wrong-arguments', '1 argument'],
    ['(define-fun f () Bool (< x 1))(define-fun g ((x Int)) Bool f)', 'x', 'unknown-variable', 'not declared'],
    ['(< x 1,5)', '1,5', 'syntax', 'neither a number nor a plain name'],
    ['(< -x 1)', '-x', 'syntax', 'neither a number nor a plain name'],
    ['(< x (and p q))', '<', 'syntax', 'a condition where it needs a number'],
    ['(+ x 1)', '(+ x 1)', 'syntax', 'Expected a condition'],
    ['(< x 1) (> x 0)', '(> x 0)', 'syntax', 'how they combine'],
    ['(and (< x 1)', '(', 'syntax', 'never closed'],
    ['sat\n((define-fun x () Int 1))', 'x', 'unsupported', 'as in a model'],
    ['unsat\n', 'unsat', 'syntax', 'no condition'],
    ['(error "line 1")', '(error "line 1")', 'syntax', 'the solver printed'],
    ['(push 1)', 'push', 'unsupported', 'takes assertions back'],
    [`(< (+ ${times(14, (i) => `(abs x${i})`).join(' ')}) 1)`, expect.any(String), 'limit', '10,000 cases'],
    [`(define-fun f0 ((x Real)) Real x)${doubling}(assert (< (f40 y) 1))`, '(< (f40 y) 1)', 'limit', 'functions'],
  ])('refuses case %#, with its place and cause', (text, place, code, message) => {
    const { problem } = attempt(() => read(text));
    expect([text.slice(problem.start, problem.end), problem.code, problem.message]).toEqual([
      place,
      code,
      expect.stringContaining(message),
    ]);
  });

  test('tells itself from infix conditions', () => {
    const own = [
      TWO_HALVES,
      goals(),
      goals(goal()),
      goal('p'),
      '; z3\nsat\n(<= x 3)',
      '(not (>= (abs x) 4))',
      '(not on)',
      '(let ((a x)) a)',
      '(ite p q r)',
      '(! p :named a)',
      'sat\n((define-fun p () Bool true))',
      '(model (define-fun p () Bool true))',
    ];
    const infix = [
      '(x <= 3) && (y > 1)',
      '(not x < 3)',
      '(not x<3)',
      '(not (x < 3))',
      '(not x) and y',
      '(not (not x) or y)',
      '(!(x < 3) && y)',
      '(goal < 3)',
      '(goals and x)',
      '(let < 3)',
      '(distinct == 1)',
      '(ite(a, b, c) > 1)',
      '(-x <= 3)',
      'sat && x < 1',
      '',
    ];
    expect(own.filter((text) => !smtlib.shows(text))).toEqual([]);
    expect(infix.filter((text) => smtlib.shows(text))).toEqual([]);
  });
});

describe('simplify', () => {
  const X = '(declare-const x Int)\n';

  test.each([
    ['a bare term', `${TWO_HALVES}\n`, '(and (>= w 0.0) (<= w 6.0))\n'],
    ['a goal', goals(goal(TWO_HALVES)), goals(goal('(>= w 0.0)', '(<= w 6.0)'))],
    [
      'goals',
      goals(goal('(< w 1.0)'), goal('(< w 2.0)'), goal('(> w 3.0)')),
      goals(goal('(< w 2.0)'), goal('(> w 3.0)')),
    ],
    ['an empty goal', goals(goal('(< w 1.0)', '(> w 1.0)'), goal('false')), goals(goal('false'))],
    ['a full goal', goals(goal(), goal('(< w 1.0)')), goals(goal())],
    [
      'a definition',
      '(define-fun I ((|a b| Int)) Bool (or (< |a b| 1) (= |a b| 1)))',
      '(define-fun I ((|a b| Int)) Bool (<= |a b| 1))',
    ],
    ['Booleans', '(or (and (not p) q (< w 2.0)) (and (not p) q (= w 2.0)))', '(and (not p) q (<= w 2.0))'],
    ['the empty set', '(and (< x 0) (> x 0))', 'false'],
    [
      'fractions',
      '(and (< (* 2.0 x) 9.0) (> (* 3.0 x) (- 1.0)) (< x 7.0))',
      '(and (< x (/ 9.0 2.0)) (> x (- (/ 1.0 3.0))))',
    ],
    ['decimals', '(and (< x 1.5e6) (> (* 4 x) -0.5) (< x 2e6) (<= y x))', '(and (< x 1.5e6) (> x -0.125) (>= x y))'],
    ['whole numbers where the sort is assumed', '(and (< (* 2 x) 9) (< x 7))', '(< (* 2 x) 9)'],
    [
      'shared bounds in one place',
      '(assert (<= x 100))\n(assert (<= z 100))\n(assert (or (< y 0) (< y 1) (= y 5) (> y 9)))',
      '(assert (and\n  (<= x 100)\n  (<= z 100)\n  (or\n    (< y 1)\n    (= y 5)\n    (> y 9))))',
    ],
    ['chains', '(or (<= 0 x 2) (<= 2 x 5))', '(<= 0 x 5)'],
    [
      'comments, and declarations between assertions',
      `${X}(assert (< x 9)) ; nine\n(assert (< x 8))\n(declare-const y Int)\n(assert (and (< x 5) ; five\n  (> y 0)))\n(check-sat)\n`,
      `${X}; nine\n(declare-const y Int)\n(assert ; five\n  (and (<= x 4) (>= y 1)))\n(check-sat)\n`,
    ],
    ['Windows line ends', '(assert (< x 2))\r\n(assert ; one\r\n  (< x 1))\r\n', '(assert ; one\r\n  (< x 1))\r\n'],
    [
      'the name of the only assertion',
      `${X}(assert (! (and (<= x 1) (<= x 2)) :named a))(get-unsat-core)`,
      `${X}(assert (! (<= x 1) :named a))(get-unsat-core)`,
    ],
    [
      'other names as comments',
      `${X}(assert (! (<= x 1) :named a))\n(assert (<= x 2))`,
      `${X}; :named a\n(assert (<= x 1))`,
    ],
    [
      'what a query sees',
      `${X}(assert (<= x 9))\n(check-sat)\n(assert (<= x 5))\n(assert (>= x 6))\n(check-sat)`,
      `${X}(assert (<= x 9))\n(check-sat)\n(assert false)\n(check-sat)`,
    ],
    ['what follows “exit”', `${X}(assert (or (<= x 1) (<= x 2)))(exit) ((`, `${X}(assert (<= x 2))(exit) ((`],
  ])('keeps %s', (_, text, expected) => {
    expect(simplify(text, { from })).toBe(expected);
  });

  test.each([
    [`${X}(assert (! (< x 1) :named a))(assert (> x 2))(check-sat)(get-unsat-core)`, 'needs the name “a”'],
    [`${X}(assert (! (< x 1) :named a))(define-fun b () Bool a)(assert b)`, 'needs the name “a”'],
    ['(goals (goal (< x 1) :precision under) (goal (< x 2) :precision over))', 'another precision'],
  ])('refuses to change what %j says besides its set', (text, message) => {
    expect(() => simplify(text, { from })).toThrow(message);
  });
});

test('writing tells of a name that it changes', () => {
  const notes = [];
  const text = convert("powerset P(abs, x') = { abs <= x' }", { to: 'smtlib', onNote: (note) => notes.push(note) });
  expect(text).toContain('(declare-const abs_ Real)');
  expect(notes).toEqual([expect.stringContaining('“abs” is written “abs_”')]);
});

describe('z3 finds the same set', () => {
  const asTerm = (text) =>
    text
      .replace('(goals', '(or false')
      .replaceAll('(goal', '(and true')
      .replace(/:precision \w+ :depth \d+/g, '');

  /** Holds `convert` and `simplify` against the text. `flags` are its Booleans, and `numbers` its other variables. */
  function expectSame(text, int, numbers, flags = []) {
    const sort = int ? 'Int' : 'Real';
    const declarations = [
      ...numbers.map((name) => `(declare-const ${name} ${sort})`),
      ...flags.map((name) => `(declare-const ${name} Bool)`),
    ];
    const converted = convert(text, { from, to: 'smtlib', int }).replace(/^[^]*\(assert /, '(and ');
    const withFlags = `(let (${flags.map((name) => `(${name} (ite ${name} 1 0))`).join('')} (unused 0)) ${converted})`;
    const simplified = simplify(text, { from, int });
    const queries = [withFlags, asTerm(simplified)].map(
      (result) => `(push) (assert (distinct ${asTerm(text)} ${result})) (check-sat) (pop)`,
    );
    expect(answersTo(`(push) ${declarations.join('')} ${queries.join('')} (pop)`)).toEqual(['unsat', 'unsat']);
    return simplified;
  }

  test.each(['(= y (rem x 3))', '(= y (rem x (ite (< x 2) (- 3) 2)))', '(= y (to_int (/ (to_real x) (- 3.0))))'])(
    'in %s',
    (term) => void expectSame(term, true, ['x', 'y']),
  );

  test.skipIf(!TEST_DATA)('in what solvers printed', PATIENCE, () => {
    const files = readdirSync(dataPath('real/solvers')).map((name) => [name, readData(`real/solvers/${name}`)]);
    expect(files.length).toBeGreaterThan(0);
    for (const [name, text] of files) {
      expect(smtlib.shows(text), name).toBe(true);
      expectSame(text, /-(abs|int|intmod|toreal)\./.test(name), ['x', 'y']);
    }
  });

  const call = (operators, ...operands) =>
    fc.tuple(fc.constantFrom(...operators), ...operands).map((words) => `(${words.join(' ')})`);
  const numeral = fc.integer({ min: -3, max: 3 }).map((n) => (n < 0 ? `(- ${-n})` : `${n}`));
  const variable = fc.constantFrom('x', 'y');
  const flag = fc.constantFrom('p', 'q');

  const number = (depth) =>
    depth === 0
      ? fc.oneof(variable, variable, numeral)
      : fc.oneof(
          number(0),
          call(['+', '-'], number(depth - 1), number(depth - 1)),
          call(['*'], numeral, number(depth - 1)),
          call(['abs', 'abs', '-'], number(depth - 1)),
          call(['ite'], condition(depth - 1), number(depth - 1), number(depth - 1)),
          fc
            .tuple(fc.constantFrom('<', '<=', '>', '>='), number(depth - 1), number(depth - 1))
            .map(([relation, a, b]) => `(let ((a ${a}) (b ${b})) (ite (${relation} a b) a b))`),
        );
  const comparison = (depth) => call(['<', '<=', '>', '>=', '=', 'distinct'], number(depth), number(depth));
  const condition = (depth) =>
    depth === 0
      ? fc.oneof(flag, comparison(0))
      : fc.oneof(
          comparison(depth),
          comparison(depth),
          call(['and', 'or', '=>', 'xor', '='], condition(depth - 1), condition(depth - 1)),
          call(['not'], condition(depth - 1)),
          call(['ite'], condition(0), condition(depth - 1), condition(depth - 1)),
          fc
            .tuple(variable, number(depth - 1), flag, condition(0), condition(depth - 1))
            .map(([x, value, p, truth, body]) => `(let ((${x} ${value}) (${p} ${truth})) ${body})`),
        );
  // The first conjunct gives each symbol its sort, which “=” alone would not.
  const SORTS = '(or true p q (< x y))';
  const texts = fc
    .tuple(condition(2), condition(2), fc.constantFrom('and', 'or', 'goals'))
    .map(([a, b, shape]) =>
      shape === 'goals' ? goals(goal(SORTS, a), goal(b)) : `(and ${SORTS} (${shape} ${a} ${b}))`,
    );

  test('in random terms', PATIENCE, () => {
    forAll(
      fc.tuple(texts, fc.boolean()),
      80,
      ([text, int], note) => {
        const simplified = expectSame(text, int, ['x', 'y'], ['p', 'q']);
        if (simplified !== text) for (const word of ['abs', 'ite', 'let', 'goals']) if (text.includes(word)) note(word);
        if (simplified !== text && simplified.includes('(not p)')) note('flag');
      },
      ['abs', 'ite', 'let', 'goals', 'flag'],
    );
  });
});

test.each([
  '(exists ((y Real)) (and (< x y) (< y z)))',
  '(forall ((w Real)) (=> (> w 5) (> w x)))',
  '(not (exists ((y Real)) (and (<= x y z) (or (< (* 2 y) 1) (forall ((w Real)) (=> (< w y) (< w 3)))))))',
  '(exists ((y Real) (p Bool)) (and (= (+ x y) (ite p 1 z)) (< 0 y 1)))',
])('eliminates a quantifier over the reals as z3 does: %s', (term) => {
  const declarations = '(declare-const x Real)(declare-const z Real)';
  const [, eliminated] = /\(assert([^]*)\)/.exec(
    convert(`${declarations}(assert ${term})`, { to: 'smtlib' }).replace('(check-sat)', ''),
  );
  expect(eliminated).not.toMatch(/exists|forall/);
  expect(
    answersTo(
      `(push)${declarations}(assert (xor ${term} ${eliminated}))(check-sat-using (then simplify qe2 smt))(pop)`,
    ),
  ).toEqual(['unsat']);
});

test.each(['(div x 1)', '(mod (* 2 x) 2)', '(to_real x)', '(to_real 0.5)', '(whole x)', '(whole 0.5)'])(
  'refuses %s of a rational, which z3 would round',
  (term) => {
    const text = `(declare-const x Real)(define-fun whole ((a Int)) Int a)(assert (= ${term} 0))`;
    expect(() => convert(text)).toThrow(/“Int”|an integer/);
  },
);

test('a long “xor” and its negation have just the points of their parity', () => {
  const names = Array.from({ length: 10 }, (_, i) => `p${i}`);
  const declared = names.map((name) => `(declare-const ${name} Bool)`).join('');
  for (const [parity, first] of ['true', 'false'].entries()) {
    const disjuncts = convert(`${declared}(assert (xor ${first} ${names.join(' ')}))`).match(/{.*}/g);
    expect(new Set(disjuncts).size).toBe(512);
    expect(new Set(disjuncts.map((own) => (own.split('= 1').length - 1) % 2))).toEqual(new Set([parity]));
  }
});

test('names of other theories are changed only in the logic that has them', () => {
  expect(convert('powerset P(sec): int strided = { sec = 1 mod 2 }', { to: 'smtlib' })).toContain('const sec_ Int');
  expect(convert('powerset P(sec): int box = { sec = 1 }', { to: 'smtlib' })).toContain('const sec Int');
});

test('where a quantifier stays, the note says how to remove it', () => {
  const text = '(declare-const p Int)(declare-const q Int)(assert (exists ((z Int)) (<= p (* 5 z) q)))';
  const notes = [];
  expect(simplify(text, { onNote: (note) => notes.push(note) })).toBe(text);
  expect(notes).toEqual([expect.stringContaining('“convert --to smtlib” removes')]);
  expect(convert(text, { to: 'smtlib' })).not.toContain('exists');
});
