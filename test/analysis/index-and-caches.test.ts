import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Reader } from '../../server/src/analysis/incremental/reader';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { parseDocument } from '../../server/src/language/meaning/document';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { BoundsTree } from '../../server/src/powerset/index/bounds-tree';
import { DisjunctIndex } from '../../server/src/powerset/index/disjunct-index';
import { Overlaps } from '../../server/src/powerset/index/overlaps';
import { BY_PAIRS, merged } from '../../server/src/rewrites/merge';
import { DOMAINS } from '../support/arbitraries-algebra';
import { analyse } from '../support/poly';

afterEach(() => vi.restoreAllMocks());

function tryingAllPairs(work) {
  vi.spyOn(DisjunctIndex.prototype, 'withinReach').mockImplementation(function (own, least = 0) {
    return this.slots().filter((slot) => slot !== own && slot >= least);
  });
  vi.spyOn(DisjunctIndex.prototype, 'someAround').mockImplementation(function (_, holds) {
    return this.slots().some(holds);
  });
  vi.spyOn(Overlaps, 'among').mockReturnValue(undefined);
  try {
    return work();
  } finally {
    vi.restoreAllMocks();
  }
}

const DIAGONALS = {
  box: [],
  strided: [],
  bds: ['x - y'],
  octagon: ['x - y', 'x + y'],
  polyhedron: ['x - y', 'x + 2*y'],
};

/** Cells of a small grid, some unbounded; `unit` and `origin` carry the grid to where doubles fail. */
function disjuncts(domain, [unit, origin]) {
  const at = (value) => `${origin} + ${value}*${unit}`;
  const side = (name) =>
    fc
      .tuple(fc.nat(5), fc.nat(2), fc.nat(11), fc.nat(11))
      .map(([low, width, left, right]) => [
        ...(left === 0 ? [] : [`${at(low)} ${left === 1 ? '<' : '<='} ${name}`]),
        ...(right === 0 ? [] : [`${name} ${right === 1 ? '<' : '<='} ${at(low + width)}`]),
      ]);
  const diagonal = fc
    .tuple(fc.nat(4), fc.constantFrom('<=', '>='), fc.integer({ min: -2, max: 6 }))
    .map(([which, relation, bound]) => {
      const form = DIAGONALS[domain.replace('int ', '')][which];
      return form ? [`${form.replace(/[xy]/g, (name) => `(${name} - ${origin})`)} ${relation} ${bound}*${unit}`] : [];
    });
  return fc.tuple(side('x'), side('y'), diagonal).map((parts) => `{ ${parts.flat().join(', ')} }`);
}

const GRIDS = [
  ['1', '0'],
  ['1', '0'],
  ['1', '9007199254740990'],
  ['1/3', '1e40'],
  ['1e400', '0'],
  ['1e-400', '0'],
];

test.each(DOMAINS)('%s: the index and the caches change no finding, whatever the edits', (domain) => {
  const codes = new Set();
  const histories = fc
    .constantFrom(...GRIDS)
    .chain((grid) =>
      fc.tuple(
        fc.array(disjuncts(domain, grid), { minLength: 10, maxLength: 24 }),
        fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.option(disjuncts(domain, grid))), { minLength: 3, maxLength: 3 }),
      ),
    );
  fc.assert(
    fc.property(histories, ([start, edits]) => {
      const [reader, store, bodies] = [new Reader(true), new ShapeStore(DEFAULT_BUDGET, true), [...start]];
      for (const [at, removed, added] of edits) {
        bodies.splice(at % bodies.length, removed, added ?? bodies[(at >> 8) % bodies.length]);
        const text = `powerset P(x, y): ${domain} = ${bodies.join('\n| ')}`;
        const answers = (document, shapes) => ({
          findings: analyse(document, shapes)
            .map((finding) => JSON.stringify(finding, (_, value) => (typeof value === 'bigint' ? `${value}` : value)))
            .sort(),
          merged: merged(BY_PAIRS, document, shapes).map(({ merge }) => merge),
        });
        const quick = answers(reader.read(text), store);
        expect(quick).toEqual(tryingAllPairs(() => answers(parseDocument(text), new ShapeStore())));
        for (const finding of quick.findings) codes.add(JSON.parse(finding).code);
      }
    }),
    { seed: 4, numRuns: 12 },
  );
  expect([...codes]).toEqual(expect.arrayContaining(['mergeable', 'subsumed']));
});

test('the tree finds just the open boxes that meet a query, as they grow and go', () => {
  const end = (infinity) => fc.oneof({ weight: 9, arbitrary: fc.nat(20) }, fc.constant(infinity));
  const box = fc
    .tuple(end(-Infinity), end(Infinity), end(-Infinity), end(Infinity))
    .map(([a, b, c, d]) => [Math.min(a, b), Math.max(a, b), Math.min(c, d), Math.max(c, d)]);
  fc.assert(
    fc.property(
      fc.array(box, { minLength: 1, maxLength: 150, size: 'max' }),
      fc.array(fc.tuple(fc.nat(), fc.option(box))),
      box,
      (start, changes, query) => {
        const boxes = [...start];
        const tree = new BoundsTree([...boxes]);
        for (const [at, other] of changes) {
          const entry = at % boxes.length;
          if (!boxes[entry]) continue;
          boxes[entry] = other?.map((value, i) => (i & 1 ? Math.max : Math.min)(value, boxes[entry][i]));
          if (other) tree.grow(entry, boxes[entry]);
          else tree.remove(entry);
        }
        const found = new Set();
        tree.someMeeting(query, (entry) => !found.add(entry));
        expect(found).toEqual(
          new Set(
            [...boxes.keys()].filter((entry) =>
              [0, 2].every((i) => boxes[entry]?.[i] < query[i + 1] && query[i] < boxes[entry][i + 1]),
            ),
          ),
        );
      },
    ),
    { seed: 5, numRuns: 100 },
  );
});

test('after an edit, only the changed disjunct is closed again', () => {
  const text = (last) =>
    `powerset P(x, y): bds = { x - y <= 0, x <= 1 } | { x - y >= 5 } | { x = ${last}, y = ${last} }`;
  const [reader, store] = [new Reader(), new ShapeStore(DEFAULT_BUDGET, true)];
  const first = reader.read(text(7));
  analyse(first, store);
  const closures = vi.spyOn(store.shapesOf(first, first.powersets[0]).manager.domain, 'fromConstraints');
  analyse(reader.read(text(8)), store);
  expect(closures).toHaveBeenCalledTimes(1);
});

test.each([
  ['thin integer polyhedra far apart', 'int polyhedron = { x = 0, y = 0 } | { x = 100, y = 1 }'],
  ['neighbours that doubles round apart', 'int box = { x <= 18014398509481986 } | { x >= 18014398509481987 }'],
])('the index offers %s', (_, declaration) => {
  expect(analyse(parseDocument(`powerset P(x, y): ${declaration}`), new ShapeStore())).toMatchObject([
    { code: 'mergeable' },
  ]);
});
