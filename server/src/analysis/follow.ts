// Carries findings from the text that was analysed to the text as it is now.

import type { DisjunctNode } from '../language/meaning/disjunct';
import type { PolyDocument } from '../language/meaning/document';
import type { PowersetNode } from '../language/meaning/statements';
import type { Tokens } from '../language/syntax/tokens';
import type { Finding } from './finding';
import { withoutIgnored } from './ignore';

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

function wordsOf(tokens: Tokens, { body }: DisjunctNode): string {
  const words: string[] = [];
  for (let index = tokens.indexAt(body.start); index < tokens.count && tokens.starts[index] < body.end; index++)
    words.push(tokens.textOf(index));
  return words.join(' ');
}

/**
 * Renumbers findings on an older text for a newer one. A finding still holds if its disjuncts have
 * the same words, in the same order, under the same variables and domain. The others go.
 */
export function follow(before: PolyDocument, findings: readonly Finding[], after: PolyDocument): Finding[] {
  const scopeKey = ({ scope }: PowersetNode): string => `${scope?.kind.name}:${scope?.variables.join()}`;
  const powersets = new Map<PowersetNode, PowersetNode>();
  matchBy(powersets, before.powersets, after.powersets, (powerset) => `${powerset.name} ${scopeKey(powerset)}`);
  matchBy(powersets, before.powersets, after.powersets, scopeKey);

  const disjuncts = new Map<DisjunctNode, DisjunctNode>();
  for (const [old, current] of powersets) {
    const matches = new Map<DisjunctNode, DisjunctNode>();
    matchBy(matches, old.disjuncts, current.disjuncts, ({ text }) => text);
    matchBy(matches, old.disjuncts, current.disjuncts, (disjunct, isOld) =>
      wordsOf((isOld ? before : after).tokens, disjunct),
    );
    for (const [from, to] of matches) disjuncts.set(from, to);
  }

  const held = findings.flatMap((finding) => {
    const old = before.powersets[finding.powerset];
    const current = powersets.get(old);
    const involved = [finding.disjunct, ...finding.partners].map((index) => disjuncts.get(old.disjuncts[index]));
    if (!current || !involved.every((disjunct) => disjunct?.sound)) return [];
    const numbers = involved.map((disjunct) => (disjunct as DisjunctNode).index);
    // A plan lists its disjuncts in order, and is written where the first stands.
    if (finding.plan && numbers.some((number, i) => i > 0 && number < numbers[i - 1])) return [];
    return [{ ...finding, powerset: current.index, disjunct: numbers[0], partners: numbers.slice(1) }];
  });
  return withoutIgnored(after, held);
}
