import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type Command,
  type TextDocumentEdit,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Finding } from '../features/finding';
import { fixesForError } from '../features/fixes/errors';
import { fixFor } from '../features/quick-fixes';
import { reportError, reportFinding, spanOfFinding } from '../features/reports';
import { choiceAt } from '../features/selection';
import { isSound } from '../language/document';
import { quoted } from '../language/problem';
import { overlap, type Span } from '../language/span';
import { commandFor } from './commands';
import type { Context } from './context';
import { diagnosticOf } from './diagnostics';
import type { OpenDocument } from './open-document';
import { judge } from './targets';
import { within } from './waiting';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.poly`;
const MOST_FIXES = 50;
const MOST_SELECTED = 64;
/** How long a save, or a menu, may wait for a worker. */
const PATIENCE_MS = { save: 1_500, menu: 3_000 };

function findingsAt(document: OpenDocument, span: Span): Finding[] {
  const { parsed } = document;
  const isHere = (finding: Finding): boolean => {
    const { disjuncts } = parsed.powersets[finding.powerset];
    if (overlap(disjuncts[finding.disjunct], span)) return overlap(spanOfFinding(parsed, finding), span);
    return finding.plan !== undefined && finding.partners.some((partner) => overlap(disjuncts[partner], span));
  };
  return document.findings.filter((finding) => document.shows(finding.code) && isHere(finding)).slice(0, MOST_FIXES);
}

function findingFixes(context: Context, document: OpenDocument, findings: readonly Finding[]): CodeAction[] {
  return findings.flatMap((finding) => {
    const fix = fixFor(document.parsed, finding);
    const diagnostics = [diagnosticOf(context, document, reportFinding(document.parsed, finding))];
    return fix
      ? [
          {
            title: fix.title,
            kind: CodeActionKind.QuickFix,
            diagnostics,
            isPreferred: true,
            edit: context.workspaceEdit(document, fix.edits),
          },
        ]
      : [];
  });
}

function errorFixes(context: Context, document: OpenDocument, span: Span): CodeAction[] {
  const { parsed } = document;
  return parsed.powersets
    .filter((powerset) => overlap(powerset, span))
    .flatMap((powerset) => {
      const disjuncts = powerset.disjuncts.filter((disjunct) => overlap(disjunct, span)).slice(0, MOST_FIXES);
      const problems = [...powerset.problems, ...disjuncts.flatMap((disjunct) => disjunct.problems)];
      return problems.filter((problem) => overlap(problem, span)).map((problem) => ({ powerset, problem }));
    })
    .slice(0, MOST_FIXES)
    .flatMap(({ powerset, problem }) =>
      fixesForError(parsed, powerset, problem).map(({ title, edits }) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnosticOf(context, document, reportError(problem, powerset))],
        edit: context.workspaceEdit(document, edits),
      })),
    );
}

/** Beside a finding that merging would mend. They come with their edits where those are at hand and few. */
function mergeAllFixes(context: Context, document: OpenDocument, findings: readonly Finding[]): CodeAction[] {
  const { powersets } = document.parsed;
  const mended = findings.find(({ code }) => code === 'mergeable' || code === 'subsumed' || code === 'empty');
  const powerset = mended && powersets[mended.powerset];
  if (!powerset || powerset.disjuncts.length < 2 || !isSound(powerset)) return [];
  const action = (title: string, only?: number): CodeAction => {
    const edits = document.merges?.flatMap((merge) => ((only ?? merge.powerset) === merge.powerset ? merge.edits : []));
    if (edits && edits.length <= MOST_FIXES * 10)
      return { title, kind: CodeActionKind.QuickFix, edit: context.workspaceEdit(document, edits) };
    const command =
      only === undefined
        ? commandFor(document, title, 'poly.mergeFile')
        : commandFor(document, title, 'poly.mergePowerset', { powerset: only, disjuncts: [] });
    return { title, kind: CodeActionKind.QuickFix, command };
  };
  return [action(`Fix all in ${quoted(powerset.name)}`, powerset.index), action('Fix all in this file')];
}

async function selectionActions(
  context: Context,
  document: OpenDocument,
  span: Span,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const choice = choiceAt(document.parsed, [span]);
  if (!choice || choice.disjuncts.length < 2) return [];
  const answer =
    choice.disjuncts.length > MOST_SELECTED
      ? undefined
      : await within(PATIENCE_MS.menu, token, (patient) => judge(context, document, choice, patient));
  const kind = CodeActionKind.RefactorRewrite;
  const asCommand = (title: string, name: 'poly.mergeDisjuncts' | 'poly.whyNot'): CodeAction => ({
    title,
    kind,
    command: commandFor(document, title, name, choice),
  });
  if (answer?.judgement.exact === undefined)
    return [asCommand('Merge the selected disjuncts if their join is exact', 'poly.mergeDisjuncts')];
  const { exact, names } = answer.judgement;
  const replacing = answer.edits
    ? [
        {
          title: exact ? 'Replace by join (exact)' : 'Replace by join (adds points)',
          kind,
          edit: context.workspaceEdit(document, answer.edits),
        },
      ]
    : [];
  return exact ? replacing : [asCommand(`Why not merge ${names}?`, 'poly.whyNot'), ...replacing];
}

async function fixAll(
  context: Context,
  document: OpenDocument,
  onSave: boolean,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { subject } = document;
  const compute = (patient: CancellationToken): ReturnType<typeof context.foreground.run<'merge'>> =>
    context.foreground.run('merge', subject, patient);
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
  return command ?? { title, command: 'poly.applyFix', arguments: [{ uri, version, edits }] };
}

export function offerCodeActions(context: Context): ServerCapabilities {
  // A client that says nothing of code actions is not one of the old ones that take only commands.
  const declared = context.capabilities.textDocument?.codeAction;
  const takesLiterals = !declared || declared.codeActionLiteralSupport !== undefined;
  context.connection.onCodeAction(
    context.onDocument(async (document, { range, context: { only, triggerKind } }, token) => {
      const isAsked = (kind: string): boolean =>
        only?.some((asked) => `${kind}.`.startsWith(asked === '' ? '' : `${asked}.`)) ?? kind !== FIX_ALL;
      const isCurrent = context.watch(document);
      const span = document.spanOf(range);
      const actions: CodeAction[] = [];
      if (isAsked(CodeActionKind.QuickFix)) {
        const findings = findingsAt(document, span);
        actions.push(
          ...findingFixes(context, document, findings),
          ...errorFixes(context, document, span),
          ...mergeAllFixes(context, document, findings),
        );
      }
      if (isAsked(CodeActionKind.RefactorRewrite) && span.start < span.end)
        actions.push(...(await selectionActions(context, document, span, token)));
      if (isAsked(FIX_ALL))
        actions.push(...(await fixAll(context, document, triggerKind === CodeActionTriggerKind.Automatic, token)));
      return !isCurrent() ? [] : takesLiterals ? actions : actions.map((action) => commandOf(document, action));
    }),
  );
  return {
    codeActionProvider: !takesLiterals || {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL],
    },
  };
}
