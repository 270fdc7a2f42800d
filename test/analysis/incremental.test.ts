import { expect, test } from 'vitest';
import { reportErrors } from '../../server/src/analysis/findings/reports';
import { Reader } from '../../server/src/analysis/incremental/reader';
import { rebase } from '../../server/src/analysis/incremental/rebase';
import { Unpacker } from '../../server/src/analysis/incremental/transfer';
import { AdoptedResults, Computations, computationsOn, DocumentHost } from '../../server/src/api';
import { parseDocument } from '../../server/src/language/meaning/document';
import { randomFrom } from '../support/random';

function cell(random) {
  const side = (name) => {
    const low = random.below(7);
    return `${low} <= ${name} <= ${low + 1 + Number(random.below(5) === 0)}`;
  };
  return `| { ${side('x')}, ${side('y')}${random.below(8) ? '' : ', x >= -1'} }`;
}

const EDITS = [
  (lines, at, random) => lines.splice(at, 1, cell(random)),
  (lines, at, random) => lines.splice(at, 0, cell(random)),
  (lines, at) => lines.splice(at, 1),
  (lines, at, random) => lines.splice(at, 0, random.pick(lines)),
  (lines, at, random) => lines.splice(random.below(lines.length), 0, ...lines.splice(at, 1)),
  (lines, at, random) => lines.splice(at, 0, `// poly-ignore ${random.pick(['mergeable', 'subsumed', ''])}`),
  (lines, at, random) =>
    (lines[at] = lines[at].replace('| {', random.pick(['| a: {', '{', '|  {', '| hull {', '| { z']))),
  (lines, at, random) => (lines[at] += random.pick([' x', ' }', ';', ' // }'])),
  (lines, at, random) =>
    random.below(4) || lines.splice(at, 0, `powerset Q${at}(${random.pick(['x, y', 'y, x'])}): box =`),
];

/** The versions of a text, each one or two edits from the last. */
function* history(random, domain) {
  const lines = Array.from({ length: 30 }, () => cell(random));
  for (let version = 0; version < 30; version++) {
    for (let edits = 1 + random.below(2); edits > 0; edits--)
      random.pick(EDITS)(lines, random.below(lines.length), random);
    yield `powerset P(x, y): ${domain} =\n${lines.join('\n')}`;
  }
}

test.each(['box', 'int bds'])('%s: a host that follows the edits says what a new one does', (domain) => {
  const random = randomFrom(14);
  const codes = new Set();
  for (let round = 0; round < 8; round++) {
    let stepsLeft = Infinity;
    const onProgress = () => {
      if (stepsLeft-- === 0) throw new RangeError('cancelled');
    };
    const host = new DocumentHost('', { incremental: true });
    const computations = new Computations(host, onProgress);
    const unpacker = new Unpacker();
    for (const text of history(random, domain)) {
      host.update(text);
      if (random.below(6) === 0) {
        stepsLeft = random.below(150);
        try {
          computations.analyse();
        } catch (error) {
          expect(error.message).toBe('cancelled');
        }
        stepsLeft = Infinity;
        continue;
      }
      const cap = { most: 1000, near: 0, hidden: [] };
      const { request, unpack } = unpacker.request();
      const { reports, packed } = structuredClone(computations.diagnose(cap, request));
      const fresh = computationsOn(text);
      expect(reports, text).toEqual(fresh.diagnose(cap, request).reports);
      // Some replies are lost.
      if (random.below(6) > 0) expect(unpack(packed), text).toEqual(fresh.analyse().findings);
      for (const { code } of reports) codes.add(code);
    }
  }
  expect([...codes]).toEqual(expect.arrayContaining(['mergeable', 'subsumed', 'redundant-constraint', 'syntax']));
});

/** The versions of a text whose sets name each other: one is rewritten, moved or declared twice. */
function* recursiveHistory(random) {
  const name = () => random.pick(['A', 'B', 'C']);
  const point = () => `{ x = ${2 * random.below(3)}, y = 0 }`;
  const step = () => random.pick([`{ x <= ${random.below(9)}, x' = x + 1 }`, "{ x' = 2*x }", "{ y' = y + 1 }"]);
  const set = (own) => {
    const header = `${own}(${random.pick(['x, y', 'y, x'])}): int lattice = ${point()}`;
    return random.pick([
      `powerset ${header}`,
      `let ${header} | (exists y: ${name()})`,
      `let rec ${header} | ${name()} after ${step()}`,
      `let rec ${header} | ${name()}(y, x) after ${step()}`,
    ]);
  };
  const assertion = () => `assert ${name()} <= ${random.pick([name(), '{ x <= 4 }'])}`;
  const makers = [
    () => set('A'),
    () => set('B'),
    () => set('C'),
    assertion,
    assertion,
    () => random.pick(['', '', set(name())]),
  ];
  const lines = makers.map((make) => ({ make, text: make() }));
  for (let version = 0; version < 150; version++) {
    const at = random.below(lines.length);
    if (random.below(3) > 0) lines[at].text = lines[at].make();
    else lines.splice(random.below(lines.length), 0, ...lines.splice(at, 1));
    yield lines.map(({ text }) => text).join('\n');
  }
}

