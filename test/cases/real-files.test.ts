import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allHoldAt } from '../../server/src/domains/constraint';
import { generatorsOf } from '../../server/src/domains/polyhedra/generators';
import { PolyhedraDomain } from '../../server/src/domains/polyhedra/polyhedra-domain';
import { FORMATS, guessFormat } from '../../server/src/formats/formats';
import { systemOf } from '../../server/src/language/meaning/body';
import { parseDocument } from '../../server/src/language/meaning/document';
import { DEFAULT_BUDGET } from '../../server/src/numbers/budget';
import { convert } from '../../server/src/rewrites/convert';
import { errorsOf, mergedFully } from '../support/poly';
import { simplify } from '../../server/src/rewrites/simplify';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { dataPath, readData, TEST_DATA } from '../support/test-data';

function converted(text, from, to) {
  const { value, problem } = convert(text, { from, to }, DEFAULT_BUDGET);
  return { value: value?.text, problem };
}

const imported = (text) => converted(text, guessFormat(text).format, 'poly');
const powersetsIn = (file) => parseDocument(imported(readData(`real/${file}`)).value).powersets;

/** The entries of a line of SOURCES.md such as "Facets: `name` 56, …". */
function stated(heading) {
  const line = new RegExp(`^${heading}: .*`, 'm').exec(readData('real/SOURCES.md'))[0];
  const entries = [...line.matchAll(/`(.+?)` (none|[\d,]*\d)(?: and (\d+) ray)?/g)];
  expect(entries.length).toBeGreaterThan(0);
  return entries.map(([, name, count, rays]) => ({
    name,
    count: Number(count.replace('none', '0').replaceAll(',', '')),
    rays: Number(rays ?? 0),
  }));
}

describe.skipIf(!TEST_DATA)('other tools’ files', () => {
  test('each converts to a text without errors', () => {
    for (const file of ['imitator', 'cdd', 'tchecker'].flatMap((folder) =>
      readdirSync(dataPath(`real/${folder}`)).map((name) => `real/${folder}/${name}`),
    )) {
      expect(errorsOf(imported(readData(file)).value), file).toEqual([]);
    }
  });

  test('the disjuncts, vertices and facets are as stated', () => {
    for (const { name, count } of stated('Disjuncts'))
      expect(powersetsIn(`imitator/${name}.res`)[0].disjuncts.length, name).toBe(count);
    const shapeIn = (file) => {
      const [{ scope, disjuncts }] = powersetsIn(`cdd/${file}`);
      const domain = new PolyhedraDomain(scope.variables.length);
      return { domain, shape: domain.fromConstraints(systemOf(disjuncts[0].parsed, domain.dimension)) };
    };
    for (const { name, count, rays } of stated('Vertices')) {
      const { domain, shape } = shapeIn(`${name}.ine`);
      const kinds = shape ? generatorsOf(shape.system, domain.dimension).map(({ kind }) => kind) : [];
      expect(kinds.sort(), name).toEqual([...Array(count).fill('point'), ...Array(rays).fill('ray')]);
    }
    for (const { name, count } of stated('Facets')) {
      const { domain, shape } = shapeIn(`${name}.ext`);
      expect(domain.constraints(shape).length, name).toBe(count);
    }
  });

  test('isl’s affine sets keep their points, and become one piece where their hull allows', () => {
    for (const { set, affine, one_piece: onePiece } of JSON.parse(readData('real/isl-tests.json'))) {
      if (!affine) continue;
      const { value } = imported(set);
      const { text, undecided } = mergedFully(value);
      const document = parseDocument(text);
      const [[before], [after]] = [value, document.text].map(readPowersets);
      expect([undecided, new Oracle(before).sameUnion(before.disjuncts, after.disjuncts)], set).toEqual([[], true]);
      if (onePiece) expect(after.disjuncts.length, set).toBe(1);
    }
  });

  test('isl’s and Polly’s sets that round are read, unless a divisor is huge, and simplify to the same points', () => {
    const sets = [
      ...JSON.parse(readData('real/isl-tests.json')).map(({ set }) => set),
      ...readData('real/polly-sets.txt').split('\n'),
    ].filter((set) => /\b(exists|floor|mod)\b|%/.test(set) && !/\/\d{4}/.test(set));
    expect(sets.length).toBeGreaterThan(50);
    const read = (text) => FORMATS.isl.read(text, { integer: true, budget: DEFAULT_BUDGET });
    const holds = ({ shapes }, point) => shapes.some(({ constraints }) => allHoldAt(constraints, point));
    for (const set of sets) {
      const [before, after] = [set, simplify(set, { from: 'isl' }, DEFAULT_BUDGET / 10).text].map(read);
      for (const [i, own] of before.entries()) {
        const coordinates = fc.tuple(...own.variables.map(() => fc.integer({ min: -12, max: 36 })));
        const points = fc.sample(coordinates, { seed: 1, numRuns: 500 }).map((point) => [1, ...point]);
        expect(
          points.filter((point) => holds(own, point) !== holds(after[i], point)),
          set,
        ).toEqual([]);
      }
    }
  }, 120_000);

  test('the zone graphs have the stated states and zones, before and after merging', () => {
    const entries = [...readData('real/SOURCES.md').matchAll(/`([\w-]+)` (\d+), ([\d,]+), (\d+)[;.]/g)];
    expect(entries.length).toBe(readdirSync(dataPath('real/tchecker')).length);
    const zonesIn = ({ powersets }) => powersets.reduce((sum, { disjuncts }) => sum + disjuncts.length, 0);
    for (const [, name, ...counts] of entries) {
      const document = parseDocument(imported(readData(`real/tchecker/${name}.dot`)).value);
      const merged = parseDocument(mergedFully(document.text).text);
      expect([document.powersets.length, zonesIn(document), zonesIn(merged)], name).toEqual(
        counts.map((count) => Number(count.replaceAll(',', ''))),
      );
    }
  }, 60_000);

  test('isl’s and Polly’s affine sets keep their space and their points, there and back and simplified', () => {
    const sets = [
      ...JSON.parse(readData('real/isl-tests.json')).map(({ set }) => set),
      ...readData('real/polly-sets.txt').split('\n'),
    ].filter((set) => set !== '' && !/\b(exists|floor|mod|rat)\b|%/.test(set));
    expect(sets.length).toBeGreaterThan(1_000);
    const outline = (text) => text.match(/^\/\/ isl.*|^powerset [^:]*/gm);
    for (const set of sets) {
      const poly = imported(set).value;
      const before = readPowersets(poly);
      for (const text of [converted(poly, 'poly', 'isl').value, simplify(set, { from: 'isl' }, DEFAULT_BUDGET).text]) {
        const again = converted(text, 'isl', 'poly').value;
        expect(outline(again), set).toEqual(outline(poly));
        if (again === poly) continue;
        readPowersets(again).forEach(({ disjuncts }, i) =>
          expect(new Oracle(before[i]).sameUnion(before[i].disjuncts, disjuncts), set).toBe(true),
        );
      }
    }
  }, 120_000);
});
