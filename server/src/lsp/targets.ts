import { ErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { ascending } from '../domains/minimal-subset';
import { choiceAt, type Choice } from '../features/selection';
import { inWords } from '../features/why-not';
import type { Powerset } from '../language/document';
import { firstIndex, type Edit } from '../language/span';
import { clipped } from '../features/reports';
import type { Context } from './context';
import type { OpenDocument } from './open-document';
import type { Judgement, Target } from './protocol';

/** The document of a command or request; undefined if it is closed or has changed since. */
export function documentOf({ documents }: Context, target: Target | undefined): OpenDocument | undefined {
  if (typeof target?.uri !== 'string')
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      'The argument must be an object with the “uri” of an open document.',
    );
  const document = documents.get(target.uri);
  return document && (target.version ?? document.version) === document.version ? document : undefined;
}

/** The chosen powerset, else the one at or before the first cursor, else the first. */
export function powersetOf(document: OpenDocument, { choice, ranges }: Target): Powerset | undefined {
  const { powersets } = document.parsed;
  if (choice) return powersets[choice.powerset];
  const offset = ranges?.[0] ? document.offsetOf(ranges[0].start) : 0;
  return powersets[Math.max(0, firstIndex(powersets.length, (index) => powersets[index].start > offset) - 1)];
}

export function choiceOf(document: OpenDocument, target: Target): Choice | undefined {
  const { choice, ranges = [] } = target;
  if (!choice)
    return choiceAt(
      document.parsed,
      ranges.map((range) => document.spanOf(range)),
    );
  const disjuncts = [...new Set(choice.disjuncts)].sort(ascending);
  const powerset = powersetOf(document, target);
  return disjuncts.length > 0 && disjuncts.every((index) => powerset?.disjuncts[index]?.sound)
    ? { powerset: choice.powerset, disjuncts }
    : undefined;
}

/** With the edits that would replace the disjuncts by their join. */
export async function judge(
  context: Context,
  document: OpenDocument,
  choice: Choice,
  token: CancellationToken,
): Promise<{ judgement: Judgement; edits?: readonly Edit[] } | undefined> {
  const verdict = await context.foreground.run('judge', { ...document.subject, ...choice }, token);
  if (!verdict) return undefined;
  const { edits, ...rest } = verdict;
  const { names, exact, join, explanation } = rest;
  const subject = names[0].toUpperCase() + names.slice(1);
  const message =
    exact === undefined
      ? `Whether ${names} merge is undecided: the work budget ran out. Raise the setting poly.budget.`
      : exact
        ? `${subject} merge${join ? ` into ${clipped(join, 400)}` : '.'}`
        : `${subject} do not merge.${explanation ? ` ${inWords(explanation)}` : ''}`;
  return { judgement: { ...rest, message }, edits };
}
