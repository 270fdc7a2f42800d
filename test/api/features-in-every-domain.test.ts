// Every feature, in the domains that are restricted, periodic or circular. Sets are compared on a grid of points.

import { describe, expect, test } from 'vitest';
import {
  AdoptedResults,
  computationsOn,
  DocumentHost,
  format,
  highlightsIn,
  nameAt,
  rename,
  suggestionsAt,
} from '../../server/src/api';
import { Powerset } from '../../server/src/api/library';
import { applyEdits } from '../../server/src/language/text/span';
import { drawScene } from '../../server/src/views/pictures/scene';
import { PALETTES } from '../../server/src/views/pictures/svg';
import { PATIENCE } from '../support/arbitraries-run';
import { gridPoints } from '../support/grid';
import { Oracle } from '../support/oracle';
import { errorsOf } from '../support/poly';
import { randomFrom } from '../support/random';
import { pointsOfWords, randomRange } from '../support/words';

const parsed = (text) => new DocumentHost(text).document;
const renamed = (text, at, name) => {
  const document = parsed(text);
  return applyEdits(text, rename(document, nameAt(document, text.indexOf(at)), name).edits);
};

const NAMES = ['x', 'y', 'z'];

const frame = (random) => NAMES.map((name) => `${random.pick([-2, -2, 0])} <= ${name} <= ${random.pick([0, 1, 2, 2])}`);
const cutBy = (forms) => (random) => [
  ...frame(random),
  `${random.pick(forms)} ${random.pick(['<', '<=', '>=', '>'])} ${random.below(2)}`,
];

const DOMAINS = {
  tvpi: cutBy(['x + 2*y', 'y - 3*z', 'x']),
  octahedron: cutBy(['x + y - z', 'x - y', 'z']),
  'template(2*x + y, y - z)': cutBy(['2*x + y', 'y - z', 'x']),
  'int pentagon': (random) => [...frame(random), random.pick(['x < y', 'y < z', 'z < x', 'y < x', 'true'])],
  'int lattice': (random) => [
    ...frame(random),
    random.pick(['x + y = 0 mod 2', 'x + y = 1 mod 2', 'y - z = 1 mod 3', 'x + 2*z <= 1']),
  ],
  'int circular(2)': (random) => NAMES.filter(() => random.below(4)).map((name) => randomRange(random, name, 4)),
};

