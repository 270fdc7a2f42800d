// Queries by which a solver confirms the true assertions of a text, without trusting how they were decided.

import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode, Computation, SetRelation } from '../../language/meaning/statements';
import { LineIndex } from '../../language/text/lines';
import { clipped, quoted } from '../../language/text/wording';
import { codeOf } from '../../language/writing/replace-code';
import { needed, UNDECIDED, withBudget } from '../../numbers/budget';
import { contained, Fault } from '../../numbers/fault';
import { QUESTIONS_PER_FORMULA } from '../../powerset/algebra/evaluation';
import { DEMANDS } from '../values/assertions';
import type { AssertionSide, Invariants } from '../values/outcome';
import type { ValueStore } from '../values/value-store';
import { Argument, type Premises } from './argument';
import { NotCovered, Script } from './script';

export interface Proof {
  readonly lines: readonly string[];
  /** On all that an assertion states, and no query shows. */
  readonly notes: readonly string[];
}

/** Each round is a query with a quantifier to eliminate. */
const MOST_ROUNDS = 256;

export function proveAssertions(document: PolyDocument, values: ValueStore, name: string): Proof {
  const [script, lines] = [new Script(), new LineIndex(document.text)];
  const notes: string[] = [];
  const leaveOut = (claim: string, obstacle: string): void => {
    script.remark(`NOT COVERED: that ${claim}, since ${obstacle}.`);
    notes.push(`the proof does not cover that ${claim}, since ${obstacle}`);
  };
  for (const node of document.assertions) {
    const outcome = values.outcomeOf(document, node);
    const line = lines.positionAt(node.start).line + 1;
    script.remark(`${name}:${line}: ${clipped(codeOf(document.tokens, node), 200)}`);
    if (outcome.status !== 'true') {
      leaveOut(`the assertion of line ${line} holds`, outcome.status === 'false' ? 'it is false' : 'it is not decided');
      continue;
    }
    const { mustNotExceed, mustExceed } = DEMANDS[node.relation as SetRelation];
    if (mustExceed.length > 0) leaveOut(`the sides of line ${line} differ`, 'that is no inclusion');
    for (const side of mustNotExceed) {
      const claim = `the ${side} side of line ${line} lies within the other`;
      const obstacle = obstacleTo(script, claim, node, side, { document, values }, outcome.invariants?.[side]);
      if (obstacle !== undefined) leaveOut(claim, obstacle);
    }
  }
  return { lines: script.lines, notes };
}

/** Undefined once the queries are written. Otherwise the script stays as it was. */
function obstacleTo(
  script: Script,
  claim: string,
  node: AssertNode,
  side: AssertionSide,
  file: Pick<Premises, 'document' | 'values'>,
  finer: Invariants | undefined,
): string | undefined {
  const { terms } = node.computation as Computation;
  const [inner, outer] = side === 'left' ? terms : terms.toReversed();
  const takeBack = script.checkpoint();
  const argue = (): string | undefined => {
    const invariants = finer ? needed(finer()) : new Map<string, never>();
    for (let rounds = 1; ; rounds *= 2) {
      const argument = new Argument(script, { ...file, invariants, rounds });
      try {
        if (argument.shows(`So ${claim}`, node, inner, outer)) return undefined;
      } catch (error) {
        if (error instanceof NotCovered) return error.message;
        throw error;
      }
      if (!argument.growing) return 'the bounds that queries can show do not settle it';
      if (rounds >= MOST_ROUNDS)
        return `it needs a lower bound on ${quoted(argument.growing.name)} that ${rounds} rounds of its equation do not give`;
      takeBack();
    }
  };
  const obstacle = contained(() => withBudget(QUESTIONS_PER_FORMULA * file.values.budget, argue));
  if (obstacle === undefined) return undefined;
  takeBack();
  if (obstacle instanceof Fault) return `polyjoin failed through a fault of its own: ${obstacle.cause}`;
  return obstacle === UNDECIDED ? 'the work budget ran out' : obstacle;
}
