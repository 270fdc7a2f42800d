import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { undecidedAt } from '../../server/src/analysis/findings/finding';
import { statementIgnores, withoutIgnored } from '../../server/src/analysis/findings/ignore';
import { parseDocument, statementAt } from '../../server/src/language/meaning/document';
import grammar from '../../server/src/language/syntax/poly.ohm';
import { errorsOf } from '../support/poly';
import { lastComputation, shown } from './terms';

const SETS = 'powerset A(x, y) = { } powerset B(x, y): box = { } powerset C(y) = { } powerset N(x): int box = { }\n';

test.each([
  ['A | B & NOT A − C', '((A[v0,v1] | (B[v0,v1] & not<A[v0,v1]>)) & not<C[v1]>)'],
  ['| C or C and C && C || C;', '(C[v1] | (C[v1] & C[v1] & C[v1]) | C[v1])'],
  ['C - (C - C)', '(C[v1] & not<(C[v1] & not<C[v1]>)>)'],
  ['A(y - 1, 2(x + 1))', 'A[v1+-1,2v0+2]'],
  ['C & not exists y: A | C', '(C[v1] & not<exists 2<(A[v0,v2] | C[v2])>>)'],
  ['(exists u: C(u)) | Exists x, w: { x < w }', '(exists 2<C[v2]> | exists 2,3<{ v2 - v3 < 0 }>)'],
  ['join(C | { x + 2y <= 1 })', 'join<(C[v1] | { v0 + 2*v1 <= 1 })>'],
])('%s is read as %s', (expression, term) => {
  expect(shown(lastComputation(`${SETS}let L(x, y): box = ${expression}`).terms[0])).toBe(term);
});

test('an assert has the variables that its named operands leave free', () => {
  expect(lastComputation(`${SETS}assert { x < t } & C & C(t) != exists y: A & A`)).toMatchObject({
    variables: ['y', 't', 'x', 'y'],
    freeVariables: 3,
    integer: false,
    uses: [{ name: 'C' }, { name: 'A' }],
  });
  const text = `${SETS}assert N ≥ { 2x = 1 mod 3 };`;
  const document = parseDocument(text);
  const { relation, computation } = statementAt(document, text.length - 3);
  expect([relation, computation.integer]).toEqual(['>=', true]);
});

describe('the new words are not reserved', () => {
  test.each([
    'powerset let(assert) = let: { assert > 0 } | assert: { }',
    'powerset assert(let, x) = { 0 let x = 1,\nlet (2) < 1 } |\nlet\n: { }',
    'powerset P(let, assert) = {\n0\nlet assert = 1,\nassert (2) <= 1 }',
  ])('%j is one powerset', (text) => {
    const document = parseDocument(text);
    expect([errorsOf(text), document.statements.map(({ type }) => type)]).toEqual([[], ['powerset']]);
  });

  test.each(['let', 'assert', 'not', 'join', 'exists', 'hull', 'int'])('%s names a set', (name) => {
    const text = `let ${name}(x) = { } let K(x) = ${name} let L(x) = not ${name} - ${name} &\n${name}(x + 1)\nassert ${name} = ${name} let M = exists ${name}: { }`;
    const document = parseDocument(text);
    expect(errorsOf(text)).toEqual([]);
    expect(document.statements.map(({ type }) => type)).toEqual(['let', 'let', 'let', 'assert', 'let']);
    expect(shown(document.lets[2].computation.terms[0])).toBe(
      `(not<${name}[v0]> & not<(${name}[v0] & ${name}[v0+1])>)`,
    );
  });
});