describe.each(Object.entries(DOMAINS))('%s', PATIENCE, (domain, draw) => {
  const oracle = new Oracle({ variables: NAMES, domain });
  const grid = gridPoints(3, oracle.integer ? 3 : 4).map((point) =>
    point.map((value) => (oracle.integer ? value : value / 2)),
  );
  const pointsOf = (body) => {
    if (body.includes(' in ') || (domain.includes('circular') && !/[<=]/.test(body)))
      return pointsOfWords(body, NAMES, 4);
    const rows = oracle.rows(body);
    return grid.filter(([x, y, z]) => oracle.holds(rows, { x: `${x}`, y: `${y}`, z: `${z}` })).map(String);
  };
  const listed = (text) =>
    text
      .match(/\{.*?\}/g)
      .flatMap(pointsOf)
      .sort();
  const setOf = (text) => [...new Set(listed(text))];
  const powerset = (name, seed) => {
    const random = randomFrom(seed);
    const bodies = Array.from({ length: 5 }, () => `  | { ${draw(random).join(', ')} }\n`);
    return `powerset ${name}(x, y, z): ${domain} =\n${bodies.join('')}`;
  };
  const texts = [1, 2, 3, 4, 5].map((seed) => powerset('A', seed));

  test('every fix and every merge keeps the set, within the domain', () => {
    let fixed = 0;
    for (const text of texts) {
      const computations = computationsOn(text);
      const { findings } = computations.analyse();
      const results = new AdoptedResults(new DocumentHost(text));
      results.adopt(text, { findings: [...findings, ...computations.analyseGroups(findings).findings], results: [] });
      const { fixes } = results.quickFixes({ start: 0, end: text.length }, []);
      const rewritten = [
        ...fixes.map(({ edits }) => applyEdits(text, edits)),
        computations.mergeText(false).text,
        computations.simplify({ from: 'poly' }).text,
      ];
      fixed += fixes.length;
      const points = setOf(text);
      for (const result of rewritten) expect([errorsOf(result), setOf(result)], result).toEqual([[], points]);
    }
    expect(fixed).toBeGreaterThan(0);
  });

  test('under an assumption the points within it stay, in no more disjuncts', () => {
    let changed = 0;
    for (const [seed, text] of texts.entries()) {
      const given = powerset('G', 100 + seed)
        .split('\n')
        .slice(0, 3)
        .join('\n');
      const assumed = new Set(setOf(given));
      const [plain, result] = [undefined, given].map((own) =>
        computationsOn(text).simplify({ from: 'poly', given: own }),
      );
      const within = (own) => setOf(own).filter((point) => assumed.has(point));
      expect([result.errors, errorsOf(result.text), within(result.text)], result.text).toEqual([[], [], within(text)]);
      expect(result.sets[0].after).toBeLessThanOrEqual(plain.sets[0].after);
      if (result.text !== plain.text) changed++;
    }
    expect(changed).toBeGreaterThan(0);
  });

  test('disjoint pieces hold each point once', () => {
    for (const text of texts) {
      const { text: result, undecided } = computationsOn(text).simplify({ from: 'poly', disjoint: true });
      expect([errorsOf(result), undecided, listed(result)], result).toEqual([[], [], setOf(text)]);
    }
  });

  test('a let has the value of its expression, and assertions and the library agree', () => {
    for (const [seed, first] of texts.entries()) {
      const second = powerset('B', 10 + seed);
      const [a, b] = [first, second].map(setOf);
      // Pentagons lack the complement of x < y.
      const wide = domain === 'int pentagon' ? 'int bds' : domain;
      const text = `${first}${second}let Both(x, y, z): ${domain} = A & B\nlet Rest(x, y, z): ${wide} = A - B\nassert Both | Rest = A\n`;
      const computations = computationsOn(text);
      const [both, rest] = ['Both', 'Rest'].map((name) => computations.evaluate({ powerset: name }).text);
      expect([errorsOf(both + rest), setOf(both), setOf(rest)], text).toEqual([
        [],
        a.filter((point) => b.includes(point)),
        a.filter((point) => !b.includes(point)),
      ]);
      expect(computations.analyse().results.at(-1).status).toBe('true');
      expect(Powerset.parse(first).subtract(Powerset.parse(second)).compare(Powerset.parse(rest)).relation).toBe(
        'equal',
      );
    }
  });

  test('it comes back from SMT-LIB as the same set', () => {
    const { text: script } = computationsOn(texts[0]).convert({ from: 'poly', to: 'smtlib' });
    const back = computationsOn(script).convert({ from: 'smtlib', to: 'poly' });
    expect(setOf(back.text), back.text).toEqual(setOf(texts[0]));
  });

  test('hovers, why not and the preview have something to show', () => {
    const computations = computationsOn(texts[1]);
    const spans = parsed(texts[1]).powersets[0].disjuncts;
    const hovers = spans.map(({ start }) => computations.hover(start, { markdown: true, theme: 'dark' }).text);
    expect(hovers.join()).toContain(domain === 'int pentagon' ? 'The closed graph' : 'minimal constraint');
    const verdicts = spans.slice(1).map((_, i) => computations.verdict({ powerset: 0, disjuncts: [i, i + 1] }));
    expect(verdicts.some((verdict) => verdict.explanation?.gap)).toBe(true);
    for (const slice of [false, true]) {
      const scene = computations.scene({ type: 'powerset', index: 0 }, { axes: ['x', 'y'], slice });
      expect(drawScene(scene, 400, 300, PALETTES.dark)).toContain('data-shape');
    }
  });
});

