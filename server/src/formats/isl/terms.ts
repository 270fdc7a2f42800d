// isl's formulas: the common infix ones, with quantifiers, rounding and extremes.

import { constantForm, isConstant, variableForm, type Comparison } from '../../domains/linear';
import { refuse } from '../../language/text/problem';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { all, exists, type Formula } from '../reading/conditions';
import type { Dialect, Value } from '../reading/infix';
import type { Locals } from '../reading/locals';
import {
  extremum,
  floor,
  isWhole,
  linear,
  opposite,
  product,
  related,
  remainder,
  soleForm,
  sum,
  type Piecewise,
} from '../reading/piecewise';
import type { Scanner, Lexeme } from '../reading/scanner';
import { SpellingParser } from '../writing/restating';

const DIVISIONS = ['mod', '%', '//'];
const FUNCTIONS = ['floor', 'ceil', 'floord', 'ceild', 'min', 'max'];
const UNREAD = ['rat', 'infty', 'infinity', 'nan'];

export const ISL_WORDS = ['and', 'or', 'not', 'implies', 'true', 'false', 'exists', 'mod', ...FUNCTIONS, ...UNREAD];

export const ISL_DIALECT: Dialect = {
  and: ['and', '&', '&&', '/\\'],
  or: ['or', '|', '||', '\\/'],
  not: ['not', '!'],
  implies: ['implies'],
  keywords: ['exists', 'mod', ...FUNCTIONS],
  unsupported: [...UNREAD, '?', '^', '<<', '<<=', '>>', '>>='],
  lists: true,
};

export class IslParser extends SpellingParser {
  /** What the quantifiers around the current place bind, the innermost last. */
  private readonly scope: { name: string; value: Piecewise }[] = [];
  /** Whether the product so far is of numerals alone. Only those does isl set apart from what follows. */
  private hasOnlyNumerals = true;

  constructor(
    scanner: Scanner,
    private readonly locals: Locals,
    variable: (name: Lexeme) => number,
  ) {
    super(scanner, ISL_DIALECT, variable);
  }

  protected override seesFactor(): boolean {
    return super.seesFactor() || this.scanner.sees('[', ...FUNCTIONS);
  }

  /** As in isl, `2i mod 3` is twice a remainder. */
  protected override factor(follows: 'number' | 'other' | undefined): Value {
    const { scanner } = this;
    const first = scanner.lexeme;
    const isNegative = first.kind === 'number' && scanner.previousText === '-';
    const isDivisor = scanner.previousText === '/';
    const isApart = !follows || (follows === 'number' && this.hasOnlyNumerals);
    const value = this.primary();
    if (isDivisor) this.checkEndOfDivisor();
    const lexeme = scanner.take(...DIVISIONS);
    this.hasOnlyNumerals = !lexeme && isApart && first.kind === 'number';
    if (!lexeme) return value;
    if (!isApart || isNegative)
      refuse(lexeme, 'syntax', `It is not plain how much ${quoted(lexeme.text)} applies to. Add brackets.`);
    const [dividend, divisor] = [this.asNumber(value, first), this.divisor(lexeme, () => this.primary())];
    this.checkEndOfDivisor();
    const span = scanner.since(first);
    return lexeme.text === '//'
      ? floor(product(dividend, true, divisor, span), this.locals, lexeme)
      : remainder(dividend, divisor, this.locals, lexeme, span);
  }

  private checkEndOfDivisor(): void {
    const { scanner } = this;
    const next = scanner.sees('*') ? scanner.peek() : undefined;
    if (next?.kind === 'number' || next?.text === '-')
      refuse(
        scanner.lexeme,
        'syntax',
        'isl takes a product after a division for the divisor: there “i/2*3” is i/6. Add brackets, as in “(i/2)*3”.',
      );
  }

  /** isl takes `a < b` for `a + 1 <= b`, which is another set unless the sides differ by a whole number. */
  protected override compared(left: Value, relation: Comparison | '!=', right: Value, span: Span): Formula {
    if (['<', '>', '!='].includes(relation)) {
      const difference = sum(this.asNumber(left, span), -1, this.asNumber(right, span), span);
      if (!isWhole(difference))
        refuse(
          span,
          'unsupported',
          `To isl, ${quoted(relation)} means a difference of at least 1, even between fractions. Multiply both sides by the divisor, or round with “floor” or “ceil”.`,
        );
    }
    return super.compared(left, relation, right, span);
  }

  protected override primary(): Value {
    const { scanner } = this;
    const { lexeme } = scanner;
    const bound = this.scope.findLast(({ name }) => name === lexeme.text);
    if (bound && scanner.next()) return bound.value;
    if (scanner.take('exists')) return this.quantified(lexeme);
    if (scanner.take(...FUNCTIONS)) return scanner.within('(', ')', () => this.called(lexeme));
    if (scanner.sees('[')) return scanner.within('[', ']', () => floor(this.number(), this.locals, lexeme));
    return super.primary();
  }

  private called(lexeme: Lexeme): Piecewise {
    const { scanner, locals } = this;
    const name = lexeme.text.toLowerCase();
    let operand = this.number();
    if (name === 'min' || name === 'max') {
      const operands = [operand];
      while (scanner.take(',')) operands.push(this.number());
      const span = scanner.since(lexeme);
      if (!operands.every((other) => isWhole(sum(other, -1, operands[0], span))))
        refuse(
          span,
          'unsupported',
          `Versions of isl differ on ${quoted(lexeme.text)} of fractions. Round them with “floor” or “ceil”, or divide outside it.`,
        );
      return extremum(name === 'max' ? 1 : -1, operands, span);
    }
    if (name.endsWith('d')) {
      scanner.expect(',');
      const divisor = this.divisor(lexeme, () => this.number());
      operand = product(operand, true, divisor, scanner.since(lexeme));
    }
    return name.startsWith('floor')
      ? floor(operand, locals, lexeme)
      : opposite(floor(opposite(operand, lexeme), locals, lexeme), lexeme);
  }

  private divisor(operator: Lexeme, read: () => Value): Piecewise {
    const first: Span = this.scanner.lexeme;
    const form = soleForm(this.asNumber(read(), first));
    if (form && isConstant(form) && form.denominator === 1 && form.constant > 0)
      return linear(constantForm(form.constant));
    return refuse(
      this.scanner.since(first),
      form && isConstant(form) ? 'unsupported' : 'not-linear',
      `${quoted(operator.text)} needs a positive whole number as its divisor.`,
    );
  }

  /** Without brackets, it reaches as far right as it can. */
  private quantified(lexeme: Lexeme): Formula {
    const { scanner, scope } = this;
    const outer = scope.length;
    const read = (): Formula => {
      const variables: number[] = [];
      const parts: Formula[] = [];
      do {
        const name = this.seesName() ? scanner.next() : scanner.unexpected('the name of a new variable');
        const given = scanner.take('=') && this.number();
        // A value that is always whole needs no variable of its own.
        const whole = given && isWhole(given) ? given : undefined;
        if (!whole) variables.push(this.locals.bound(lexeme));
        const value = whole ?? linear(variableForm(variables[variables.length - 1]));
        if (given && !whole) parts.push(related(value, '=', given, scanner.since(name)));
        scope.push({ name: name.text, value });
      } while (scanner.take(','));
      scanner.expect(':');
      return exists(variables, all([...parts, this.asFormula(this.inBrackets())]));
    };
    const formula = scanner.sees('(') ? scanner.within('(', ')', read) : scanner.nested(lexeme, read);
    scope.length = outer;
    return formula;
  }
}
