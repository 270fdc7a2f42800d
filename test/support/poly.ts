import { unbundled } from '../../server/src/analysis/findings/finding';
import { analyseInBundles } from '../../server/src/analysis/findings/pairs';
import { reportAll, reportErrors } from '../../server/src/analysis/findings/reports';
import { ShapeStore } from '../../server/src/analysis/incremental/shape-store';
import { parseDocument } from '../../server/src/language/meaning/document';
import { applyEdits } from '../../server/src/language/text/span';
import { BY_PAIRS, FULLY, merged as mergedBy, mergedText } from '../../server/src/rewrites/merge';
import { fixFor, quickFixesAt } from '../../server/src/rewrites/quick-fixes';

export const analyse = (document, store) => unbundled(analyseInBundles(document, store));

export function reportsOf(text, budget = undefined) {
  const document = parseDocument(text);
  return reportAll(document, analyse(document, new ShapeStore(budget))).map((report) => ({
    ...report,
    text: text.slice(report.start, report.end),
  }));
}

export function errorsOf(text) {
  return reportErrors(parseDocument(text)).map((report) => ({ ...report, text: text.slice(report.start, report.end) }));
}

export function merged(text, { powersets = undefined } = {}) {
  return mergeOf(text, BY_PAIRS, new ShapeStore(), powersets).text;
}

export const mergedFully = (text, budget = undefined) => mergeOf(text, FULLY, new ShapeStore(budget));

export function mergeOf(text, method, store, powersets = undefined) {
  const document = parseDocument(text);
  return mergedText(document, mergedBy(method, document, store, undefined, powersets));
}

/** Each finding that has a fix, with the text after it. */
export function fixesOf(text) {
  const document = parseDocument(text);
  return analyse(document, new ShapeStore()).flatMap((finding) => {
    const fix = fixFor(document, finding);
    return fix ? [{ code: finding.code, title: fix.title, text: applyEdits(text, fix.edits) }] : [];
  });
}

/** The text after each fix for its errors. */
export function mendingsOf(text) {
  const { fixes } = quickFixesAt(parseDocument(text), { findings: [], results: [] }, { start: 0, end: text.length });
  return fixes.map(({ edits }) => applyEdits(text, edits));
}

/** A poly-ignore that was commented out counts as it was. */
export function commentsOf(text) {
  return parseDocument(text)
    .tokens.comments.map(({ start, end }) => text.slice(start, end).replace(/^(\/[/*]) \1(?=\s*poly-ignore)/, '$1'))
    .sort();
}
