// From the syntax tree of a clause to its constraints.

import { isSameRange } from '../../domains/circular/circular';
import { FALSE, isCongruence, TRUE, type Constraint } from '../../domains/constraint';
import { admits, rangesOf, takesRanges, workingKind, type DomainKind } from '../../domains/kinds';
import {
  compare,
  congruence,
  isConstant,
  reduced,
  scaled,
  sumOf,
  variableForm,
  type Comparison,
  type Linear,
} from '../../domains/linear';
import type { Generator, GeneratorKind } from '../../domains/polyhedra/generators';
import type { Int } from '../../numbers/int';
import { pointOf } from '../../numbers/rational';
import { makePrimitive } from '../../numbers/vector';
import { endOfName, Token, type Tokens } from '../syntax/tokens';
import type { ConstraintTree, Expression, TokenRange } from '../syntax/tree';
import { nearestSpelling } from '../text/nearest';
import { refuse } from '../text/problem';
import type { Span } from '../text/span';
import { counted, quoted } from '../text/wording';
import type { Atom } from './body';
import { numberForm, productOf, withinLimits } from './linear';
import type { Owner, Scope } from './scope';

export const COMPARISONS: Partial<Record<Token, Comparison>> = {
  [Token.Less]: '<',
  [Token.LessOrEqual]: '<=',
  [Token.Equal]: '=',
  [Token.GreaterOrEqual]: '>=',
  [Token.Greater]: '>',
};

export const HOW_TO_DECLARE: Record<Owner, string> = {
  powerset: 'Declare it after the powerset’s name.',
  let: 'Declare it in the header, or bind it with “exists”.',
  assert: 'It has only those that its named sets leave free. Bind this one with “exists”.',
};

/** Gives the tree of one constraint, generator or argument its meaning. The tree's token 0 is token `base`. */
export class Lowering {
  constructor(
    private readonly tokens: Tokens,
    private readonly base: number,
    private readonly scope: Scope,
  ) {}

  /** Spans are relative to the start of the constraint. */
  atoms(tree: ConstraintTree): Atom[] {
    if (tree.type === 'constant') {
      const word = { first: 0, last: 0 };
      return [this.atom(this.kindAt(0) === Token.True ? TRUE : FALSE, word, word, '=')];
    }
    if (tree.type === 'range') return [this.range(tree)];
    if (tree.type === 'congruence') {
      const modulus = this.positive(tree.modulus, 'A modulus');
      const constraint = congruence(this.evaluate(tree.left), this.evaluate(tree.right), modulus);
      return [this.atom(constraint, tree.left, tree.modulus, '=')];
    }
    const { operands } = tree;
    for (let i = 1; i < operands.length - 1; i++) this.refuseRunOn(operands[i]);
    const forms = operands.map((operand) => this.evaluate(operand));
    const atoms: Atom[] = [];
    for (let i = 1; i < operands.length; i++) {
      const relation = operands[i].first - 1;
      const comparison =
        COMPARISONS[this.kindAt(relation)] ??
        refuse(
          this.tokens.spanOf(this.base + relation),
          'not-convex',
          '“!=” is not convex. Split the disjunct in two, one with “<” and one with “>”.',
        );
      atoms.push(this.atom(compare(forms[i - 1], comparison, forms[i]), operands[i - 1], operands[i], comparison));
    }
    return atoms;
  }

  private range({ variable, from, to, step }: ConstraintTree & { type: 'range' }): Atom {
    const { kind, owner, narrower } = this.scope;
    const last = step ?? to;
    const ranges =
      rangesOf(kind) ??
      refuse(
        this.spanOf({ first: variable.first, last: last.last }),
        'outside-domain',
        `A range needs a domain of words, like “int circular(8)”${owner === 'powerset' ? '' : `, for this ${owner} or a set that it names`}. Otherwise write “a <= x <= b”.`,
      );
    const [first, final] = [from, to].map((end) => {
      const word = this.whole(end);
      return word !== undefined && word >= 0 && word <= ranges.greatest
        ? word
        : refuse(
            this.spanOf(end),
            'outside-domain',
            `A word of “${kind.name}” is a whole number from 0 to ${ranges.greatest}.`,
          );
    });
    const stride = step ? this.positive(step, 'A step') : 1;
    const range = [this.variable(this.base + variable.first), first, final, stride] as const;
    const constraint = ranges.constraint(...range);
    const rival = narrower.find((other) => {
      const own = rangesOf(other);
      return (
        own && first <= own.greatest && final <= own.greatest && !isSameRange(own.constraint(...range), constraint)
      );
    });
    if (rival) {
      refuse(
        this.spanOf({ first: variable.first, last: last.last }),
        'mixed-domains',
        `This range is ambiguous: it goes round, and this ${owner} names sets of both “${kind.name}” and “${rival.name}”. Put it in a powerset of the width that you mean, and name that.`,
      );
    }
    return this.atom(constraint, variable, last, '=');
  }

  private whole(expression: Expression): Int | undefined {
    const form = reduced(this.evaluate(expression));
    return isConstant(form) && form.denominator === 1 ? form.constant : undefined;
  }

  private positive(expression: Expression, what: string): Int {
    const value = this.whole(expression) ?? 0;
    return value > 0
      ? value
      : refuse(this.spanOf(expression), 'bad-modulus', `${what} must be a positive whole number.`);
  }

