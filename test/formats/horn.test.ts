import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check, compare, solve } from '../../server/src/api/library/index';
import { guessFormat } from '../../server/src/formats/formats';
import { readClauses } from '../../server/src/formats/horn/reading';
import { convert as convertText } from '../../server/src/rewrites/convert';
import { drawClauses } from '../support/arbitraries-horn';
import { isAccepted, questionsOn } from '../support/oracle-horn';
import { run } from '../support/oracle-z3';
import { randomFrom } from '../support/random';
import { SAMPLES } from '../support/samples';
import { dataPath, readData, TEST_DATA } from '../support/test-data';
import { convert, guessed, notesOf, simplify } from './converting';

const each = (body, variables = '(x Int) (y Int)') => `(assert (forall (${variables}) ${body}))`;
const asserted = (...commands) =>
  `(set-logic HORN) (declare-fun p (Int) Bool) (declare-fun q (Int) Bool)\n${commands.join('\n')}`;
const ruled = (...commands) => `(declare-rel p (Int)) (declare-rel q ()) (declare-var x Int)\n${commands.join('\n')}`;
const upTo = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join(' ');

const z3 = (script) => run(`(reset) (set-option :rlimit 300000) ${script}`);

function expectModel(text, model) {
  const questions = questionsOn(text, model);
  const answers = run(`(reset) ${questions}`);
  expect(isAccepted(questions, answers), `${questions}\n${answers}`).toBe(true);
}

/** Of the conversion. */
function safetyByCheck(text, budget) {
  const codes = check(convert(text, { from: 'horn' }), { budget })
    .filter(({ severity }) => severity !== 'hint')
    .map(({ code }) => code);
  expect(
    codes.filter((code) => code !== 'undecided' && code !== 'assertion-failed'),
    text,
  ).toEqual([]);
  return codes.includes('assertion-failed') ? false : codes.length === 0 || null;
}

describe('the least predicate p', () => {
  test.each([
    ['a disjunction', [each('(or (p x) (< x 1) (> x 2))')], [1, 2]],
    ['a conjunction as head', [each('(=> (= x 1) (and (p x) (p (+ x 2)) (> x 0)))')], [1, 3]],
    ['nested implications', [each('(=> (> x 0) (=> (< x 4) (distinct x 2) (p x)))')], [1, 3]],
    ['not exists', ['(assert (not (exists ((x Int)) (and (= (* 2 x) 4) (not (p x))))))'], [2]],
    ['exists in a body', [each('(=> (exists ((k Int)) (and (<= 0 k 1) (= x (* 3 k)))) (p x))')], [0, 3]],
    ['forall in a head', ['(assert (q 1))', each('(=> (q x) (forall ((k Int)) (=> (< x k 4) (p k))))')], [2, 3]],
    ['let around calls', ['(assert (q 1))', each('(let ((a (q x)) (x (+ x 1))) (=> a (p x)))')], [2]],
    ['ite as head', [each('(=> (<= 0 x 3) (ite (= x 2) (q x) (p x)))')], [0, 1, 3]],
    ['ite in a body', ['(assert (q 3))', each('(=> (ite (> x 0) (q x) (= x 0)) (p x))')], [0, 3]],
    ['an equivalence', [each('(= (p x) (< 0 x 3))')], [1, 2]],
    ['define-fun', ['(define-fun both ((n Int)) Bool (and (p n) (p (- n))))', '(assert (both 1))'], [-1, 1]],
    ['annotations', [`(assert (! (forall ((x Int)) (! (=> (= x 1) (p x)) :weight 0)) :named one))`], [1]],
    [
      'a repeated variable',
      ['(declare-fun r (Int Int) Bool)', '(assert (and (r 1 1) (r 2 3)))', each('(=> (r x x) (p x))')],
      [1],
    ],
    ['two calls', ['(assert (and (q 0) (q 1)))', each('(=> (and (q x) (q y)) (p (+ x y y)))')], [0, 1, 2, 3]],
    ['a body that nothing defines', [each('(=> (q x) (p x))')], []],
    ['div and mod', [each('(=> (= x (- 7)) (and (p (mod x (- 3))) (p (div x (- 2)))))')], [2, 4]],
    ['rem and to_int', [each('(=> (= x (- 7)) (and (p (rem x (- 2))) (p (to_int (/ x (- 2))))))')], [-1, 3]],
    ['a fraction of an ite', [each('(=> (and (<= 0 x 3) (< 0 (/ (ite (> x 1) x 1) 2) 1)) (p x))')], [0, 1]],
    ['a factor that is an ite', [each('(=> (<= 1 x 2) (p (* x (ite (= x 1) (- 1) 2))))')], [-1, 4]],
    ['z3’s own words', [each('(implies (iff (> x 0) (< x 2)) (p (if (= x 1) 3 0)))')], [3]],
    [
      'a predicate named like an operator',
      ['(declare-fun mod (Int) Bool)', '(assert (mod (mod 7 4)))', each('(=> (mod x) (p x))')],
      [3],
    ],
  ])('is right for %s', (_, clauses, values) => {
    const holds = (value) => !solve(asserted(...clauses, `(assert (not (p ${value})))`)).safe;
    expect([-1, 0, 1, 2, 3, 4].filter(holds)).toEqual(values);
    const text = asserted(
      ...clauses,
      each(`(=> (p x) (or false ${values.map((value) => `(= x ${value})`).join(' ')}))`),
    );
    const { answer, model } = solve(text, { model: true });
    expect([answer, safetyByCheck(text)]).toEqual(['sat', true]);
    expectModel(text, model);
  });
});

