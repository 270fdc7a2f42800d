import type { PolyDocument } from '../../language/meaning/document';
import type { AssertNode, SetRelation } from '../../language/meaning/statements';
import { clipped, quoted } from '../../language/text/wording';
import { namedCoordinates, printPoint } from '../../language/writing/print';
import { codeOf } from '../../language/writing/replace-code';
import { UNDECIDED, type Undecided } from '../../numbers/budget';
import type { AssertionSide, Refutation } from './outcome';

/** A point that only one side has, if there is one. Its trace is wanted only if that is a fault. */
export type ExcessSearch = (side: AssertionSide, isFault: boolean) => Refutation | undefined | Undecided;

/** Undefined if the relation holds. */
export function refute(relation: SetRelation, excessOf: ExcessSearch): Refutation | undefined | Undecided {
  const search = (sides: readonly AssertionSide[], isFault: boolean): Refutation | undefined | Undecided => {
    let unknown = false;
    for (const side of sides) {
      const excess = excessOf(side, isFault);
      if (excess === UNDECIDED) unknown = true;
      else if (excess) return excess;
    }
    return unknown ? UNDECIDED : undefined;
  };
  const { mustNotExceed, mustExceed } = DEMANDS[relation];
  const excess = search(mustNotExceed, true);
  if (excess !== undefined || mustExceed.length === 0) return excess;
  const difference = search(mustExceed, false);
  return difference === UNDECIDED ? difference : difference ? undefined : {};
}

/** Which sides may have no point of their own, and of which one must. */
export const DEMANDS: Record<SetRelation, Record<'mustNotExceed' | 'mustExceed', readonly AssertionSide[]>> = {
  '<=': { mustNotExceed: ['left'], mustExceed: [] },
  '>=': { mustNotExceed: ['right'], mustExceed: [] },
  '=': { mustNotExceed: ['left', 'right'], mustExceed: [] },
  '<': { mustNotExceed: ['left'], mustExceed: ['right'] },
  '>': { mustNotExceed: ['right'], mustExceed: ['left'] },
  '!=': { mustNotExceed: [], mustExceed: ['left', 'right'] },
};

/** What an assertion calls its left side and its right. */
export function textsOfSides({ tokens }: PolyDocument, { sides }: AssertNode): string[] {
  return sides.map((side) => codeOf(tokens, side));
}

export const isWrittenEmpty = (text: string): boolean => /^[(\s]*\{\s*false\s*\}[\s)]*$/.test(text);

export function refutationInWords(document: PolyDocument, node: AssertNode, { side, witness }: Refutation): string {
  const texts = textsOfSides(document, node);
  // Texts that differ only where they are cut would not tell the sides apart.
  const names = quoted(texts[0]) === quoted(texts[1]) ? ['the left side', 'the right side'] : texts.map(quoted);
  const empty = texts.findIndex(isWrittenEmpty);
  if (!witness) return empty < 0 ? `${names.join(' and ')} are the same set` : `${names[1 - empty]} is empty`;
  const { variables = [], freeVariables = 0 } = node.computation ?? {};
  const point = freeVariables === 0 ? 'the only point' : clipped(printPoint(namedCoordinates(witness, variables)), 600);
  const [own, other] = side === 'left' ? names : names.toReversed();
  return empty < 0 ? `${point} lies in ${own}, but not in ${other}` : `${own} is not empty, since ${point} lies in it`;
}
