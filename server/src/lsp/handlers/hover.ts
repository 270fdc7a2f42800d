import { MarkupKind, type ServerCapabilities } from 'vscode-languageserver';
import { DocumentHost, hoverNeedAt, hoverSubjectAt, quickHover } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from '../documents/open-document';
import { within } from '../workers/waiting';

const WARM_UP = 'powerset P(x1, level): bds = // Every kind of token.\n'
  .concat('  | { x1 >= 1000, x1 - level <= -0.5, level < 250 }\n'.repeat(500))
  .repeat(3)
  .trimEnd();
const WORKER_PATIENCE_MS = 1_500;
const PATIENCE_WITH_ITERATION_MS = 500;
/** In characters. Listing the diagnostics of a longer text would delay the hover. */
const QUICKLY_REPORTED = 50_000;

/** The editor shows these above the hover. */
function noticesAt(
  { results, hidden }: OpenDocument,
  offset: number,
): { message: string; code: string; related: number }[] {
  return results
    .reports()
    .filter(({ start, end, code }) => start <= offset && offset <= end && !hidden.some((off) => off === code))
    .map(({ message, code, related }) => ({ message, code, related: related.length }));
}

/**
 * A hover that compares disjuncts needs them all. For a small powerset that is quick, and for a
 * large one the idle worker has them. While it is busy, the hover tells of its own disjunct alone.
 */
export function offerHover(context: Context): ServerCapabilities {
  // A first hover loads much code. Run now, that overlaps with the start of the worker rather than with its analysis.
  quickHover(new DocumentHost(WARM_UP).document, WARM_UP.length, { markdown: true, theme: context.theme });
  context.connection.onHover(
    context.onDocument(async (document, { position }, token) => {
      const markdown = context.capabilities.textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown;
      const [{ subject, uri, version }, offset] = [document, document.offsetOf(position)];
      const { theme, options } = context;
      const need = hoverNeedAt(document.parsed, offset);
      const style = {
        markdown,
        theme,
        linksTo: options.preview ? { uri, version } : undefined,
        notices: theme && document.text.length <= QUICKLY_REPORTED ? noticesAt(document, offset) : undefined,
      };
      const isBusy = !context.background.idle || document.analysis.running;
      const about = hoverSubjectAt(document.parsed, offset);
      const worker = about ? context.workerFor(document, about, context.background) : context.background;
      const iterates = about && worker === context.iterations;
      const fromWorker =
        need === 'little' || (need === 'a large powerset' && isBusy)
          ? undefined
          : await within(iterates && !worker.idle ? PATIENCE_WITH_ITERATION_MS : WORKER_PATIENCE_MS, token, (patient) =>
              worker.run(subject, 'hover', [offset, style], patient),
            );
      if (token.isCancellationRequested || document.version !== version) return null;
      const summary = iterates && !fromWorker && document.results.summaryOf(about);
      const hover = summary ? { ...about, text: summary } : (fromWorker ?? quickHover(document.parsed, offset, style));
      return (
        hover && {
          range: document.rangeOf(hover),
          contents: { kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: hover.text },
        }
      );
    }),
  );
  return { hoverProvider: true };
}