test.each([
  [asserted('(assert (p 0))'), 'sat', true],
  [asserted('(assert false)'), 'unsat', false],
  [asserted(each('(> (+ x x) x)')), 'unsat', false],
  [asserted('(assert (p 0)) (check-sat) (assert (not (p 0))) (check-sat)'), 'sat', true],
  [asserted('(assert (p 0)) (exit) (assert (not (p 0)))'), 'sat', true],
  [
    asserted('(assert (p 0)) (push 2) (declare-const r Bool) (assert false) (pop) (declare-const r Bool) (pop)'),
    'sat',
    true,
  ],
  [asserted('(push) (assert (p 0)) (push) (pop) (assert (not (p 0)))'), 'unsat', false],
  [asserted('(assert false) (reset-assertions) (assert (p 0))'), 'sat', true],
  [asserted('(declare-const r Bool) (assert (not r)) (check-sat-assuming (r))'), 'unsat', false],
  [ruled('(rule (p 0) start) (query p :print-certificate true)'), 'sat', false],
  [ruled('(rule (p 0)) (rule (=> (and (p x) (> x 0)) q)) (query q)'), 'unsat', true],
  [ruled('(rule (=> (> x 0) (p x))) (query (and (p x) (< x 2)))'), 'sat', false],
  [ruled('(rule (=> (> x 0) (p x))) (query (p 0)) (query p)'), 'unsat', true],
  [ruled('(rule (p x))'), 'unsat', true],
  [ruled('(rule (p x)) (check-sat)'), 'sat', true],
])('%s is %s', (text, answer, safe) => {
  expect(solve(text)).toEqual({ answer, safe });
  expect(safetyByCheck(text)).toBe(safe);
});

test('a Boolean among reals is never a half', () => {
  const text = `(declare-fun r (Bool Bool Real) Bool)
    ${each('(=> (xor a b) (r a b 0.5))', '(a Bool) (b Bool)')}
    ${each('(=> (and (r a b h) (= a c)) (r b c (/ h 1)))', '(a Bool) (b Bool) (c Bool) (h Real)')}
    ${each('(not (r a a h))', '(a Bool) (h Real)')}`;
  const { answer, model } = solve(text, { model: true });
  expect([answer, safetyByCheck(text)]).toEqual(['sat', true]);
  expectModel(text, model);
});

test('z3 rejects a model that is too small, too large or missing', () => {
  const text = ruled('(rule (p 0)) (rule (=> (p 1) q)) (query q)');
  const accepts = (body) => {
    const questions = questionsOn(
      text,
      `(define-fun q () Bool false) ${body && `(define-fun p ((x Int)) Bool ${body})`}`,
    );
    return isAccepted(questions, run(`(reset) ${questions}`));
  };
  expect(['(= x 0)', 'false', 'true', ''].map(accepts)).toEqual([true, false, false, false]);
});

const placeIn = (text, { line, column }) => text.split('\n')[line - 1].slice(column - 1);

