import { undecidedAt, type Finding } from '../../analysis/findings/finding';
import { ignoresOf, withoutIgnored } from '../../analysis/findings/ignore';
import type { ShapeStore, Slot } from '../../analysis/incremental/shape-store';
import { keyOf, reversed, withRelation } from '../../domains/constraint';
import type { ParsedBody } from '../../language/meaning/body';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import { isSound, type PolyDocument } from '../../language/meaning/document';
import type { PowersetNode } from '../../language/meaning/statements';
import type { Tokens } from '../../language/syntax/tokens';
import type { Edit } from '../../language/text/span';
import { chained, fragmentsOf, joinText, type JoinText } from '../../language/writing/join-text';
import { codeOf, replaceCode } from '../../language/writing/replace-code';
import { replaceBody, restate } from '../../language/writing/restate';
import { UNDECIDED } from '../../numbers/budget';
import { isDisjunct } from '../../powerset/manager';
import { planTidying, type JoinPlan } from '../../powerset/merging/join-plan';

/** Leaves each disjunct without a redundant constraint, with `=` for two opposite bounds, with chains, and as `{ false }` if it is empty. */
export function tidy(
  document: PolyDocument,
  powerset: PowersetNode,
  store: ShapeStore,
): { edits: Edit[]; undecided: Finding[] } {
  const { tokens } = document;
  const shapes = isSound(powerset) ? store.shapesOf(document, powerset) : undefined;
  const ignores = ignoresOf(document, powerset);
  const undecided: Finding[] = [];
  const replacements = powerset.disjuncts.flatMap((disjunct, index): Edit[] => {
    const slot: Slot = shapes?.slots[index];
    const body = disjunct.sound;
    if (!shapes || !body || ignores(index, slot === null ? 'empty' : 'redundant-constraint')) return [];
    if (slot === null)
      return /^\{\s*false\s*\}$/i.test(codeOf(tokens, disjunct.body))
        ? []
        : [replaceBody(tokens, disjunct, '{ false }')];
    if (
      body.generators ||
      body.constraints.length === 0 ||
      (body.constraints.length === 1 && /^\{\s*true\s*\}$/i.test(disjunct.text))
    )
      return [];
    const plan = isDisjunct(slot)
      ? shapes.manager.ask((domain) => planTidying(domain, slot.shape, body.constraints))
      : UNDECIDED;
    if (plan !== UNDECIDED)
      return restate(tokens, disjunct, tidyText(tokens, disjunct, body, plan, powerset.scope?.variables ?? []));
    undecided.push(undecidedAt(powerset.index, index));
    return [];
  });
  return { edits: replaceCode(tokens, replacements), undecided: withoutIgnored(document, undecided) };
}

function tidyText(
  tokens: Tokens,
  disjunct: DisjunctNode,
  { constraints }: ParsedBody,
  { kept, fresh }: JoinPlan,
  names: readonly string[],
): JoinText {
  // A new equality takes its two sides from an inequality that it replaces.
  const equalities = fresh.map((equality) => {
    const keys = [equality, reversed(equality, '=')].map(keyOf);
    const atom =
      equality.relation === '='
        ? constraints.findIndex((own) => own.relation === '<=' && keys.includes(keyOf(withRelation(own, '='))))
        : -1;
    const [fragment] = atom < 0 ? [] : fragmentsOf(tokens, disjunct, [atom]);
    return fragment && `${fragment.left} = ${fragment.right}`;
  });
  const { fragments, added } = joinText(
    tokens,
    [disjunct],
    { kept, fresh: fresh.filter((_, i) => !equalities[i]) },
    names,
  );
  return { fragments: chained(fragments), added: [...equalities.filter(Boolean), ...added] };
}
