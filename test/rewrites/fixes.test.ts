import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commentsOf, errorsOf, fixesOf, merged, reportsOf } from '../support/poly';

const head = 'powerset P(x, y) =';

describe('merging', () => {
  test.each([
    [
      'mends cut chains',
      ' { 0 <= x <= 1, 0 <= y <= 1 } | { 1 <= x <= 2, 0 <= y <= 1 }',
      ' { 0 <= x <= 2, 0 <= y <= 1 }',
    ],
    ['mends them from either side', ' { 1 <= x <= 2 } | { 0 <= x < 1 }', ' { 0 <= x <= 2 }'],
    ['keeps spelling and order', ' { 2*y≥0.50 && x<=1 } | { x>=1, y>=1/4, 6 > 2x }', ' { 2*y≥0.50 && 6 > 2x }'],
    [
      'writes new constraints as a person would',
      ' { x = 0, 0 <= y < 1 } | { x = 0, y = 1 }',
      ' { x = 0, 0 <= y <= 1 }',
    ],
    ['takes the first label', ' { x <= 0 } | b: { 0 <= x <= 1 } | c: { 1 <= x <= 2 }', ' b: { x <= 2 }'],
    ['gives the whole space', ' { x <= 0 } | { x > 0 };', ' { };'],
    [
      'replaces a hull',
      ' hull { point(0, 0), point(2, 3) } | hull { point(2, 3), point(4, 6) }',
      ' { 0 <= x <= 4, 3*x - 2*y = 0 }',
    ],
    [
      'links no chain through a spaced product',
      ' { 0 <= 2 x, 2 x <= y <= 5 } | { 0 <= 2 x, 2 x <= y, 5 <= y <= 9 }',
      ' { 0 <= 2 x, 2 x <= y <= 9 }',
    ],
    [
      'mends a chain that has wide gaps and a line break',
      ' { 0 <= x  +  y <= 5 } | { 5 <= x  +  y\n <= 9 }',
      ' { 0 <= x  +  y <= 9 }',
    ],
    ['keeps a label apart from “or”', ' {x=9}or{0<=x<=1}or b:{1<=x<=2}', ' {x=9}or b: {0<=x<=2}'],
    ['keeps a constraint apart from “and”', ' { y<=1 and-1<=x<=5 } | { y<=1, x<=0 }', ' { y<=1 and x<=5 }'],
    [
      'silences a poly-ignore whose disjunct goes',
      '\n | { x < 1 }\n | { x < 0 /* poly-ignore empty */ } // poly-ignore mergeable\n',
      '\n | { x < 1 }\n /* /* poly-ignore empty */ // // poly-ignore mergeable\n',
    ],
    ['gains no leading bar', ' { false } | { x = 1 }', ' { x = 1 }'],
    ['keeps one of the empty', ' { false } | { 1 < 0 }', ' { 1 < 0 }'],
    ['leaves a redundant constraint alone', ' { x < 1, x < 2 } | { x < 0 }', ' { x < 1, x < 2 }'],
    ['keeps line ends and a missing last one', '\r\n\t| { x < 1 }\r\n\t| { x < 0 }', '\r\n\t| { x < 1 }'],
    ['handles trailing bars', '\n  { x < 0 } |\n  { x < 1 } |\n  { y < 0 }\n', '\n  { x < 1 } |\n  { y < 0 }\n'],
    [
      'keeps comments beside their constraints',
      '\n  | {\n      x >= 0, // left\n      x <= 1, // cut\n      y = 0 // flat\n    }\n  | { /* b */ 1 <= x, y = 0 } // end\n',
      '\n  | {\n      x >= 0, // left\n      // cut\n      y = 0 // flat\n    }\n  /* b */ // end\n',
    ],
    ['lets no line comment swallow code', ' { x < 0, // gone\n y < 0 } | { x < 1 }', ' // gone\n { x < 1 }'],
  ])('%s', (_, before, after) => {
    expect(merged(head + before)).toBe(head + after);
  });

  test('leaves a powerset with an error as it is, and merges the others', () => {
    const broken = `${head} { x < 0 } | { x < 1 } | { x < }\n`;
    expect(merged(`${broken}powerset Q(x) = { x < 0 } | { x < 1 }`)).toBe(`${broken}powerset Q(x) = { x < 1 }`);
  });
});