test.each([
  [asserted(each('(or (p x) (q x))')), '(q x)', 'not a Horn clause'],
  [asserted(each('(=> (not (p x)) (q x))')), '(q x)', 'not a Horn clause'],
  [asserted('(assert (exists ((x Int)) (p x)))'), 'exists', 'not a Horn clause'],
  [asserted('(declare-fun r ((Array Int Int)) Bool)'), '(Array', 'Arrays'],
  [asserted(each('(p 0)', '(w (_ BitVec 8))')), '(_ BitVec', 'Bit-vectors'],
  [asserted('(assert (=> (bvult #x00 #x01) (p 0)))'), 'bvult', 'not of linear arithmetic'],
  [asserted('(declare-datatypes ((T 0)) (((leaf))))'), 'declare-datatypes', 'not read'],
  [asserted(each('(p (* x y))')), '(* x y)', 'product of variables'],
  [asserted(each('(p (mod x y))')), '(mod x y)', 'by a variable'],
  [asserted(each('(p (div x 0))')), '(div x 0)', 'by zero'],
  [asserted(each('(=> (< h 1) (p 0))', '(h Real)')), 'forall', 'mix “Int” and “Real”'],
  [asserted(each('(p h)', '(h Real)')), '(p h)', 'mix “Int” and “Real”'],
  [each('(= (to_int (+ (ite b h 0.0) 1.0)) 1)', '(b Bool) (h Real)'), 'to_int', 'of the sort “Int”'],
  [each('(= (div (+ (ite b h 0.0) 1.0) 1) 1)', '(b Bool) (h Real)'), 'div', 'of the sort “Int”'],
  [asserted('(declare-const n Int) (assert (p n))'), 'n))', 'unknown constant'],
  [asserted('(declare-fun p (Int Int) Bool)'), 'p (Int Int', 'Overloading'],
  [asserted('(declare-var n Int) (assert (p n))'), 'n))', 'Bind it'],
  [ruled('(assert (p 0)) (query p)'), '(assert', 'no bearing'],
  [ruled('(rule (=> (p x) false)) (query q)'), '(rule', 'must conclude a predicate'],
  [ruled('(query (not q))'), 'q))', 'not a Horn clause'],
  [ruled('(push) (rule q) (pop) (query q)'), '(pop', 'may keep the rule'],
])('%s is unknown', (text, place, message) => {
  const { answer, safe, reason } = solve(text);
  expect([answer, safe, placeIn(text, reason).slice(0, place.length)]).toEqual(['unknown', null, place]);
  expect(reason.message).toContain(message);
});

test.each([
  ['(assert (p 0)', '2:1: This “(” is never closed'],
  ['(assert (p 0 1))', '2:9: “p” takes 1 argument'],
  ['(assert (r 0))', '2:10: “r” is not declared'],
  ['(assert (p n))', '2:12: “n” is not declared'],
  ['(assert (r 0)) (declare-fun r (Int) Bool)', '2:10: “r” is used before'],
  ['(assert (p true))', '2:9: Expected a number'],
  ['(declare-fun p (Int) Bool)', '2:14: “p” is declared already'],
  ['(declare-fun r (int) Bool)', '2:17: Expected a sort'],
  ['(asert (p 0))', '2:2: Expected a command'],
  ['(push) (pop 2)', '2:8: This “pop” takes back more'],
])('%s is malformed', (command, message) => expect(() => solve(asserted(command))).toThrow(message));

describe('splitting', () => {
  const casesOf = (text) => readClauses(text, 50_000_000).rules.length;
  const flags = (...stems) => stems.map((stem) => upTo(41, (i) => `(${stem}${i} Bool)`)).join(' ');

  test.each([
    [
      'Booleans that are passed on',
      1,
      `(=> (and (r ${upTo(40, (i) => `a${i}`)}) ${upTo(40, (i) => `(= b${i} (not a${i}))`)}) (r ${upTo(40, (i) => `b${i}`)}))`,
    ],
    ['tests that nothing reads', 1, `(=> (and ${upTo(40, (i) => `(= a${i} (< (* ${i} x) y))`)}) (p x))`],
    ['a conjunction that nests deep', 1, `(=> ${'(and (> x 0) '.repeat(3000)}(q x)${')'.repeat(3000)} (p x))`],
    ['a chain of implications', 1, `(=> (and a0 ${upTo(40, (i) => `(=> a${i} (and a${i + 1} (> x ${i})))`)}) (p x))`],
    ['choices that an equality makes', 1, `(=> (= x 7) (p (+ ${upTo(40, (i) => `(ite (= x ${i}) y ${i})`)})))`],
    [
      'the blocks of a switch',
      40,
      `(=> (and ${upTo(40, (i) => `(=> a${i} (and a40 b${i})) (= b${i} (= x ${i})) (=> a${i} (= y ${2 * i}))`)} (or ${upTo(40, (i) => `a${i}`)})) (p y))`,
    ],
  ])('does not multiply %s', (_, count, body) => {
    const text = asserted(
      `(declare-fun r (${upTo(40, () => 'Bool')}) Bool)`,
      each(body, `(x Int) (y Int) ${flags('a', 'b')}`),
    );
    expect(casesOf(text)).toBe(count);
  });

  test('drops empty cases, and keeps a quotient as a variable', () => {
    const { rules } = readClauses(
      asserted(each('(=> (and (> x 0) (or (< (+ x x) 0) (< (mod x 1000) 500))) (p x))')),
      1e6,
    );
    expect(rules).toMatchObject([{ width: 2 }]);
  });

  test('spends the budget', () => {
    const text = asserted(
      each(`(=> (and ${upTo(40, (i) => `(distinct v${i} x)`)}) (p x))`, `(x Int) ${upTo(40, (i) => `(v${i} Int)`)}`),
    );
    expect(solve(text, { budget: 1_000_000 })).toMatchObject({
      answer: 'unknown',
      reason: { code: 'undecided', line: 2 },
    });
  });
});

