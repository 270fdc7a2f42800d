import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { format } from '../../server/src/language/writing/format';
import { polyjoin } from '../support/cli';
import { commentsOf, reportsOf } from '../support/poly';

const formatted = (text) => applyEdits(text, format(parseDocument(text)));

test.each([
  [
    'powerset P (x,y):int  box={-x<=-3/ 4,2y- 1>0}||{};',
    'powerset P(x, y): int box = { -x <= -3/4, 2y - 1 > 0 } | { };\n',
  ],
  [
    '\n\npowerset P(x)=a:{x<1}| // one\n\n\n  long:hull{point (1,)} // two\n\n\n',
    'powerset P(x) =\n  | a:    { x < 1 } // one\n\n  | long: hull { point(1,) } // two\n',
  ],
  [
    'powerset P(x)={\r\nx<1, // one\r\n// own\r\nx>0\r\n}',
    'powerset P(x) =\r\n  | {\r\n      x < 1, // one\r\n      // own\r\n      x > 0\r\n    }\r\n',
  ],
  ['powerset P(x)={x<}\npowerset Q(e1)={2 e1<1}', 'powerset P(x)={x<}\npowerset Q(e1) = { 2 e1 < 1 }\n'],
  [
    'powerset A(x)={}let L (x):box=not(A|A (-x+1))-join (A)&exists y,z :{-y<2z} ;assert{}!=L',
    'powerset A(x) = { }\nlet L(x): box = not (A | A(-x + 1)) - join(A) & exists y, z: { -y < 2z };\nassert { } != L\n',
  ],
  [
    'let L(x)=\n{x<1} // one\n        -(\n// own\n{x<0}|\n{}\n)\nlet M=L  &\nassert L=L',
    'let L(x) =\n  { x < 1 } // one\n  - (\n    // own\n    { x < 0 } |\n    { }\n  )\nlet M=L  &\nassert L = L\n',
  ],
  [
    'powerset P(x,y):int circular (8)={x in(1) .. 7by +2,y in -0..(3)by(3)}',
    'powerset P(x, y): int circular(8) = { x in (1)..7 by +2, y in -0..(3) by (3) }\n',
  ],
  ['\uFEFF\n// one\npowerset P={}', '\uFEFF// one\npowerset P = { }\n'],
  ['', ''],
])('%j', (before, after) => {
  expect(formatted(before)).toBe(after);
});

test('formatting is idempotent, and keeps comments and findings', () => {
  const words =
    'powerset P ( x , y ) : bds = a : { 0 <= x <= 1 , - y < 2 * ( 1 + 1 ) } or { false } | bb : { x = 1 , y = 0 , } ; powerset Q ( t ) = | hull { point ( - 1 ) } | { t < 0 } let L ( t ) = not ( Q - Q ( - t + 1 ) ) & exists u , v : join ( { u < t } ) ; assert ( L ) <= Q | L'.split(
      ' ',
    );
  const gap = fc.constantFrom(
    ' ',
    ' ',
    ' ',
    ' ',
    ' ',
    ' ',
    '\t ',
    '\n',
    '\n\n\n',
    ' /*#*/ ',
    '/*#\n*/',
    ' //#\n  ',
    '\n  //#\n',
    ' /* poly-ignore */ ',
    ' // poly-ignore\n',
    '\n// poly-ignore\n',
  );
  const findings = (text) => reportsOf(text).map(({ code, message }) => `${code} ${message.replace(/\s/g, '')}`);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(words.length), gap), { maxLength: 12 }), (changes) => {
      const gaps = new Map(changes);
      const text = [...words, ''].map((word, i) => (gaps.get(i) ?? ' ').replace('#', i) + word).join('');
      const once = formatted(text);
      expect(formatted(once)).toBe(once);
      expect(commentsOf(once)).toEqual(commentsOf(text));
      expect(findings(once)).toEqual(findings(text));
    }),
    { seed: 6, numRuns: 1000 },
  );
});

test('fmt --check names the files that differ', () => {
  expect(polyjoin(['fmt', '-'], { input: 'powerset P={}' })).toMatchObject({ status: 0, stdout: 'powerset P = { }\n' });
  expect(polyjoin(['fmt', '--check', '-'], { input: 'powerset P={}' })).toMatchObject({
    status: 1,
    stdout: '<stdin>\n',
  });
  expect(polyjoin(['fmt', '--check', '-'], { input: 'powerset P = { }\n' })).toMatchObject({ status: 0, stdout: '' });
});