  generator(coordinates: readonly Expression[], span: Span): Generator {
    const kind = this.tokens.textOf(this.base).toLowerCase() as GeneratorKind;
    const { length } = this.scope.variables;
    if (coordinates.length !== length) {
      refuse(
        span,
        'bad-generator',
        `Expected ${counted(length, 'coordinate')}, one for each variable, but found ${coordinates.length}.`,
      );
    }
    const ratios = coordinates.map((coordinate) => {
      const form = this.evaluate(coordinate);
      if (!isConstant(form)) refuse(this.spanOf(coordinate), 'bad-generator', 'A coordinate must be a number.');
      return { numerator: form.constant, denominator: form.denominator };
    });
    const vector = [...pointOf(ratios)];
    if (kind === 'ray' || kind === 'line') {
      vector[0] = 0;
      if (vector.every((entry) => entry === 0))
        refuse(span, 'bad-generator', `A ${kind} needs a direction other than zero.`);
    }
    return { kind, vector: makePrimitive(vector) };
  }

  private atom(constraint: Constraint, left: TokenRange, right: TokenRange, comparison: Comparison): Atom {
    const { starts, ends } = this.tokens;
    const { base } = this;
    const objection = objectionTo(constraint, this.scope);
    if (objection) refuse(this.spanOf({ first: left.first, last: right.last }), 'outside-domain', objection);
    const origin = starts[base];
    return {
      constraint,
      comparison,
      start: starts[base + left.first] - origin,
      leftEnd: ends[base + left.last] - origin,
      rightStart: starts[base + right.first] - origin,
      end: ends[base + right.last] - origin,
    };
  }

  /** `x <= 3 y <= 4` would read as one chain through 3·y, where a comma was surely meant. */
  private refuseRunOn(middle: Expression): void {
    if (middle.type === 'sum')
      [middle.head, ...middle.steps.map(({ operand }) => operand)].forEach((term) => this.refuseRunOn(term));
    if (middle.type !== 'product') return;
    for (const { operator, operand } of middle.steps) {
      const token = this.base + operand.first;
      if (operator === undefined && this.tokens.ends[token - 1] < this.tokens.starts[token]) {
        refuse(
          this.tokens.spanOf(token),
          'syntax',
          `Expected “,” before ${quoted(this.tokens.textOf(token))}. Write “*” if this is a product.`,
        );
      }
    }
  }

  evaluate(expression: Expression): Linear {
    switch (expression.type) {
      case 'number':
        return this.number(this.base + expression.first);
      case 'variable':
        return variableForm(this.variable(this.base + expression.first));
      case 'group':
        return this.evaluate(expression.inner);
      case 'signed': {
        let direction = 1;
        for (let at = expression.first; at < expression.operand.first; at++)
          if (this.kindAt(at) === Token.Minus) direction = -direction;
        return scaled(this.evaluate(expression.operand), direction);
      }
      default: {
        let form = this.evaluate(expression.head);
        for (const { operator, operand } of expression.steps) {
          const kind = operator === undefined ? Token.Times : this.kindAt(operator);
          const span = (): Span => this.spanOf({ first: expression.first, last: operand.last });
          const next = this.evaluate(operand);
          form =
            expression.type === 'sum'
              ? sumOf(form, kind === Token.Minus ? -1 : 1, next)
              : productOf(form, kind === Token.Slash, next, span());
          withinLimits(form, span);
        }
        return form;
      }
    }
  }

  private number(token: number): Linear {
    const text = this.tokens.textOf(token);
    const span = this.tokens.spanOf(token);
    const exponent = text.search(/e/i);
    if (exponent >= 0) {
      const name = this.tokens.text.slice(span.start + exponent, endOfName(this.tokens.text, span.start + exponent));
      if (this.scope.indexOf.has(name)) {
        const product = `${text.slice(0, exponent)}*${name}`;
        refuse(
          span,
          'ambiguous-number',
          `${quoted(text)} could be a number or start with the product ${quoted(product)}. Write the “*”, or the number in full.`,
        );
      }
    }
    return numberForm(text, span);
  }

  private variable(token: number): number {
    const name = this.tokens.textOf(token);
    const index = this.scope.indexOf.get(name);
    if (index !== undefined) return index;
    const nearest = nearestSpelling(name, this.scope.variables);
    const { owner } = this.scope;
    const advice = nearest ? `Did you mean ${quoted(nearest)}?` : HOW_TO_DECLARE[owner];
    return refuse(
      this.tokens.spanOf(token),
      'unknown-variable',
      `${quoted(name)} is not a variable of this ${owner}. ${advice}`,
    );
  }

  private kindAt(position: number): Token {
    return this.tokens.kinds[this.base + position];
  }

  private spanOf({ first, last }: TokenRange): Span {
    return this.tokens.spanOf(this.base + first, this.base + last);
  }
}

function objectionTo(constraint: Constraint, { kind, owner }: Scope): string | undefined {
  if (owner === 'powerset') return admits(kind, constraint) ? undefined : outsideDomain(kind, constraint);
  if (kind.integer || !isCongruence(constraint)) return undefined;
  return `A congruence needs integers, but this ${owner} is over the rationals. ${owner === 'let' ? 'Give it an “int” domain.' : 'An assert is over the integers if the sets that it names are.'}`;
}

export function outsideDomain(kind: DomainKind, constraint: Constraint): string {
  const wider = workingKind(kind.integer || isCongruence(constraint), [[constraint]]);
  const advice = takesRanges(kind) ? 'A let of this domain takes any constraint.' : `This needs “${wider.name}”.`;
  return `The domain “${kind.name}” takes only ${kind.takes}. ${advice}`;
}