test.each([
  ['int circular(3)', '{ x in 6..1, y in 0..4 by 4 }', 8],
  ['int lattice', '{ 0 <= x <= 3, 0 <= y <= 2, x + y = 0 mod 3 }', 4],
])('the picture of %s %s has its %i points', (domain, body, count) => {
  const scene = computationsOn(`powerset P(x, y): ${domain} = ${body}`).scene(
    { type: 'powerset', index: 0 },
    { axes: [] },
  );
  expect(drawScene(scene, 400, 300, PALETTES.dark)).toContain(`data-points="${count}"`);
});

test.each([
  ['x, y', 'whole'],
  ['x, y, z', 'projection'],
])('a let of words over %s is drawn as its ranges', (variables, view) => {
  const text = `let P(${variables}): int circular(3) = { x in 6..1, y in 0..4 by 4 }`;
  const scene = computationsOn(text).scene({ type: 'let', index: 0 }, { axes: ['x', 'y'] });
  expect(scene.view).toBe(view);
  expect(drawScene(scene, 400, 300, PALETTES.dark)).toContain('data-points="8"');
});

test('the name of a domain is coloured, and its brackets are not', () => {
  const text = 'powerset P(x): int circular(8) = { }\npowerset Q(x, y): template(x + y) = { }';
  const highlights = highlightsIn(parsed(text), { start: 0, end: text.length });
  expect(highlights.filter(({ kind }) => kind === 'domain').map(({ start, end }) => text.slice(start, end))).toEqual([
    'int',
    'circular',
    'template',
  ]);
});

test.each([
  ['powerset P(x, y): template(x + y /* sum */) = { x < y }', ['powerset P(x, y): polyhedron /* sum */ = { x < y }']],
  ['let P(x, y): template(x + y // sum\n) = { x < y }', ['let P(x, y): polyhedron // sum\n= { x < y }']],
  ['powerset P(x): int /* whole */ latice = { }', ['powerset P(x): int lattice /* whole */ = { }']],
  [
    'let P(speed): template(2*sped) = { }',
    ['let P(speed): template(2*speed) = { }', 'let P(speed, sped): template(2*sped) = { }'],
  ],
  ['powerset P(x): int circular(8) = { x <= 3 } | { x in 250..3 }', []],
  ['let P(x, y): int circular(8) = { x in 0..99, x <= y }', []],
  [
    'let P(x, y): int circular(8) = | { x <= y } | { y = 0 };',
    ['let P(x, y): int lattice = | { 0 <= x <= 255, 0 <= y <= 255 } & ({ x <= y } | { y = 0 });'],
  ],
])('the fixes of %j keep its comments and its points', (text, expected) => {
  const results = new AdoptedResults(new DocumentHost(text));
  results.adopt(text, computationsOn(text).analyse());
  const { fixes } = results.quickFixes({ start: 0, end: text.length }, []);
  expect(results.reports()).toMatchObject([{ severity: 'error' }]);
  expect(fixes.map(({ edits }) => applyEdits(text, edits))).toEqual(expected);
});

test('what may follow a range is said in the words of the language', () => {
  expect(errorsOf('powerset P(x): int circular(8) = { x in 0..2*3 }')).toMatchObject([
    { message: 'Expected “by”, “,” or “}”, but found “*”.' },
  ]);
});

test('a let of words is taken among the words', () => {
  const text = 'powerset A(x): int circular(4) = { x in 14..2 }\nlet B(x): int circular(4) = not A | { x in 15..15 }';
  expect(computationsOn(text).evaluate({ powerset: 'B' }).text).toBe(
    'powerset B(x): int circular(4) =\n  | { x in 3..13 }\n  | { x in 15..15 }\n',
  );
  const set = Powerset.parse('powerset A(x, y): int circular(4) = { x in 14..2 }');
  expect(
    [
      [15, 3],
      [16, 3],
      [15, 16],
      [3, 3],
    ].map((point) => set.has(point)),
  ).toEqual([true, false, false, false]);
  expect([
    set.rows().length,
    set.union(Powerset.parse('powerset B(x, y): int box = { x = 20, y = 0 }')).has([20, 0]),
  ]).toEqual([2, true]);
});