test.each([
  ['let L(x, y) = Florr powerset Floor = { }', 'unknown-set', 'Florr', 'Did you mean “Floor”?'],
  ['let L(x, y) = join(A, B)', 'unknown-set', 'join', 'like “join(A | B)”'],
  ['let L(x, y) = A | L', 'cycle', 'L', 'L → L'],
  ['let L(x) = A(x)', 'wrong-arguments', 'A(x)', 'takes 2 arguments, for x, y, but is given 1'],
  ['let L(x) = A', 'unknown-variable', 'A', '“A” leaves “y” free'],
  ['let L(x) = (exists y: A) & { y > 0 }', 'unknown-variable', 'y', 'bind it with “exists”'],
  ['let L(x) = C(z)', 'unknown-variable', 'z', 'of this let'],
  ['assert C <= { x > 0 }', 'unknown-variable', 'x', 'its named sets leave free'],
  ['assert Nope <= { x = 0 mod 2 }', 'unknown-set', 'Nope', 'no set named'],
  ['let L(x) = C(x*x)', 'not-linear', 'x*x', 'not linear'],
  ['let L(x) = { x = 0 mod 2 }', 'outside-domain', 'x = 0 mod 2', 'needs integers'],
  ['let L(x) = N', 'mixed-domains', 'N', 'over the rationals'],
  ['assert N <= A', 'mixed-domains', 'A', '“N” is over the integers'],
  ['let A = { }', 'duplicate-name', 'A', 'already a powerset'],
  ['let L = { } powerset L = { }', 'duplicate-name', 'L', 'already a let'],
  ['let L = exists u, u: { }', 'duplicate-name', 'u', 'already a variable'],
  ['let L(x) = hull { point(0) }', 'syntax', 'hull', 'Declare it as a powerset'],
  ['let L(x) = low: { }', 'syntax', 'low:', 'takes no labels'],
  ['let L(x) =', 'syntax', '=', 'Expected a set'],
  ['let L(x) = A &', 'syntax', '&', 'after “&”'],
  ['let L(x) = A | | B', 'syntax', '|', 'Expected a set'],
  ['let L(x) = A + B', 'syntax', '+', 'Expected “|”, “&” or “-”'],
  ['let L(x) = A, B', 'syntax', ',', 'Expected “|”, “&” or “-”'],
  ['let L(x) = A \\ B', 'syntax', '\\', 'Write “-”'],
  ['let L(x) = exists y A', 'syntax', 'A', 'Expected “,” or “:”'],
  ['let L(x) = (A', 'syntax', '(', 'never closed'],
  ['let L(x) = C(x +)', 'syntax', '+', 'Expected a number or a variable'],
  ['let L(x) = C(x < 1)', 'syntax', '<', 'Expected “,” or “)”'],
  ['assert A', 'syntax', 'A', 'Expected a comparison'],
  ['assert', 'syntax', 'assert', 'Expected a set'],
  ['assert A =< B', 'syntax', '=<', 'Write “<=”'],
  ['assert A <= B <= A', 'syntax', '<=', 'one comparison'],
])('%s is an error', (statement, code, text, message) => {
  expect(errorsOf(SETS + statement)).toMatchObject([{ code, text, message: expect.stringContaining(message) }]);
});

test('only the lets on a cycle have its error', () => {
  const { lets } = parseDocument('let P = Q let Q = R | S let R = P | Q let S = { } let T = P');
  expect(lets.map(({ problems }) => problems.map(({ message }) => /: (.*?\.)/.exec(message)[1]))).toEqual([
    ['P → Q → R → P.'],
    ['Q → R → Q.'],
    ['R → Q → R.'],
    [],
    [],
  ]);
  expect(lets.map(({ computation }) => computation !== undefined)).toEqual([false, false, false, true, true]);
});

test('a set with a broken header spoils its users without an error of theirs', () => {
  const { lets, assertions } = parseDocument('powerset P(x y) = { } let L(x) = P assert P = { x > 0 }');
  expect([...lets, ...assertions]).toMatchObject(Array(2).fill({ problems: [], computation: undefined }));
});

test.each([
  'let',
  'let K',
  'let K(x',
  'let K(x): int',
  'let K(x) =',
  'let K(x) = A &',
  'let K(x) = not',
  'let K(x) = (A',
  'let K(x) = A(x,',
  'let K(x) = exists y',
  'let K(x) = { x <',
  'assert',
  'assert A <=',
  'powerset P(x',
  'powerset P(x) = { x < 1',
  'powerset P(x) = { } |',
])('the unfinished %j does not swallow the next statement', (broken) => {
  // `let assert (A) = B` is a let named assert.
  for (const next of [
    'let L(x, y) = (A)',
    'assert A = B',
    'assert { } >= A',
    ...(broken === 'let' ? [] : ['assert (A) = B']),
  ]) {
    const { statements } = parseDocument(`${SETS}${broken}\n${next}`);
    expect([next, statements.length, statements.at(-1).computation]).toEqual([next, 6, expect.anything()]);
  }
});

