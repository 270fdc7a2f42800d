// Conditions as C, Java, Python and sympy spell them. What these read differently is refused.

import { constantForm, isConstant, variableForm, type Comparison, type Linear } from '../../domains/linear';
import { numberForm, productOf } from '../../language/meaning/linear';
import { LIMITS } from '../../language/text/limits';
import { fail, problemAt, refuse, type ErrorCode } from '../../language/text/problem';
import { textAt, type Span } from '../../language/text/span';
import { counted, quoted } from '../../language/text/wording';
import { fromBig, sign } from '../../numbers/int';
import { all, any, flag, not, type Formula } from '../reading/conditions';
import type { Dialect, Value } from '../reading/infix';
import { linear, related, type Piecewise } from '../reading/piecewise';
import { Scanner, Variables, type Lexicon, type Lexeme } from '../reading/scanner';
import { SpellingParser } from '../writing/restating';

const NAME = String.raw`[\p{L}_$][\p{L}\p{M}\d_$]*`;
/** No call, assignment or increment, so that it is the same value each time. */
const INDEX = String.raw`\[(?!\s*\])(?:[\p{L}\p{M}\d_$. ,*'"]|\+(?!\+)|-(?!-)|\[[\w$. ]+\]){1,200}\]`;

/** In Python “//” divides. It opens a comment only beside C's operators, before all code, or before a line of prose. */
export function slashComment(text: string): string {
  const [first, prose] = [
    String.raw`(?<=(?<![^])(?:\s*\/\/.*\r?\n){0,50}\s*)`,
    String.raw`(?<=\n[ \t]{0,200})(?=\/\/\s*\w+ (?!and|or|i[fns]\b|not)\w)`,
  ];
  return String.raw`(?=\/\/)${/&&|\|\|/.test(text) ? '' : `(?:${first}|${prose})`}.*`;
}

export function refuseAsAmbiguous(span: Span, message: string, code: ErrorCode = 'unsupported'): never {
  return fail({ ...problemAt(span, code, message), dependsOnLanguage: true });
}

export function lexiconFor(text: string): Lexicon {
  return {
    blank: new RegExp(String.raw`\s+|\\\r?\n|\/\*[^]*?\*\/|#.*|${slashComment(text)}`, 'muy'),
    number: /0[xob]\w+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?(?:(?:[fdjlmnu]|ul|ll|ull)\b)?/iy,
    name: new RegExp(String.raw`${NAME}(?:(?:\.#?|->|::)${NAME}|${INDEX}){0,50}'*`, 'uy'),
    symbol: /[=!]==|[<>=!]=|<>|&&|\|\||<<|>>|\*\*|\/\/|\+\+|--/y,
  };
}

const DIALECT: Dialect = {
  and: ['&&', 'and', '&'],
  or: ['||', 'or', '|'],
  not: ['!', 'not', '~'],
  unsupported: ['%', '//', '**', '^', '<<', '>>', '?', '[', '++', '--', 'if', 'in', 'is', 'mod'],
  clashes: [
    ['|', '&&'],
    ['|', 'and'],
    ['and', '||'],
    ...['&&', '||', '&', '|'].map((symbol) => ['not', symbol] as const),
  ],
};

const COMPARING = new Map<string, Comparison | '!='>(
  Object.entries({ Eq: '=', Ne: '!=', Lt: '<', Le: '<=', Gt: '>', Ge: '>=' } as const),
);
const FUNCTIONS = ['And', 'Or', 'Not', 'Implies', 'Rational', 'S', ...COMPARING.keys()];
/** Stands in for sympy's `oo`, in the place of a variable that no text can have. */
const INFINITY = LIMITS.variables;

/** Beside an infinity, only its sign counts. */
function finite(sides: readonly Linear[]): Piecewise[] {
  const signs = sides.map(({ variables, coefficients }) => sign(coefficients[variables.indexOf(INFINITY)] ?? 0));
  return sides.map((side, i) => linear(signs.some((own) => own !== 0) ? constantForm(signs[i]) : side));
}

export class FormulaParser extends SpellingParser {
  readonly flags = new Map<number, Lexeme>();
  readonly notes = new Set<string>();
  private readonly numeric = new Set<number>();
  private readonly names = new WeakMap<Value, Lexeme>();
  private readonly fractions: Span[] = [];

  constructor(
    private readonly text: string,
    private readonly integer: boolean,
    readonly variables = new Variables(),
  ) {
    super(new Scanner(text, lexiconFor(text)), DIALECT, variables.indexOf);
  }

  /** The whole text, and where in it the condition stands. */
  whole(): { formula: Formula; span: Span } {
    const { scanner } = this;
    const placed = this.placed();
    scanner.take(';');
    if (!scanner.done) scanner.unexpected('an operator such as “&&” or “or”');
    for (const [variable, lexeme] of this.flags)
      if (this.numeric.has(variable))
        refuse(
          lexeme,
          'unsupported',
          `${quoted(lexeme.text)} is used both as a condition and as a number. Compare it with 0.`,
        );
    const [bare] = this.flags.values();
    if (bare && this.has('&', '|', '~') && this.has('&&', '||', '!', 'and', 'or', 'not'))
      refuse(bare, 'unsupported', 'Beside logical operators, “&”, “|” and “~” work on bits, which no constraint can.');
    if (this.isLikeC && this.fractions.length > 0)
      refuseAsAmbiguous(
        this.fractions[0],
        '“/” of two integers rounds in C and Java, but not in Python. Write a decimal, or multiply both sides.',
      );
    if (this.isLikeC && this.hasChain)
      this.notes.add('A chain such as 0 <= x < 5 was read as in mathematics, which C does not do.');
    return placed;
  }

