import type { CodeLens, InlayHint, ServerCapabilities } from 'vscode-languageserver';
import type { Context } from '../context';
import { within } from '../workers/waiting';
import { commandFor } from './commands';

/** After this, a request gets what is known so far; a refresh brings the rest. */
const PATIENCE_MS = 2_000;
const PATIENCE_BEFORE_REFRESH_MS = 700;

const LENS_COMMANDS = {
  merge: 'poly.mergePowerset',
  'merge fully': 'poly.mergeFully',
  'write out': 'poly.writeOut',
} as const;

/** Inlay hints that show a join, and code lenses that merge a powerset. */
export function offerAnnotations(context: Context): ServerCapabilities {
  const { inlayHint, codeLens } = context.capabilities.workspace ?? {};
  const patienceOf = (client?: { refreshSupport?: boolean }): number =>
    client?.refreshSupport ? PATIENCE_BEFORE_REFRESH_MS : PATIENCE_MS;

  context.connection.languages.inlayHint.on(
    context.onDocument(async (document, { range }, token) => {
      await Promise.all([
        within(PATIENCE_MS, token, () => document.analysis.settled),
        within(patienceOf(inlayHint), token, () => document.iterations.settled),
      ]);
      if (!document.settings.inlayHints) return [];
      return document.results
        .hints(document.spanOf(range), document.hidden)
        .map(({ offset, label, tooltip, merge }): InlayHint => {
          const hint = { position: document.positionOf(offset), label, tooltip, paddingLeft: true };
          if (!merge) return hint;
          const { choice, fix } = merge;
          const command = commandFor(document, fix?.title ?? '', 'poly.mergeDisjuncts', { choice });
          return { ...hint, label: [{ value: label, command }], textEdits: document.textEdits(fix?.edits ?? []) };
        });
    }),
  );

  context.connection.onCodeLens(
    context.onDocument(async (document, _, token) => {
      await within(patienceOf(codeLens), token, () =>
        Promise.all([document.survey.settled, document.iterations.settled]),
      );
      if (!document.settings.codeLens) return [];
      return document.results
        .lenses(document.survey.running, document.iterations.running)
        .flatMap(({ powerset, items, drawable, ...header }): CodeLens[] => {
          const range = document.rangeOf(header);
          const at = powerset === undefined ? { ranges: [range] } : { choice: { powerset, disjuncts: [] } };
          const lenses = items.map(({ title, action }) => ({
            range,
            command: action ? commandFor(document, title, LENS_COMMANDS[action], at) : { title, command: '' },
          }));
          if (!context.options.preview || !drawable) return lenses;
          const target = { uri: document.uri, ranges: [range] };
          return [
            ...lenses,
            { range, command: { title: 'Preview', command: 'poly.showPreview', arguments: [target] } },
          ];
        });
    }),
  );
  return { inlayHintProvider: true, codeLensProvider: { resolveProvider: false } };
}
