import type { CodeLens, InlayHint, ServerCapabilities } from 'vscode-languageserver';
import { mergeSummary } from '../features/hover/powerset';
import { clipped, joinOfFinding } from '../features/reports';
import { fixFor } from '../features/quick-fixes';
import { touches } from '../language/span';
import { commandFor } from './commands';
import type { Context } from './context';
import { within } from './waiting';

/** After this, a request gets what is known so far; a refresh brings the rest. */
const PATIENCE_MS = 2_000;
const MOST_HINTS = 500;
const LONGEST_HINT = 120;

/** Inlay hints that show a join, and code lenses that merge a powerset. */
export function offerSuggestions(context: Context): ServerCapabilities {
  context.connection.languages.inlayHint.on(
    context.onDocument(async (document, { range }, token) => {
      await within(PATIENCE_MS, token, () => document.analysis.settled);
      if (!document.settings.inlayHints) return [];
      const { parsed } = document;
      const span = document.spanOf(range);
      return document.findings
        .filter(
          ({ plan, code, powerset, disjunct }) =>
            plan && document.shows(code) && touches(span, parsed.powersets[powerset].disjuncts[disjunct].end),
        )
        .slice(0, MOST_HINTS)
        .map((finding): InlayHint => {
          const { powerset, disjunct, partners } = finding;
          const fix = fixFor(parsed, finding);
          const command = commandFor(document, fix?.title ?? '', 'poly.mergeDisjuncts', {
            powerset,
            disjuncts: [disjunct, ...partners],
          });
          return {
            position: document.positionOf(parsed.powersets[powerset].disjuncts[disjunct].end),
            label: [{ value: `⊔ ${clipped(joinOfFinding(parsed, finding), LONGEST_HINT)}`, command }],
            textEdits: document.textEdits(fix?.edits ?? []),
            paddingLeft: true,
          };
        });
    }),
  );

  context.connection.onCodeLens(
    context.onDocument(async (document, _, token) => {
      await within(PATIENCE_MS, token, () => document.survey.settled);
      if (!document.settings.codeLens) return [];
      return document.parsed.powersets.flatMap((powerset): CodeLens[] => {
        const range = document.rangeOf(powerset.header);
        const choice = { powerset: powerset.index, disjuncts: [] };
        const count = powerset.disjuncts.length;
        const left = document.leftAfterMerging(powerset);
        const title = mergeSummary(count, left);
        const lenses = [{ range, command: commandFor(document, title, 'poly.mergePowerset', choice) }];
        const preview = {
          range,
          command: {
            title: 'Preview',
            command: 'poly.showPreview',
            arguments: [{ uri: document.uri, ranges: [range] }],
          },
        };
        return context.options.preview && powerset.header.variables.length > 0 ? [...lenses, preview] : lenses;
      });
    }),
  );
  return { inlayHintProvider: true, codeLensProvider: { resolveProvider: false } };
}

export function refreshSuggestions({ connection, capabilities }: Context): void {
  // A client that declines has nothing to refresh.
  const ignore = (): void => undefined;
  if (capabilities.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(ignore);
  if (capabilities.workspace?.codeLens?.refreshSupport)
    connection.sendRequest('workspace/codeLens/refresh').catch(ignore);
}
