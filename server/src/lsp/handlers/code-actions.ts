import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type Command,
  type Range,
  type TextDocumentEdit,
  type ServerCapabilities,
} from 'vscode-languageserver';
import {
  choiceAt,
  mergeReport,
  quoted,
  type PowersetMerge,
  type QuickFixes,
  type Span,
  type StatementPlace,
  type Verdict,
} from '../../api';
import type { Context } from '../context';
import { diagnosticOf } from '../documents/diagnostics';
import type { OpenDocument } from '../documents/open-document';
import { within } from '../workers/waiting';
import { commandFor, telling } from './commands';
import type { Call } from './targets';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.poly`;
const MOST_EDITS_SENT = 500;
const LONGEST_VALUE_SENT = 20_000;
const MOST_SELECTED = 64;
/** How long a save, or a menu, may wait for a worker. */
const PATIENCE_MS = { save: 1_500, menu: 3_000 };

function quickFixes(call: Call, { fixes, fixable }: QuickFixes): CodeAction[] {
  const { context, document } = call;
  const takesPreference = context.capabilities.textDocument?.codeAction?.isPreferredSupport;
  const actions = fixes.map(({ title, edits, report, preferred }) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(context, document, report)],
    ...(preferred && takesPreference && { isPreferred: true }),
    edit: context.workspaceEdit(document, edits),
  }));
  return fixable ? [...actions, ...mergeAllFixes(call, fixable)] : actions;
}

/** They come with their edits where those are at hand and few. */
function mergeAllFixes({ context, document }: Call, powerset: Pick<StatementPlace, 'index' | 'name'>): CodeAction[] {
  const kind = CodeActionKind.QuickFix;
  const action = (title: string, only?: number): CodeAction => {
    const merges = document.merges?.filter((merge) => (only ?? merge.powerset) === merge.powerset);
    const edits = merges?.flatMap((merge) => merge.edits);
    if (merges && edits && (edits.length <= MOST_EDITS_SENT || !context.capabilities.workspace?.applyEdit))
      return { title, kind, edit: context.workspaceEdit(document, edits), command: telling(mergeReport(merges)) };
    const command =
      only === undefined
        ? commandFor(document, title, 'poly.mergeFile')
        : commandFor(document, title, 'poly.mergePowerset', { choice: { powerset: only, disjuncts: [] } });
    return { title, kind, command };
  };
  return [action(`Fix all in ${quoted(powerset.name)}`, powerset.index), action('Fix all in this file')];
}

function effectOf({ exact, explanation }: Verdict): string {
  if (exact) return 'exact';
  const adds = explanation?.addsPoints;
  return adds === undefined ? 'may add points' : adds ? 'adds points' : 'stays inside the union';
}

async function selectionActions({ context, document, token }: Call, span: Span): Promise<CodeAction[]> {
  const choice = choiceAt(document.parsed, [span]);
  if (!choice || choice.disjuncts.length < 2) return [];
  const verdict =
    choice.disjuncts.length > MOST_SELECTED
      ? undefined
      : await within(PATIENCE_MS.menu, token, (patient) =>
          context.foreground.run(document.subject, 'verdict', [choice], patient),
        );
  const kind = CodeActionKind.RefactorRewrite;
  const asCommand = (title: string, name: 'poly.mergeDisjuncts' | 'poly.whyNot'): CodeAction => ({
    title,
    kind,
    command: commandFor(document, title, name, { choice }),
  });
  if (verdict?.exact === undefined)
    return [asCommand('Merge the selected disjuncts if their join is exact', 'poly.mergeDisjuncts')];
  const { exact, names, edits } = verdict;
  const actions = exact ? [] : [asCommand(`Why not merge ${names}?`, 'poly.whyNot')];
  if (edits)
    actions.push({
      title: `Replace by join (${effectOf(verdict)})`,
      kind,
      edit: context.workspaceEdit(document, edits),
    });
  return actions;
}

/** With its edit if the worker has the value at hand and it is short. */
async function writingOut({ context, document, token }: Call, index: number, range: Range): Promise<CodeAction[]> {
  const action = { title: 'Write out as powerset', kind: CodeActionKind.RefactorRewrite };
  const worker = context.workerFor(document, { type: 'let', index }, context.background);
  const result = worker.idle
    ? await within(PATIENCE_MS.menu, token, (patient) => worker.run(document.subject, 'writeOut', [index], patient))
    : undefined;
  return result && 'edits' in result && result.edits.every(({ text }) => text.length <= LONGEST_VALUE_SENT)
    ? [{ ...action, edit: context.workspaceEdit(document, result.edits) }]
    : [{ ...action, command: commandFor(document, action.title, 'poly.writeOut', { ranges: [range] }) }];
}

async function fixAll({ context, document, token }: Call, onSave: boolean): Promise<CodeAction[]> {
  const { subject } = document;
  const compute = (patient: CancellationToken): Promise<PowersetMerge[] | undefined> =>
    context.foreground.run(subject, 'merge', [], patient);
  const merges = document.merges ?? (await (onSave ? within(PATIENCE_MS.save, token, compute) : compute(token)));
  if (!merges && onSave)
    context.connection.console.info(`Fix-all was skipped on saving ${document.uri}, so as not to hold the save up.`);
  const edits = merges?.flatMap((merge) => merge.edits) ?? [];
  return edits.length > 0
    ? [{ title: 'Fix all in this file', kind: FIX_ALL, edit: context.workspaceEdit(document, edits) }]
    : [];
}

function commandOf({ uri, version }: OpenDocument, { title, command, edit }: CodeAction): Command {
  const edits = edit?.changes?.[uri] ?? (edit?.documentChanges?.[0] as TextDocumentEdit | undefined)?.edits;
  return command && !edits ? command : { title, command: 'poly.applyFix', arguments: [{ uri, version, edits }] };
}

export function offerCodeActions(context: Context): ServerCapabilities {
  const declared = context.capabilities.textDocument?.codeAction;
  const takesLiterals = Boolean(declared?.codeActionLiteralSupport);
  context.connection.onCodeAction(
    context.onDocument(async (document, { range, context: { only, triggerKind } }, token) => {
      const isAsked = (kind: string): boolean =>
        only?.some((asked) => `${kind}.`.startsWith(asked === '' ? '' : `${asked}.`)) ?? kind !== FIX_ALL;
      const isCurrent = context.watch(document);
      const span = document.spanOf(range);
      const offered = document.results.quickFixes(span, document.hidden);
      const call = { context, document, token };
      const actions: CodeAction[] = [];
      if (isAsked(CodeActionKind.QuickFix)) actions.push(...quickFixes(call, offered));
      if (isAsked(CodeActionKind.RefactorRewrite) && offered.computed !== undefined)
        actions.push(...(await writingOut(call, offered.computed, range)));
      if (isAsked(CodeActionKind.RefactorRewrite) && span.start < span.end)
        actions.push(...(await selectionActions(call, span)));
      if (isAsked(FIX_ALL)) actions.push(...(await fixAll(call, triggerKind === CodeActionTriggerKind.Automatic)));
      if (!isCurrent()) return [];
      // A client that says nothing of code actions is owed commands. It may have no way to run them, so they keep their edits.
      return takesLiterals
        ? actions
        : actions.map((action): Command => ({ ...(!declared && action), ...commandOf(document, action) }));
    }),
  );
  return {
    codeActionProvider: !takesLiterals || {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL],
    },
  };
}
