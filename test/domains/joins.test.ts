import { describe, it } from 'vitest';
import { isProper, powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { checkJoin } from './join-check';
import { SUBJECTS } from './subjects';

describe.each(SUBJECTS)('$name', PATIENCE, (subject) => {
  it('finds the least join of two shapes, whether it is exact, and a witness if not', () => {
    forAll(
      powersets(subject, 2).filter(isProper),
      45,
      (sample, note) => note(checkJoin(subject.create(sample.variables.length), sample)),
      ['exact', 'inexact'],
    );
  });

  it('does the same for four, which may be empty or nested', () => {
    forAll(
      powersets(subject, 4, [1, 2, 2, 3]),
      15,
      (sample, note) => note(checkJoin(subject.create(sample.variables.length), sample)),
      ['inexact'],
    );
  });
});
