// What several formats share to give a set other disjuncts within its own text.

import { isEquality, keyOf, reversed, type Constraint } from '../../domains/constraint';
import type { Comparison } from '../../domains/linear';
import {
  closesLine,
  hasLineBreak,
  newLineLike,
  opensLine,
  startOfLine,
  startOfNextLine,
} from '../../language/text/lines';
import { textAt, type Edit, type Span } from '../../language/text/span';
import type { Formula } from '../reading/conditions';
import { InfixParser, type Value } from '../reading/infix';
import { lexemesIn, type Lexicon } from '../reading/scanner';

/** An equality has the same key from either side. */
export function sidelessKey(constraint: Constraint): string {
  const isTurned = isEquality(constraint) && constraint.coefficients[0] < 0;
  return keyOf(isTurned ? reversed(constraint, '=') : constraint);
}

/** A parser that remembers how its text is spelled. */
export class SpellingParser extends InfixParser {
  /** The operators that the text uses, as it spells them. */
  readonly operators = new Set<string>();
  hasChain = false;
  private readonly comparisons = new Map<string, Span>();
  private readonly atoms: { constraint: Constraint; span: Span }[] = [];
  /** Where the latest comparison, or its chain, starts. */
  protected latestStart = -1;

  /** A formula, and where it stands. */
  placed(): { formula: Formula; span: Span } {
    const first = this.scanner.lexeme;
    return { formula: this.formula(), span: this.scanner.since(first) };
  }

  /** The first of these operators that the text uses, in its own case. */
  used(spellings: readonly string[]): string | undefined {
    return [...this.operators].find((operator) => spellings.includes(operator.toLowerCase()));
  }

  /** The source's own words for a constraint, if it has them on one line and without a comment. */
  spellingOf(constraint: Constraint): string | undefined {
    for (const atom of this.atoms.splice(0).reverse()) this.comparisons.set(sidelessKey(atom.constraint), atom.span);
    const span = this.comparisons.get(sidelessKey(constraint));
    const source = span && textAt(this.scanner.text, span);
    return source && !/[\r\n]|[(/]\*|\/\/|#\W/.test(source) ? source : undefined;
  }

  protected override operator(spellings: readonly string[] | undefined): boolean {
    const { text } = this.scanner.lexeme;
    const taken = super.operator(spellings);
    if (taken) this.operators.add(text);
    return taken;
  }

  protected override compared(left: Value, relation: Comparison | '!=', right: Value, span: Span): Formula {
    const formula = super.compared(left, relation, right, span);
    // The later links of a chain have no text of their own.
    if (span.start === this.latestStart) this.hasChain = true;
    else if (formula.type === 'atom') this.atoms.push(formula);
    this.latestStart = span.start;
    return formula;
  }
}

export const spanOf = (parts: readonly Span[]): Span => ({ start: parts[0].start, end: parts[parts.length - 1].end });

/** The comments between the lexemes of a stretch, with the blanks around them. */
export function commentedGaps(text: string, lexicon: Lexicon, span: Span): Span[] {
  return [...lexemesIn(text, lexicon, span)]
    .map(({ start }, i, all) => ({ start: all[i - 1]?.end ?? span.start, end: start }))
    .filter((gap) => textAt(text, gap).trim());
}

/** Replaces a stretch that starts and ends with a lexeme. Its comments go before the new text. */
export function replaced(text: string, lexicon: Lexicon, { start, end }: Span, replacement: string): Edit {
  const ended = (gap: string): string => gap.trim() + (hasLineBreak(gap) ? newLineLike(text, start) : ' ');
  return {
    start,
    end,
    text:
      commentedGaps(text, lexicon, { start, end })
        .map((gap) => ended(textAt(text, gap)))
        .join('') + replacement,
  };
}

/** Takes out a stretch with its lines, if it has them to itself. */
export function removedLines(text: string, { start, end }: Span): Edit | undefined {
  if (!opensLine(text, start) || !closesLine(text, end)) return undefined;
  return { start: startOfLine(text, start), end: startOfNextLine(text, end), text: '' };
}