test('a template follows its variables', () => {
  const text = 'powerset P(x, y): template(2*x + y) = { 2*x + y <= 1 }';
  expect(renamed(text, 'x + y', 'w')).toBe(text.replaceAll('x', 'w'));
  const set = Powerset.fromRows({ variables: ['x', 'y', 'z'], domain: 'template(y - z)' }, [
    [{ coefficients: [0, 1, -1], relation: '<', bound: 0 }],
  ]);
  expect([String(set.exists(['x'])), set.exists(['y']).domain]).toEqual([
    'powerset P(y, z): template(y - z) = { y - z < 0 }',
    'polyhedron',
  ]);
});

test('in and by are words of a range, and names elsewhere', () => {
  const text = 'powerset P(in, by): int circular(4) = { in in 1..3, by in 2..6 by 2 }';
  expect([renamed(text, 'in,', 'v'), renamed(text, 'by)', 'v')]).toEqual([
    'powerset P(v, by): int circular(4) = { v in 1..3, by in 2..6 by 2 }',
    'powerset P(in, v): int circular(4) = { in in 1..3, v in 2..6 by 2 }',
  ]);
  expect(format(parsed(`${text}\n`))).toEqual([]);
});

test.each([
  ['powerset P(x): int ', 'circular(8)'],
  ['powerset P(x): ', 'template(x + y)'],
  ['powerset P(x, speed): template(x + ', 'speed'],
  ['powerset P(x): int circular(8) = { x ', 'in'],
  ['powerset P(x, y): int lattice = { x + y = 1 ', 'mod'],
])('after “%s” completion offers %s', (text, label) => {
  expect(suggestionsAt(parsed(text), text.length).map((suggestion) => suggestion.label)).toContain(label);
});

test.each([
  ['int circular = { }', 'wrong-arguments', 'int circular'],
  ['int circular(65) = { }', 'wrong-arguments', 'int circular'],
  ['int circular(w) = { }', 'wrong-arguments', 'int circular'],
  ['circular(8) = { }', 'unknown-domain', 'circular'],
  ['box(3) = { }', 'wrong-arguments', 'box'],
  ['template(3) = { }', 'wrong-arguments', 'template'],
  ['template(x + w) = { }', 'unknown-variable', 'w'],
  ['template(x + y) = { 2*x + 2*y < 1, x - y <= 0 }', 'outside-domain', 'x - y <= 0'],
  ['tvpi = { x + 7*y < 0, x + y + z <= 0 }', 'outside-domain', 'x + y + z <= 0'],
  ['octahedron = { 2*x + 2*y - 2*z < 1, 2*x + y <= 0 }', 'outside-domain', '2*x + y <= 0'],
  ['int pentagon = { x + 1 <= y, 2*y + 1 <= 2*z, x <= y }', 'outside-domain', 'x <= y'],
  ['int pentagon = { x + 2 <= y }', 'outside-domain', 'x + 2 <= y'],
  ['int pentagon = { x = y - 1 }', 'outside-domain', 'x = y - 1'],
  ['int pentagon = { x + y < 0 }', 'outside-domain', 'x + y < 0'],
  ['int circular(8) = { x <= 3 }', 'outside-domain', 'x <= 3'],
  ['int circular(8) = { x in 0..256 }', 'outside-domain', '256'],
  ['int circular(8) = { x in 0..3 by 0 }', 'bad-modulus', '0'],
  ['int circular(8) = { x in 0..3, x in 2..5 }', 'outside-domain', 'x in 2..5'],
  ['int circular(8) = { x in 3 }', 'syntax', 'in 3'],
  ['int box = { x in 0..3 }', 'outside-domain', 'x in 0..3'],
])('%s is refused', (rest, code, text) => {
  expect(errorsOf(`powerset P(x, y, z): ${rest}`)).toMatchObject([{ code, text }]);
});