test('a trace names its clauses, and folds a loop', () => {
  const text = ruled('(rule (p 0))', '(rule (=> (p x) (p (+ x 2))) up)', '(query (p 2000000))');
  const at = (x) => ({ predicate: 'p', point: { x } });
  expect(solve(text, { model: true }).trace).toEqual([
    { line: 2, from: [], to: at('0') },
    { line: 3, by: 'up', from: [at('0')], to: at('2000000'), times: '1000000' },
    { line: 4, from: [at('2000000')], to: null },
  ]);
});

describe('converting', () => {
  test('writes loops as steps, and only a cycle with rec', () => {
    const text = ruled(
      '(rule (p 0))',
      '(rule (=> (and (p x) (< x 9)) (p (+ x 2))) up)',
      '(rule (=> (and (p x) (> x 10)) q))',
      '(query q)',
    );
    expect(convert(text)).toBe(
      [
        "powerset up(x, x'): int lattice = { x <= 8, x' = x + 2 }",
        'let rec p(x): int lattice =\n  | { x = 0 }\n  | p after up\n',
        'let q(): int lattice = (exists x: p & { x >= 11 })\n',
        'assert q = { false }\n',
      ].join('\n'),
    );
  });

  test('avoids the words of .poly, and names in use', () => {
    const text = `(declare-fun join (Int) Bool) (declare-fun |a b| (Int) Bool) (assert (join 1))
      ${each("(=> (join |after'|) (|a b| |after'|))", "(|after'| Int)")} (assert (not (|a b| 1)))`;
    expect(safetyByCheck(text)).toBe(false);
    expect(notesOf(text)).toEqual(['Renamed: join_ is "join", a_b is "a b".']);
    expect(convertText(SAMPLES.horn, { from: 'horn', to: 'poly', taken: ['up'] }, 1e8).value.text).toContain(
      'let rec up_2(',
    );
  });

  test('is guessed from a predicate, whatever the ending', () => {
    const oneSet = '; declare-rel\n(set-logic HORN) (declare-fun b () Bool) (assert b)';
    expect([SAMPLES.horn, ruled(), oneSet].map(guessed)).toEqual(['horn', 'horn', 'smtlib']);
    expect([SAMPLES.horn, oneSet, 'x'].map((text) => guessFormat(text, 'a.smt2').format)).toEqual([
      'horn',
      'smtlib',
      'smtlib',
    ]);
  });

  test('is the only way to sets', () => {
    for (const use of [(text) => convert(text, { to: 'isl' }), simplify, (text) => compare(text, text)])
      expect(() => use(SAMPLES.horn)).toThrow('convert them to .poly');
  });
});

test('random clauses get z3’s verdict, a model that it accepts, and the same verdict once converted', () => {
  const agreed = { sat: 0, unsat: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const { text, plain } = drawClauses(randomFrom(seed));
    const { answer, safe, model, reason } = solve(text, { model: true, budget: 2_000_000 });
    expect(reason?.code ?? 'undecided', text).toBe('undecided');
    if (model !== undefined) expectModel(text, model);
    const theirs = z3(plain).trim();
    if (safe === null) continue;
    expect(safetyByCheck(text, 1_000_000) ?? safe, text).toBe(safe);
    if (!Object.hasOwn(agreed, theirs)) continue;
    expect(answer, text).toBe(theirs);
    agreed[answer]++;
  }
  expect(Math.min(agreed.sat, agreed.unsat)).toBeGreaterThan(12);
});

test.skipIf(!TEST_DATA)('clauses outside the competition’s normal form get the verdict in their name', () => {
  for (const name of readdirSync(dataPath('faults/horn'))) {
    const [text, verdict] = [readData(`faults/horn/${name}`), name.split('.')[1]];
    const { answer, model } = solve(text, { model: true });
    if (verdict.startsWith('not-')) expect(`not-${answer}`, name).not.toBe(verdict);
    else expect(answer, name).toBe(verdict);
    if (answer === 'sat') expectModel(text, model);
  }
});
