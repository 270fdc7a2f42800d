import fc from 'fast-check';
import { expect, test } from 'vitest';
import { difference } from '../../server/src/language/text/lines';
import { applyEdits } from '../../server/src/language/text/span';
import { forAll } from '../support/arbitraries-run';

test('the difference of two texts turns one into the other, without splitting a line end', () => {
  const text = fc.array(fc.constantFrom('a', 'b', '\n', '\r\n')).map((pieces) => pieces.join(''));
  forAll(fc.tuple(text, text), 500, ([before, after]) => {
    const edits = difference(before, after);
    expect(applyEdits(before, edits)).toBe(after);
    for (const offset of edits.flatMap(({ start, end }) => [start, end]))
      expect(before.slice(Math.max(0, offset - 1), offset + 1)).not.toBe('\r\n');
  });
});
