import { expect, test } from 'vitest';
import { randomFrom } from '../support/random';
import { fuzzClauses, fuzzImporters, fuzzPoly, fuzzServer } from './targets';

test.each([
  ['.poly texts', fuzzPoly],
  ['the importers', fuzzImporters],
  ['Horn clauses', fuzzClauses],
])('fuzzing %s finds no fault', (_, fuzz) => {
  for (let seed = 0; seed < 200; seed++) expect(() => fuzz(randomFrom(seed))).not.toThrow();
});

test('fuzzing the server finds no fault', () => expect(fuzzServer(randomFrom(0), 100)).resolves.toBeUndefined());
