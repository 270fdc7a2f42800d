// Carries findings from the text that was analysed to the text as it is now.

import type { DisjunctNode } from '../../language/meaning/disjunct';
import type { PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import type { Tokens } from '../../language/syntax/tokens';
import type { Finding } from '../findings/finding';
import { withoutIgnored } from '../findings/ignore';

/** Pairs each old item with the first unclaimed new one that has the same key. */
function matchBy<T>(
  matches: Map<T, T>,
  before: readonly T[],
  after: readonly T[],
  keyOf: (item: T, isOld: boolean) => string,
): void {
  const claimed = new Set(matches.values());
  const waiting = new Map<string, T[]>();
  for (const item of after.toReversed()) {
    if (claimed.has(item)) continue;
    const key = keyOf(item, false);
    waiting.set(key, waiting.get(key) ?? []);
    waiting.get(key)?.push(item);
  }
  for (const item of waiting.size > 0 ? before : []) {
    const match = matches.has(item) ? undefined : waiting.get(keyOf(item, true))?.pop();
    if (match) matches.set(item, match);
  }
}

function tokensOf(tokens: Tokens, { body }: DisjunctNode): string {
  const words: string[] = [];
  for (let index = tokens.indexAt(body.start); index < tokens.count && tokens.starts[index] < body.end; index++)
    words.push(tokens.textOf(index));
  return words.join(' ');
}

/** For each old disjunct, the number of the sound one with its words; -1 if there is none. */
function renumbering(before: PolyDocument, old: PowersetNode, after: PolyDocument, current: PowersetNode): Int32Array {
  const [olds, news] = [old.disjuncts, current.disjuncts];
  const numbers = new Int32Array(olds.length).fill(-1);
  const keep = (from: DisjunctNode, to: DisjunctNode): boolean => {
    const isSame = !to.frameProblem && from.text === to.text;
    if (isSame) numbers[from.index] = to.index;
    return isSame;
  };
  // Most edits leave both ends alone, which then need no table.
  const shorter = Math.min(olds.length, news.length);
  let [head, tail] = [0, 0];
  while (head < shorter && keep(olds[head], news[head])) head++;
  while (head + tail < shorter && keep(olds[olds.length - 1 - tail], news[news.length - 1 - tail])) tail++;

  const [gone, come] = [olds, news].map((disjuncts) => disjuncts.slice(head, disjuncts.length - tail));
  const matches = new Map<DisjunctNode, DisjunctNode>();
  matchBy(matches, gone, come, ({ text }) => text);
  matchBy(matches, gone, come, (disjunct, isOld) => tokensOf((isOld ? before : after).tokens, disjunct));
  for (const [from, to] of matches) if (to.sound) numbers[from.index] = to.index;
  return numbers;
}

/**
 * Renumbers findings on an older text for a newer one. A finding still holds if its disjuncts have
 * the same words, in the same order, under the same variables and domain. The others go.
 */
export function rebase(before: PolyDocument, findings: readonly Finding[], after: PolyDocument): Finding[] {
  const scopeKey = ({ scope }: PowersetNode): string => `${scope?.kind.name}:${scope?.variables.join()}`;
  const powersets = new Map<PowersetNode, PowersetNode>();
  matchBy(powersets, before.powersets, after.powersets, (powerset) => `${powerset.name} ${scopeKey(powerset)}`);
  matchBy(powersets, before.powersets, after.powersets, scopeKey);
  const moves = before.powersets.map((old) => {
    const current = powersets.get(old);
    return current && { powerset: current.index, numbers: renumbering(before, old, after, current) };
  });

  const held: Finding[] = [];
  for (const finding of findings) {
    const move = moves[finding.powerset];
    if (!move) continue;
    const { powerset, numbers } = move;
    const disjunct = numbers[finding.disjunct];
    const partners = finding.partners.map((partner) => numbers[partner]);
    if (disjunct < 0 || partners.includes(-1)) continue;
    // A plan lists its disjuncts in order, and is written where the first stands.
    if (finding.plan && partners.some((partner, i) => partner < (i > 0 ? partners[i - 1] : disjunct))) continue;
    held.push({ ...finding, powerset, disjunct, partners });
  }
  return withoutIgnored(after, held);
}