  has(...operators: string[]): boolean {
    return operators.some((operator) => this.operators.has(operator));
  }

  get isLikeC(): boolean {
    return this.has('&&', '||', '!');
  }

  protected override operator(spellings: readonly string[] | undefined): boolean {
    return !(this.scanner.lexeme.text === 'Not' && this.seesCall()) && super.operator(spellings);
  }

  protected override chain(): Value {
    const { scanner } = this;
    const { lexeme, previousEnd } = scanner;
    const value = super.chain();
    if (this.latestStart !== lexeme.start) return value;
    const tight =
      /(?<![&|])[&|!~]$/.exec(this.text.slice(Math.max(0, previousEnd - 2), previousEnd))?.[0] ??
      (scanner.sees('&', '|') && scanner.lexeme.text);
    if (tight)
      refuseAsAmbiguous(
        scanner.since(lexeme),
        `Languages differ on whether ${quoted(tight)} binds tighter than a comparison. Put this one in brackets.`,
      );
    return value;
  }

  protected override compared(left: Value, relation: Comparison | '!=', right: Value, span: Span): Formula {
    const equals = relation === '=' ? /(?<![<>!=])=+/.exec(textAt(this.text, span))?.[0] : undefined;
    if (equals) this.operators.add(equals);
    if (equals === '=' && /&&|\|\|/.test(this.text))
      this.notes.add('A single “=” was read as a comparison, though in C it assigns.');
    const [a, b] = finite([left, right].map((side) => this.asLinear(side, span)));
    return super.compared(a, relation, b, span);
  }

  protected override checkQuotient(quotient: Linear, span: Span): void {
    if (isConstant(quotient) && quotient.denominator === 1) return;
    if (this.integer)
      refuseAsAmbiguous(span, '“/” on integers rounds in C and Java, but not in Python. Multiply both sides instead.');
    if (!isConstant(quotient)) this.notes.add('“/” was read as exact division.');
    else if (!/[.e]/i.test(textAt(this.text, span))) this.fractions.push(span);
  }

  protected override primary(): Value {
    const { scanner } = this;
    const { lexeme } = scanner;
    if (lexeme.kind === 'number') return linear(this.numeral(scanner.next()));
    if (FUNCTIONS.includes(lexeme.text) && this.seesCall()) return this.call(scanner.next());
    if (lexeme.text === 'oo' && scanner.next()) return linear(variableForm(INFINITY));
    if (scanner.sees('true', 'false')) this.operators.add(lexeme.text);
    const value = super.primary();
    if (lexeme.kind === 'name' && value.type === 'piecewise') this.names.set(value, lexeme);
    if (scanner.sees('%')) refuseAsAmbiguous(scanner.lexeme, '“%” of a negative number differs between C and Python.');
    return value;
  }

  private seesCall(): boolean {
    return this.scanner.peek().text === '(';
  }

  private numeral(lexeme: Lexeme): Linear {
    const digits = lexeme.text.replaceAll('_', '');
    if (/^0(x[\da-f]{1,1000}|o[0-7]{1,1000}|b[01]{1,1000})$/i.test(digits))
      return constantForm(fromBig(BigInt(digits)));
    if (/^0\d+L*$/.test(digits))
      refuseAsAmbiguous(lexeme, `${quoted(lexeme.text)} is octal in C and Java. Write it without the leading zero.`);
    const [, decimal] = /^([\d.]+(?:[eE][+-]?\d+)?)L{0,2}$/.exec(digits) ?? [];
    if (!decimal)
      refuseAsAmbiguous(
        lexeme,
        `${quoted(lexeme.text)} is ambiguous: its letters may be a type or a factor. Write the number without them, and “*” for a product.`,
      );
    if (decimal.includes('.')) this.operators.add('.');
    return numberForm(decimal, lexeme);
  }

  private call(name: Lexeme): Value {
    const { scanner } = this;
    const operands = scanner.within('(', ')', () => {
      const values: Value[] = [];
      do values.push(this.inBrackets());
      while (scanner.take(','));
      return values;
    });
    const span = scanner.since(name);
    const taking = (count: number): Value[] =>
      operands.length === count
        ? operands
        : refuse(span, 'syntax', `${quoted(name.text)} takes ${counted(count, 'operand')}.`);
    const conditions = (values: readonly Value[]): Formula[] => values.map((value) => this.asFormula(value));
    this.operators.add(`${name.text}(`);
    switch (name.text) {
      case 'And':
        return all(conditions(operands));
      case 'Or':
        return any(conditions(operands));
      case 'Not':
        return not(conditions(taking(1))[0]);
      case 'Implies':
        return any(conditions(taking(2)).map((part, i) => (i === 0 ? not(part) : part)));
      case 'S':
        return taking(1)[0];
      case 'Rational': {
        const [top, bottom] = taking(2).map((value) => this.asLinear(value, span));
        return linear(productOf(top, true, bottom, span));
      }
    }
    const [left, right] = finite(taking(2).map((value) => this.asLinear(value, span)));
    return related(left, COMPARING.get(name.text) as Comparison | '!=', right, span);
  }

  /** A name on its own is a Boolean variable. */
  protected override asFormula(value: Value): Formula {
    const name = this.names.get(value);
    if (!name) return super.asFormula(value);
    const variable = this.variables.indexOf(name);
    this.flags.set(variable, name);
    return flag(variable, name);
  }

  protected override asNumber(value: Value, first: Span): Piecewise {
    const name = this.names.get(value);
    if (name) this.numeric.add(this.variables.indexOf(name));
    return super.asNumber(value, first);
  }
}
