// The commands that the server runs for an editor, and the edits that they apply.

import { MessageType, type Command, type ServerCapabilities } from 'vscode-languageserver';
import { difference, mergeReport, offsetAfter, undecidedBecause, type Edit, type Report } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from '../documents/open-document';
import { checked, TARGET } from '../parameters';
import type { CommandResult, Target } from '../protocol';
import { withProgress } from '../workers/progress';
import { choiceOf, documentOf, statementOf, type Call } from './targets';

/** Edits to apply, and what to tell the user. */
interface Outcome {
  readonly edits?: readonly Edit[];
  readonly message?: string;
}

const MOST_NOTES = 3;
const NOTHING = 'Nothing merges.';
const CHOOSE = 'Select two or more disjuncts of one powerset, free of errors.';

async function merging({ context, document, token }: Call, powersets?: readonly number[]): Promise<Outcome> {
  const { subject } = document;
  const merges = await withProgress(context, 'Merging', (progress) =>
    context.foreground.run(subject, 'merge', [powersets], token, progress),
  );
  if (!merges) return {};
  const undecided = merges.flatMap((merge) => merge.undecided);
  const idle = document.results.hasMergesBeyondPairs(powersets)
    ? 'No pair merges, but three or more do. Use Merge Fully.'
    : document.groups.running
      ? 'No pair merges.'
      : NOTHING;
  const message = summaryOf(mergeReport(merges), undecided, !merges.every(({ complete }) => complete));
  return { edits: merges.flatMap(({ edits }) => edits), message: message || idle };
}

/** What a merge did, and what stood in its way. */
function summaryOf(
  done: string | undefined,
  undecided: readonly Pick<Report, 'limit'>[],
  broken: boolean,
  notes: string[] = [],
): string {
  const causes = new Set(
    undecided.map(({ limit }) =>
      limit ? undecidedBecause(limit) : 'The work budget ran out on some disjuncts; raise the setting poly.budget.',
    ),
  );
  const obstacles = causes.size > 0 ? causes : [broken && 'A powerset with an error is left as it is.'];
  return [done, ...obstacles, ...notes.slice(0, MOST_NOTES)].filter(Boolean).join(' ');
}

const COMMANDS = {
  'poly.mergeFile': (call) => merging(call),

  'poly.mergePowerset'(call, target) {
    const powerset = statementOf(call.document, target, ['powerset']);
    return merging(call, powerset ? [powerset.index] : []);
  },

  async 'poly.mergeFully'({ context, document, token }, { choice }) {
    if (choice && !document.parsed.powersets[choice.powerset]) return { message: NOTHING };
    const { subject } = document;
    const result = await withProgress(context, 'Merging fully', (progress) =>
      context.foreground.run(subject, 'mergeText', [true, choice && [choice.powerset]], token, progress),
    );
    if (!result) return {};
    const { text, counts, errors, undecided, notes } = result;
    const message = summaryOf(mergeReport(counts), undecided, errors.length > 0, [...notes]);
    return { edits: difference(subject.text, text), message: message || NOTHING };
  },

  async 'poly.mergeDisjuncts'({ context, document, token }, target) {
    const choice = choiceOf(document, target);
    if (!choice || choice.disjuncts.length < 2) return { message: CHOOSE };
    const verdict = await context.foreground.run(document.subject, 'verdict', [choice], token);
    return verdict?.exact && verdict.edits ? { edits: verdict.edits } : { message: verdict?.message };
  },

  async 'poly.writeOut'({ context, document, token }, target) {
    const statement = statementOf(document, target, ['powerset', 'let', 'assert']);
    if (statement?.type !== 'let') return { message: 'Put the cursor in a “let”.' };
    const result = await context
      .workerFor(document, statement)
      .run(document.subject, 'writeOut', [statement.index], token);
    return result && 'refusal' in result ? { message: result.refusal } : { edits: result?.edits };
  },

  /** Carries a fix to a client that takes only commands. */
  'poly.applyFix': ({ document }, { edits = [] }) =>
    Promise.resolve({ edits: edits.map(({ range, newText }) => ({ ...document.spanOf(range), text: newText })) }),

  async 'poly.whyNot'({ context, document, token }, target) {
    const choice = choiceOf(document, target);
    if (!choice) return { message: CHOOSE };
    const verdict = await context.foreground.run(document.subject, 'verdict', [choice], token);
    // A job also gives nothing when it is cancelled or fails, which says nothing of the disjuncts.
    return { message: verdict === null ? 'No disjunct near this one fails to merge with it.' : verdict?.message };
  },
} satisfies Record<string, (call: Call, target: Target) => Promise<Outcome>>;

export type CommandName = keyof typeof COMMANDS;

export function commandFor(
  { uri, version }: OpenDocument,
  title: string,
  command: CommandName,
  at?: Pick<Target, 'choice' | 'ranges'>,
): Command {
  return { title, command, arguments: [{ uri, version, ...at } satisfies Target] };
}

const TELL = 'poly.tell';

/** Follows an action's edit, to say what it did. */
export function telling(message: string | undefined): Command | undefined {
  return message === undefined ? undefined : { title: message, command: TELL, arguments: [message] };
}

export function offerCommands(context: Context): ServerCapabilities {
  const tell = (message: string): void => context.tell(MessageType.Info, message);
  const stale = 'The text has changed since, so nothing was done. Try again.';
  context.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    if (command === TELL) return tell(String(given?.[0]));
    if (!Object.hasOwn(COMMANDS, command)) return null;
    const target = checked(given?.[0], TARGET);
    const document = documentOf(context, target);
    if (!document) return tell(stale);
    const isCurrent = context.watch(document);
    const { edits = [], message }: Outcome = await COMMANDS[command as CommandName](
      { context, document, token },
      target,
    );
    if (token.isCancellationRequested) return null;
    if (edits.length === 0) return message ? tell(message) : null;
    if (!isCurrent()) return tell(stale);
    const edit = context.workspaceEdit(document, edits);
    const cursor = target.cursor && offsetAfter(document.offsetOf(target.cursor), edits);
    if (!context.capabilities.workspace?.applyEdit) {
      tell('This editor takes no edits from a command. Use the quick-fix, or “polyjoin merge --write”.');
      return { edit } satisfies CommandResult;
    }
    const { applied } = await context.connection.workspace.applyEdit({ label: 'Merge', edit });
    if (!applied) return tell('The editor did not apply the edit. The text may have changed since.');
    if (message) tell(message);
    return cursor === undefined ? null : ({ cursor } satisfies CommandResult);
  });
  return { executeCommandProvider: { commands: [...Object.keys(COMMANDS), TELL] } };
}
