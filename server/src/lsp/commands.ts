import { MessageType, type CancellationToken, type Command, type ServerCapabilities } from 'vscode-languageserver';
import { difference, type Edit } from '../api';
import type { Context } from './context';
import type { OpenDocument } from './open-document';
import { withProgress } from './progress';
import type { Target } from './target';
import { choiceOf, documentOf, statementOf, verdictFor } from './targets';

/** Edits to apply, and what to tell the user. */
interface Outcome {
  readonly edits?: readonly Edit[];
  readonly message?: string;
}

type Handler = (context: Context, document: OpenDocument, target: Target, token: CancellationToken) => Promise<Outcome>;

const CHOOSE = 'Select two or more disjuncts of one powerset, free of errors.';

async function merging(
  context: Context,
  document: OpenDocument,
  powersets: readonly number[] | undefined,
  token: CancellationToken,
): Promise<Outcome> {
  const { subject } = document;
  const merges = await withProgress(context, 'Merging', (progress) =>
    context.foreground.run(subject, 'merge', [powersets], token, progress),
  );
  if (!merges) return {};
  const complete = merges.every((merge) => merge.complete);
  return outcomeOf(
    merges.flatMap(({ edits }) => edits),
    complete,
    merges.some(({ undecided }) => undecided.length > 0),
  );
}

function outcomeOf(edits: readonly Edit[], complete: boolean, undecided: boolean, note?: string): Outcome {
  const notes = [
    undecided
      ? 'The work budget ran out on some disjuncts; raise the setting poly.budget.'
      : !complete && 'A powerset with an error is left as it is.',
    note,
  ].filter(Boolean);
  return { edits, message: notes.join(' ') || (edits.length === 0 ? 'Nothing merges.' : undefined) };
}

const COMMANDS = {
  'poly.mergeFile': (context, document, _, token) => merging(context, document, undefined, token),

  'poly.mergePowerset'(context, document, target, token) {
    const powerset = statementOf(document, target, ['powerset']);
    return merging(context, document, powerset ? [powerset.index] : [], token);
  },

  async 'poly.mergeFully'(context, { subject }, _, token) {
    const result = await withProgress(context, 'Merging fully', (progress) =>
      context.foreground.run(subject, 'mergeText', [true], token, progress),
    );
    if (!result) return {};
    const { text, errors, undecided, note } = result;
    return outcomeOf(difference(subject.text, text), errors.length === 0, undecided.length > 0, note);
  },

  async 'poly.mergeDisjuncts'(context, document, target, token) {
    const choice = choiceOf(document, target);
    if (!choice || choice.disjuncts.length < 2) return { message: CHOOSE };
    const verdict = await verdictFor(context, document, choice, token);
    return verdict?.exact && verdict.edits ? { edits: verdict.edits } : { message: verdict?.message };
  },

  async 'poly.writeOut'(context, document, target, token) {
    const statement = statementOf(document, target, ['powerset', 'let', 'assert']);
    if (statement?.type !== 'let') return { message: 'Put the cursor in a “let”.' };
    const result = await context.foreground.run(document.subject, 'writeOut', [statement.index], token);
    return result && 'refusal' in result ? { message: result.refusal } : { edits: result?.edits };
  },

  /** Carries a fix to a client that takes only commands. */
  'poly.applyFix': (_, document, { edits = [] }) =>
    Promise.resolve({ edits: edits.map(({ range, newText }) => ({ ...document.spanOf(range), text: newText })) }),

  async 'poly.whyNot'(context, document, target, token) {
    const choice = choiceOf(document, target);
    return {
      message: choice
        ? ((await verdictFor(context, document, choice, token))?.message ??
          'No disjunct near this one fails to merge with it.')
        : CHOOSE,
    };
  },
} satisfies Record<string, Handler>;

export type CommandName = keyof typeof COMMANDS;

export function commandFor(
  { uri, version }: OpenDocument,
  title: string,
  command: CommandName,
  at?: Pick<Target, 'choice' | 'ranges'>,
): Command {
  return { title, command, arguments: [{ uri, version, ...at } satisfies Target] };
}

export function offerCommands(context: Context): ServerCapabilities {
  const tell = (message: string): void => context.tell(MessageType.Info, message);
  const stale = 'The text has changed since, so nothing was done. Try again.';
  context.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    if (!Object.hasOwn(COMMANDS, command)) return null;
    const target = given?.[0] as Target;
    const document = documentOf(context, target);
    if (!document) return tell(stale);
    const isCurrent = context.watch(document);
    const { edits = [], message }: Outcome = await COMMANDS[command as CommandName](context, document, target, token);
    if (edits.length > 0) {
      if (!isCurrent()) return tell(stale);
      const { applied } = await context.connection.workspace.applyEdit({
        label: 'Merge',
        edit: context.workspaceEdit(document, edits),
      });
      if (!applied) return tell('The editor did not apply the edit. The text may have changed since.');
    }
    return message ? tell(message) : null;
  });
  return { executeCommandProvider: { commands: Object.keys(COMMANDS) } };
}