describe('size', () => {
  const count = 10_000;
  const chain = Array.from({ length: count }, (_, i) => `let L${i}(x) = L${i + 1}`);

  test('a chain of lets may be long, in either order', () => {
    const lines = [...chain, `let L${count}(x) = { }`];
    for (const order of [lines, lines.toReversed()])
      expect(parseDocument(order.join('\n')).lets.filter(({ computation }) => computation)).toHaveLength(count + 1);
  });

  test('a long cycle is named in short', () => {
    const errors = errorsOf([...chain, `let L${count}(x) = L0`].join('\n'));
    expect(errors).toHaveLength(count + 1);
    expect(errors[0].message).toContain('L0 → L1 → L2 → L3 → L4 → L5 → … → L0');
  });

  test('a union may be long, also in brackets', () => {
    const union = Array.from({ length: count }, (_, i) => (i % 2 ? `{ x = ${i} }` : `C(x + ${i})`)).join(' | ');
    expect(lastComputation(`${SETS}let L(x) = not (${union})`).terms[0].part.parts).toHaveLength(count);
  });

  test.each([
    ['(', ')'],
    ['not ', ''],
    ['exists u: ', ''],
    ['join(', ')'],
  ])('%j nests 100 deep', (open, close) => {
    const nested = (depth) =>
      errorsOf(`let L = ${open.repeat(depth)}{ }${close.repeat(depth)}`).map(({ code }) => code);
    expect([100, 101, count].map(nested)).toEqual([[], ['limit'], ['limit']]);
  });
});

test('poly-ignore reaches no further than the neighbouring statements', () => {
  const document = parseDocument(`// poly-ignore
    assert P = P
    powerset P = { }
    assert P = P // poly-ignore undecided
    powerset Q = { }
    let L = /* poly-ignore */ P
    // poly-ignore empty
    assert P = P`);
  const ignoring = document.statements.map((statement) =>
    statement.type === 'powerset'
      ? withoutIgnored(document, [undecidedAt(statement.index, 0)]).length === 0
      : statementIgnores(document, statement, 'undecided'),
  );
  expect(ignoring).toEqual([true, false, true, false, true, false]);
});

test('reading statements in pieces accepts just what the grammar accepts whole', () => {
  const valid = [
    'let L ( x ) : int box = | A - not ( B & { x < 1 } ) or exists y , z : join ( A ( y + 1 , ( z ) ) ) ; assert A != B',
    'powerset P = let : { } assert not A and exists y : B <= ( A ) let let = not let assert = assert ( x ) assert { } = let',
    'let rec L = A after R before { } | not ( A ) after not let rec = after after after assert let after rec = A before let',
    'let rec let ( x ) = exists after : after before assert let rec assert = join ( A ) after join assert ( A ) = rec',
  ];
  const word = fc.constantFrom(
    ...valid.join(' ').split(' '),
    '',
    '',
    'let',
    'assert',
    'not',
    'NOT',
    'join',
    'exists',
    'AFTER',
    'before',
    'rec',
    '−',
    '&&',
    '≠',
    '/* */',
    '?',
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...valid),
      fc.array(fc.tuple(fc.nat(), word, fc.nat(1)), { maxLength: 3 }),
      (source, changes) => {
        const words = source.split(' ');
        for (const [at, replacement, removed] of changes) words.splice(at % words.length, removed, replacement);
        const text = words.join(' ');
        const accepted = grammar.match(text).succeeded();
        outcomes.add(accepted);
        const errors = errorsOf(text).filter(
          ({ code, message }) => code === 'syntax' && !message.includes('if this is a product'),
        );
        // What braces hold is read only once the variables are known.
        const outside = text.replace(/\{[^{}]*\}/g, '{ }');
        if (accepted) expect(errors).toEqual([]);
        else if (outside === text || !grammar.match(outside).succeeded()) expect(errors).not.toEqual([]);
      },
    ),
    { seed: 4, numRuns: 1_000 },
  );
  expect(outcomes.size).toBe(2);
});