describe('quick-fixes', () => {
  test.each([
    ['{ x < 1, x < 2 }', '{ x < 1 }'],
    ['{x < 2, x < 1,}', '{x < 1,}'],
    ['{ 0 <= x <= 5, x <= 1 }', '{ 0 <= x, x <= 1 }'],
    ['{ 0 <= x <= y <= 5, x + 1 <= y }', '{ 0 <= x, y <= 5, x + 1 <= y }'],
    ['{ x<1 and(x)<2,y<0 }', '{ x<1 and y<0 }'],
    ['{ 0 <= 1, true }', '{ true }'],
  ])('removes the redundant constraint of %s', (before, after) => {
    expect(fixesOf(`${head} ${before}`)[0]).toMatchObject({ code: 'redundant-constraint', text: `${head} ${after}` });
  });

  test('of two equal disjuncts only the later is reported', () => {
    expect(reportsOf(`${head} a: { x < 1 } | b: { 2x < 2 }`).map(({ code, text }) => [code, text])).toEqual([
      ['subsumed', 'b: { 2x < 2 }'],
    ]);
  });

  test('the last disjunct is not removed, and { true } is not redundant', () => {
    expect(reportsOf(`${head} { false }`).map(({ code }) => code)).toEqual(['empty']);
    expect(fixesOf(`${head} { false }`)).toEqual([]);
    expect(reportsOf(`${head} { true }`)).toEqual([]);
  });

  test('no fix touches a broken disjunct', () => {
    expect(fixesOf(`${head} { false } | { x < } | { x < 0 } | { x >= 0 }`).map(({ text }) => text)).toEqual([
      `${head} { false } | { x < } | { }`,
      `${head} | { x < } | { x < 0 } | { x >= 0 }`,
    ]);
  });
});

test('whatever the layout, a rewrite keeps every comment and says the same as without them', () => {
  const bodies = [
    '0 <= x <= 1 , y = 0',
    '1 <= x <= 2 , y = 0 ,',
    'x >= 2 and y = 0 and x >= 1',
    'false',
    '0 <= x\t\t+\t\ty <= 5',
    '5 <= x\t\t+\t\ty <= 9',
    'x = 1 , y = 0',
    '0 <= y <= x <= 9 , y < x - 1',
  ];
  const words = fc
    .array(fc.tuple(fc.boolean(), fc.constantFrom(...bodies)), { minLength: 2, maxLength: 5 })
    .map((disjuncts) =>
      `${head} ${disjuncts.map(([labelled, body], i) => `${labelled ? `d${i} : ` : ''}{ ${body} }`).join(' | ')}`.split(
        ' ',
      ),
    );
  const gap = fc.constantFrom(' ', ' ', ' ', '  ', '\n', '\r\n\t', ' /*#*/ ', '/*#\n*/', ' //#\n  ', '\n  //#\n');
  const code = (text) =>
    text
      .replace(/\/\*[^]*?\*\/|\/\/.*|\s/g, '')
      .replace(/=\|/, '=')
      .replace(/and/g, ',')
      .replace(/,}/g, '}');
  fc.assert(
    fc.property(words, fc.infiniteStream(gap), (list, gaps) => {
      const text = list.map((word, i) => word + gaps.next().value.replace('#', i)).join('');
      const rewrites = (source) => [merged(source), ...fixesOf(source).map((fix) => fix.text)];
      const plain = rewrites(list.join(' '));
      rewrites(text).forEach((result, i) => {
        expect(errorsOf(result)).toEqual([]);
        expect(commentsOf(result)).toEqual(commentsOf(text));
        expect(code(result)).toBe(code(plain[i]));
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});
