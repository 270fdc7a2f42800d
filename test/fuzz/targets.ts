import assert from 'node:assert/strict';
import { analyseGroups } from '../../server/src/analysis/findings/groups';
import { reportAll } from '../../server/src/analysis/findings/reports';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { suggestionsAt } from '../../server/src/editing/completion';
import { FORMAT_NAMES, FORMATS, guessFormat } from '../../server/src/formats/formats';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { format } from '../../server/src/language/writing/format';
import { convert } from '../../server/src/rewrites/convert';
import { fixFor } from '../../server/src/rewrites/quick-fixes';
import { simplify } from '../../server/src/rewrites/simplify';
import { computationsOn, solveText } from '../../server/src/api';
import { hoverAt } from '../../server/src/views/hover/hover';
import { drawClauses } from '../support/arbitraries-horn';
import { Client } from '../support/client';
import { analyse, commentsOf, errorsOf, mendingsOf, mergedFully } from '../support/poly';
import { SAMPLES } from '../support/samples';
import { mutated, POLY_SEEDS, randomChange, ROUNDING_SEEDS } from './mutations';

const BUDGET = 3_000_000;

function withInput(text, check) {
  try {
    check();
  } catch (error) {
    throw new Error(`Failed on ${JSON.stringify(text)}`, { cause: error });
  }
}

const isWithin = ({ start, end }, text) => 0 <= start && start <= end && end <= text.length;

/** Every feature runs, and no rewrite loses a comment or adds an error. */
export function fuzzPoly(random) {
  const text = mutated(random.pick(POLY_SEEDS), random);
  withInput(text, () => {
    const [document, store] = [parseDocument(text), new ShapeStore(BUDGET)];
    const pairs = analyse(document, store);
    const findings = [...pairs, ...analyseGroups(document, store, pairs)];
    assert.ok(reportAll(document, findings).every((report) => isWithin(report, text)));
    const reports = computationsOn(text, BUDGET).check();
    assert.deepEqual(
      reports.filter(({ code }) => code === 'internal-error'),
      [],
    );
    const formatted = applyEdits(text, format(document));
    assert.deepEqual(format(parseDocument(formatted)), []);
    for (const result of [
      formatted,
      mergedFully(text, BUDGET).text,
      simplify(text, { from: 'poly', disjoint: random.below(2) === 0 }, BUDGET).text,
      ...findings.map((finding) => applyEdits(text, fixFor(document, finding)?.edits ?? [])),
    ]) {
      assert.deepEqual(commentsOf(result), commentsOf(text));
      assert.ok(errorsOf(result).length <= errorsOf(text).length, result);
    }
    for (const result of mendingsOf(text)) assert.deepEqual(commentsOf(result), commentsOf(text));
    for (let probes = 0; probes < 4; probes++) {
      const offset = random.below(text.length + 1);
      suggestionsAt(document, offset);
      hoverAt(document, offset, { markdown: true, theme: 'dark' }, store);
    }
    convert(text, { from: 'poly', to: random.pick(FORMAT_NAMES), powerset: document.powersets[0]?.name }, BUDGET);
  });
}

/** An importer refuses with a place, or gives a text without errors, and reads what simplifying makes of its input. */
export function fuzzImporters(random) {
  for (const [from, sample] of [...Object.entries(SAMPLES), random.pick(ROUNDING_SEEDS)]) {
    const text = mutated(sample, random);
    withInput(text, () => {
      guessFormat(text);
      const { value, problem } = convert(text, { from, to: 'poly' }, BUDGET);
      if (problem) assert.ok(isWithin(problem, text));
      else assert.deepEqual(errorsOf(value.text), []);
      if (problem || !FORMATS[from].write) return;
      const simplified = simplify(text, { from }, BUDGET);
      const again = convert(simplified.text, { from, to: 'poly' }, BUDGET);
      assert.equal(again.problem, undefined, simplified.text);
    });
  }
}

/** Clauses are refused with a place, or their conversion has no error and `check` does not contradict `solve`. */
export function fuzzClauses(random) {
  const text = mutated(drawClauses(random).text, random);
  withInput(text, () => {
    const { error, obstacle, solution } = solveText(text, { budget: BUDGET / 10, model: true });
    if (error ?? obstacle) return assert.ok(isWithin(error ?? obstacle, text));
    const { value } = convert(text, { from: 'horn', to: 'poly' }, BUDGET);
    const reports = value ? computationsOn(value.text, BUDGET / 10).check() : [];
    assert.deepEqual(
      reports.filter(({ severity }) => severity === 'error'),
      [],
    );
    if (value && solution.safe !== null && !reports.some(({ code }) => code === 'undecided'))
      assert.equal(solution.safe, !reports.some(({ code }) => code === 'assertion-failed'));
  });
}

const REQUESTS = [
  'hover',
  'codeAction',
  'completion',
  'definition',
  'references',
  'documentHighlight',
  'prepareRename',
  'documentSymbol',
  'foldingRange',
  'formatting',
  'inlayHint',
  'codeLens',
  'semanticTokens/full',
];

/** Random edits, saves and requests: none fails, and the diagnostics end up as on opening the final text. */
export async function fuzzServer(random, steps) {
  const client = await Client.start({ settings: { budget: BUDGET }, initializationOptions: { theme: 'light' } });
  try {
    const file = client.show(random.pick(POLY_SEEDS));
    const rangeOf = ({ start, end }) => ({ start: file.model.positionAt(start), end: file.model.positionAt(end) });
    for (let step = 0; step < steps; step++) {
      // JSON cannot carry half of a surrogate pair, and no editor cuts one.
      const change = randomChange(file.text, random);
      const isWhole = applyEdits(file.text, [change]).isWellFormed() && change.text.isWellFormed();
      if (step % 12 === 11) file.change([{ text: random.pick(POLY_SEEDS) }]);
      else if (isWhole && !/\r/.test(file.text + change.text))
        file.change([{ range: rangeOf(change), text: change.text }]);
      if (random.below(3) === 0) client.notify('textDocument/didSave', { textDocument: { uri: file.uri } });
      const start = random.below(file.text.length + 1);
      const range = rangeOf({ start, end: start + random.below(120) });
      const method = random.pick(REQUESTS);
      const context = { diagnostics: [], includeDeclaration: true };
      const result = await file
        .ask(`textDocument/${method}`, undefined, { position: range.start, range, context, options: {} })
        .catch((cause) => withInput(`${method} at ${start} in ${file.text}`, () => assert.ifError(cause)));
      const action = method === 'codeAction' && result.find(({ edit }) => edit);
      if (action) file.apply(action.edit);
      if (step % 5 === 0) await client.request('poly/scene', { uri: file.uri, ranges: [range], axes: [] });
    }
    const pairsOnly = (diagnostics) =>
      JSON.stringify(
        diagnostics
          .filter(({ code }) => !/group|covered|undecided/.test(code))
          .map(({ code, range, message }) => [code, range, message]),
      );
    const fresh = pairsOnly((await client.open(file.text)).first);
    await file.save((diagnostics) => pairsOnly(diagnostics) === fresh);
    assert.deepEqual(
      client.received.filter(({ method, params }) => method === 'window/logMessage' && params.type === 1),
      [],
    );
  } finally {
    await client.end();
  }
}