test('iterations that outlast edits and changes of the budget say what new ones do', () => {
  const random = randomFrom(17);
  const [editor, worker] = [new DocumentHost(''), new DocumentHost('', { incremental: true })];
  const shown = new AdoptedResults(editor);
  // Shapes that an operand has kept leave more of the budget for the bounds.
  const withoutBounds = (results) => results.map((result) => ({ ...result, lower: 0, upper: 0 }));
  const statuses = new Set();
  let budget = 100_000;
  for (const text of recursiveHistory(random)) {
    if (random.below(8) === 0) budget = random.pick([5, 100_000]);
    editor.update(text);
    worker.update(text, budget);
    const computations = new Computations(worker);
    for (const { statement, adopt } of shown.iterationsDue(budget)) adopt(computations.iterate(statement));
    const { results } = computations.diagnose({ most: 2, near: 0, hidden: [] }, new Unpacker().request().request);
    const known = [...results, ...shown.iteratedResults()].sort((a, b) => a.statement - b.statement);
    expect(withoutBounds(known), text).toEqual(withoutBounds(computationsOn(text, budget).analyse().results));
    for (const { status } of known) statuses.add(status);
  }
  expect([...statuses].sort()).toEqual(['bracketed', 'broken', 'false', 'true', 'undecided', 'value']);
});

test('after an edit, only the new plans cross to the other thread', () => {
  const text = (end) =>
    `powerset P(x): box = { 0 <= x <= 1 } | { 1 <= x <= 2 } | { 5 <= x <= 6 } | { 6 <= x <= ${end} }`;
  const [host, unpacker] = [new DocumentHost('', { incremental: true }), new Unpacker()];
  const plansSent = [7, 8, 8].map((end) => {
    host.update(text(end));
    const { request, unpack } = unpacker.request();
    const { packed } = new Computations(host).diagnose({ most: 2, near: 0, hidden: [] }, request);
    expect(unpack(packed)).toHaveLength(2);
    return packed.plans.length;
  });
  expect(plansSent).toEqual([2, 1, 0]);
});

test('a reader gives the bodies and errors of reading afresh, also after versions that it read in part', () => {
  const random = randomFrom(15);
  const contents = (document) => ({
    problems: reportErrors(document),
    bodies: document.powersets.map(({ disjuncts }) => disjuncts.map(({ sound }) => sound?.constraints)),
    frames: document.powersets.map(({ disjuncts }) =>
      disjuncts.map((node) => [node.start, node.end, node.bar, node.label, node.body, node.isHull, node.items()]),
    ),
  });
  for (let round = 0; round < 6; round++) {
    const reader = new Reader(round % 2 === 0);
    for (const text of history(random, 'box')) {
      const document = reader.read(text);
      if (random.below(4) > 0) expect(contents(document), text).toEqual(contents(parseDocument(text)));
    }
  }
});

test('a body outlives the sweeps of the cache', () => {
  const reader = new Reader();
  const firstBodies = Array.from({ length: 60 }, (_, version) => {
    const { disjuncts } = reader.read(`powerset P(x): box = { x = -1 } | { x = ${version} }`).powersets[0];
    return disjuncts.map(({ parsed }) => parsed)[0];
  });
  expect(new Set(firstBodies).size).toBe(1);
});

test('a finding that follows an edit is about the same words', () => {
  const texts = [...history(randomFrom(16), 'box')];
  const words = ({ powersets }, { code, powerset, disjunct, partners }) =>
    `${code} ${[disjunct, ...partners].map((index) => powersets[powerset].disjuncts[index].text).join()}`;
  let rebased = 0;
  texts.slice(1).forEach((text, previous) => {
    const [before, after] = [texts[previous], text].map((version) => parseDocument(version));
    const { findings } = computationsOn(before.text).analyse();
    const held = rebase(before, findings, after).map((finding) => words(after, finding));
    expect(findings.map((finding) => words(before, finding))).toEqual(expect.arrayContaining(held));
    rebased += held.length;
  });
  expect(rebased).toBeGreaterThan(100);
});

test.each(['int box', 'int bds', 'int octagon', 'int strided'])(
  '%s: a neighbour of zero is found without the tree',
  (domain) => {
    for (const x of [-1, 1]) {
      const host = new DocumentHost(`powerset P(x, y): ${domain} = { x = ${x}, y = 0 } | { x = 0, y = 0 }`, {
        incremental: true,
      });
      expect(new Computations(host).analyse().findings).toMatchObject([{ code: 'mergeable' }]);
    }
  },
);
