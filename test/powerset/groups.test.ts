import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseGroups } from '../../server/src/analysis/findings/groups';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { analyse, merged, mergedFully } from '../support/poly';
import { fixFor } from '../../server/src/rewrites/quick-fixes';
import { forAll, PATIENCE } from '../support/arbitraries-run';
import { polyjoin } from '../support/cli';
import { Oracle } from '../support/oracle';
import { randomFrom } from '../support/random';
import { dataPath, TEST_DATA } from '../support/test-data';

const fully = (text) => mergedFully(text).text;
const bodiesOf = (text) => text.match(/{.*?}/g);
const subsets = (list) => list.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

const rectangle = ([left, right, bottom, top]) => `${left} <= x <= ${right}, ${bottom} <= y <= ${top}`;
const PINWHEEL = [
  [0, 2, 0, 1],
  [2, 3, 0, 2],
  [1, 3, 2, 3],
  [0, 1, 1, 3],
  [1, 2, 1, 2],
];

/** Pieces in which no pair merges, some dropped or moved, among random others. */
function powersets(domain) {
  const doubled = PINWHEEL.map((sides) =>
    rectangle(sides.map((side, i) => (domain.startsWith('int') ? 2 * side - (i & 1) : side))),
  );
  const fan = ['x >= 0, y >= 0', 'x < 0, x - y < 0', 'y < 0, x - y >= 0'].map(
    (wedge) => `${wedge}, ${rectangle([-2, 2, -2, 2])}`,
  );
  const other = fc
    .tuple(fc.nat(4), fc.integer({ min: 1, max: 3 }), fc.nat(4), fc.integer({ min: 1, max: 3 }))
    .map(([x, width, y, height]) => rectangle([x - 1, x + width - 1, y - 1, y + height - 1]));
  return fc
    .tuple(
      fc.constantFrom(doubled, /box|strided/.test(domain) ? doubled : fan),
      fc.nat(11),
      fc.array(other, { maxLength: 2 }),
      fc.nat(),
    )
    .map(([pieces, dropped, others, seed]) => randomFrom(seed).shuffled([...pieces.toSpliced(dropped, 1), ...others]))
    .map((bodies) => `powerset P(x, y): ${domain} =\n${bodies.map((body) => `  | { ${body} }\n`).join('')}`);
}

describe.each(['box', 'bds', 'octagon', 'polyhedron', 'int box', 'int octagon', 'int polyhedron', 'int strided'])(
  '%s',
  (domain) => {
    const oracle = new Oracle({ variables: ['x', 'y'], domain });
    // An exact join in a narrower domain is one in these too.
    const narrower = new Oracle({
      variables: ['x', 'y'],
      domain: { 'int polyhedron': 'int octagon', 'int strided': 'int box' }[domain] ?? domain,
    });

    test('merging fully keeps the points, and leaves no exact group and nothing covered', PATIENCE, () =>
      forAll(
        powersets(domain),
        12,
        (text, note) => {
          const result = fully(text);
          const after = bodiesOf(result);
          expect(oracle.sameUnion(bodiesOf(text), after)).toBe(true);
          expect(subsets(after).filter((set) => set.length > 1 && narrower.isExact(set))).toEqual([]);
          expect(after.filter((body, i) => oracle.covers(after.toSpliced(i, 1), body))).toEqual([]);
          expect(fully(result)).toBe(result);
          if (after.length < bodiesOf(merged(text)).length) note('better');
        },
        ['better'],
      ),
    );

    test('covered disjuncts are all found, and no fix changes the points', PATIENCE, () =>
      forAll(
        powersets(domain),
        12,
        (text, note) => {
          const [document, store, bodies] = [parseDocument(text), new ShapeStore(), bodiesOf(text)];
          const pairs = analyse(document, store);
          const findings = analyseGroups(document, store, pairs);
          for (const finding of findings) {
            expect(oracle.sameUnion(bodies, bodiesOf(applyEdits(text, fixFor(document, finding).edits)))).toBe(true);
            note(finding.code);
          }
          const standing = [...bodies.keys()].filter(
            (i) => !pairs.some(({ code, disjunct }) => code === 'subsumed' && disjunct === i),
          );
          const covered = standing.filter((i) =>
            oracle.covers(
              standing.filter((j) => j !== i).map((j) => bodies[j]),
              bodies[i],
            ),
          );
          expect(findings.filter(({ code }) => code === 'covered').map(({ disjunct }) => disjunct)).toEqual(covered);
        },
        ['mergeable-group'],
      ),
    );
  },
);

const pinwheels = (count) =>
  Array.from({ length: count }, (_, k) =>
    PINWHEEL.map(
      ([left, right, bottom, top]) => `  | { ${rectangle([left + 5 * k, right + 5 * k, bottom, top])} }\n`,
    ).join(''),
  ).join('');

test('a large powerset is minimised too', () => {
  const input = `powerset Many(x, y): box =\n${pinwheels(20)}`;
  const { status, stdout, stderr } = polyjoin(['merge', '--full', '-'], { input });
  expect([status, bodiesOf(stdout).length]).toEqual([0, 20]);
  expect(stderr).toContain('Many: 20 disjuncts, the fewest possible.');
  expect(polyjoin(['check', '-'], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('[mergeable-group]'),
  });
});

test('poly-ignore keeps a disjunct out of groups', () => {
  const text = `// poly-ignore mergeable-group\npowerset P(x, y): box =\n${pinwheels(1)}`;
  expect(fully(text)).toBe(text);
});

test.skipIf(!TEST_DATA)('merge --full reaches the count in each name of groups.poly', () => {
  const { powersets: results } = parseDocument(polyjoin(['merge', '--full', dataPath('cases/groups.poly')]).stdout);
  expect(results.length).toBeGreaterThan(0);
  for (const { name, disjuncts } of results) expect(name).toMatch(new RegExp(`_${disjuncts.length}$`));
});

test('a subsumed disjunct that is ignored is not dropped as covered', () => {
  const text =
    'powerset P(x, y): box =\n| { x <= 4, y <= 4 }\n| { x = 4, y = 4 } // poly-ignore subsumed\n| { x >= 3, y >= 3 }';
  expect(fully(text)).toBe(text);
});

test('boxes declared as polyhedra join as polyhedra', () => {
  const sides = [
    [0, 1, 0, 1],
    [1, 2, 1, 2],
    [1, 9, 0.5, 1],
    [1, 1.5, -9, 1],
    [-9, 1, 1, 1.5],
    [0.5, 1, 1, 9],
  ];
  const left = (domain) =>
    bodiesOf(fully(`powerset P(x, y): ${domain} = ${sides.map((side) => `{ ${rectangle(side)} }`).join(' | ')}`))
      .length;
  expect([left('box'), left('polyhedron')]).toEqual([6, 5]);
});
