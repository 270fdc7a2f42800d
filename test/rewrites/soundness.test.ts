import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Finding } from '../../server/src/analysis/findings/finding';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { BY_PAIRS } from '../../server/src/rewrites/merge';
import { fixFor } from '../../server/src/rewrites/quick-fixes';
import { FAMILIES, nameOf, powersets } from '../support/arbitraries';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { hullPowersets, respelled } from '../support/arbitraries-text';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { analyse, errorsOf, merged, mergeOf } from '../support/poly';

const SOURCES = [
  ...FAMILIES.map((family) => ({
    name: nameOf(family),
    // Twelve disjuncts are more than one leaf of the bounds tree holds.
    texts: respelled(
      fc.oneof(powersets(family, 3), powersets(family, 4), powersets(family, 5, [2, 3]), powersets(family, 12, [1, 2])),
    ),
  })),
  { name: 'hulls', texts: hullPowersets },
];

function read(text: string): { oracle: Oracle; disjuncts: string[] } {
  const [powerset] = readPowersets(text);
  return { oracle: new Oracle(powerset), disjuncts: powerset.disjuncts };
}

const areMergeable = (oracle: Oracle, a: string, b: string): boolean =>
  !oracle.contains(a, b) && !oracle.contains(b, a) && oracle.isExact([a, b]);

/** The disjuncts after a rewrite, which must hold the same points. */
function expectSameSet(before: string, after: string): string[] {
  const { oracle, disjuncts } = read(before);
  const rewritten = read(after).disjuncts;
  expect(errorsOf(after), after).toEqual([]);
  expect(oracle.sameUnion(disjuncts, rewritten), after).toBe(true);
  return rewritten;
}

function expectMinimalJoins(oracle: Oracle, before: readonly string[], after: readonly string[]): void {
  for (const join of after.filter((disjunct) => !before.includes(disjunct)))
    expect(oracle.redundant(join), join).toEqual([]);
}

function isTrue(oracle: Oracle, disjuncts: readonly string[], { code, disjunct, partners, atom }: Finding): boolean {
  const [own, partner] = [disjuncts[disjunct], disjuncts[partners[0]]];
  if (code === 'empty') return oracle.isEmpty(own);
  if (code === 'mergeable') return areMergeable(oracle, own, partner);
  // Of two equal disjuncts, only the later.
  if (code === 'subsumed')
    return oracle.contains(partner, own) && (partners[0] < disjunct || !oracle.contains(own, partner));
  return (
    code === 'redundant-constraint' && oracle.contains([oracle.rows(own)[atom!]], oracle.rows(own).toSpliced(atom!, 1))
  );
}

describe.each(SOURCES)('$name', PATIENCE, ({ texts }) => {
  it('has only true findings, and no fix changes the set', () => {
    forAll(
      texts,
      10,
      (text, note) => {
        const { oracle, disjuncts } = read(text);
        const document = parseDocument(text);
        for (const finding of analyse(document, new ShapeStore())) {
          note(finding.code);
          expect(isTrue(oracle, disjuncts, finding), `${finding.code} on disjunct ${finding.disjunct}`).toBe(true);
          const after = applyEdits(text, fixFor(document, finding)!.edits);
          const rewritten = expectSameSet(text, after);
          expect(rewritten, after).toHaveLength(disjuncts.length - (finding.atom === undefined ? 1 : 0));
          if (finding.code === 'mergeable') expectMinimalJoins(oracle, disjuncts, rewritten);
        }
      },
      ['mergeable', 'subsumed'],
    );
  });

  it('misses no finding', () => {
    forAll(texts, 10, (text) => {
      const { oracle, disjuncts } = read(text);
      const findings = analyse(parseDocument(text), new ShapeStore());
      disjuncts.forEach((own, i) => {
        const has = (code: string): Finding[] =>
          findings.filter((finding) => finding.code === code && finding.disjunct === i);
        const empty = oracle.isEmpty(own);
        expect(has('empty').length, `empty on ${i}`).toBe(Number(empty));
        if (empty) return;
        const subsumed = disjuncts.some(
          (other, j) => j !== i && oracle.contains(other, own) && (j < i || !oracle.contains(own, other)),
        );
        expect(has('subsumed').length, `subsumed on ${i}`).toBe(Number(subsumed));
        const shown = findings.some(
          ({ code, disjunct, partners }) => code === 'mergeable' && [disjunct, ...partners].includes(i),
        );
        if (!subsumed && !shown)
          expect(
            disjuncts.filter((other) => areMergeable(oracle, own, other)),
            `partners of ${i}`,
          ).toEqual([]);

        // All the faded constraints can go at once, and then no other can. A lone true one is a way to write the whole space.
        const rows = oracle.rows(own);
        if (own.startsWith('hull') || (rows.length === 1 && rows[0].a.every((c) => c === 0n))) return;
        const rest = rows.filter((_, atom) => !has('redundant-constraint').some((finding) => finding.atom === atom));
        expect([oracle.contains(own, rest), oracle.redundant(rest)], `redundancy in ${i}`).toEqual([true, []]);
      });
    });
  });

  it('merges to the same set with nothing left to do', () => {
    forAll(
      texts,
      12,
      (text, note) => {
        const { oracle, disjuncts } = read(text);
        const after = merged(text);
        const left = expectSameSet(text, after);
        expectMinimalJoins(oracle, disjuncts, left);
        left.forEach((a, i) => {
          if (left.length > 1) expect(oracle.isEmpty(a), after).toBe(false);
          // Nested shapes have an exact join too.
          for (const b of left.slice(0, i)) expect(oracle.isExact([a, b]), after).toBe(false);
        });
        expect(merged(after)).toBe(after);
        if (left.length > 1) note('several left');
        if (left.some((disjunct) => !disjuncts.includes(disjunct))) note('joined');
      },
      ['several left', 'joined'],
    );
  });

  it('keeps the set when the budget runs out, and says so', () => {
    forAll(fc.tuple(texts, fc.integer({ min: 0, max: 48 })), 5, ([text, exponent]) => {
      const { text: after, undecided } = mergeOf(text, BY_PAIRS, new ShapeStore(Math.round(10 * 2 ** (exponent / 4))));
      expectSameSet(text, after);
      if (undecided.length === 0) expect(after).toBe(merged(text));
    });
  });
});
