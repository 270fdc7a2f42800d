// The oracle's own reader of well-formed .poly text, so that a fault of the product's parser cannot hide.
import { spanOf, type Generator } from './oracle-join';
import { flipped, unit, type Row } from './oracle-rows';

/** (terms[0] + Σ terms[i + 1]·x[i]) / denominator, with a positive denominator. */
interface Form {
  readonly terms: readonly bigint[];
  readonly denominator: bigint;
}

const sum = (p: Form, sign: bigint, q: Form): Form => ({
  terms: p.terms.map((c, i) => c * q.denominator + sign * q.terms[i] * p.denominator),
  denominator: p.denominator * q.denominator,
});

const scaled = ({ terms, denominator }: Form, top: bigint, bottom: bigint): Form =>
  bottom < 0n
    ? scaled({ terms, denominator }, -top, -bottom)
    : { terms: terms.map((c) => c * top), denominator: denominator * bottom };

const isConstant = ({ terms }: Form): boolean => terms.slice(1).every((c) => c === 0n);

const TOKEN = /\d+(?:\.\d+)?(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_']*|[<>]=|\S/gu;

class Reader {
  private readonly tokens: string[];

  constructor(
    private readonly text: string,
    private readonly variables: readonly string[],
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  whole<T>(read: () => T): T {
    const result = read();
    return this.tokens.length === 0 ? result : this.fail();
  }

  disjunct(): Row[] {
    if (this.take('hull'))
      return spanOf(
        this.list('{', () => this.generator(), '}'),
        this.variables.length,
      );
    return this.list('{', () => this.chain(), '}').flat();
  }

  expression(): Form {
    let form = this.product();
    for (let sign; (sign = this.take('+', '-'));) form = sum(form, sign === '+' ? 1n : -1n, this.product());
    return form;
  }

  private fail(): never {
    throw new Error(`The oracle cannot read "${this.tokens[0] ?? 'the end'}" in: ${this.text}`);
  }

  private take(...choices: string[]): string | undefined {
    return choices.includes(this.tokens[0]) ? this.tokens.shift() : undefined;
  }

  private list<T>(open: string, item: () => T, close: string): T[] {
    if (!this.take(open)) this.fail();
    const items: T[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.take(',') && this.tokens[0] !== close) this.fail();
    }
    return items;
  }

  private generator(): Generator {
    const kind = this.take('point', 'closure_point', 'ray', 'line') ?? this.fail();
    const { numerators, denominator } = overOneDenominator(this.list('(', () => this.expression(), ')'));
    return { kind, vector: [kind.endsWith('point') ? denominator : 0n, ...numerators] };
  }

  private chain(): Row[] {
    const truth = this.take('true', 'false');
    if (truth) return [{ a: unit(this.variables.length, -1), relation: truth === 'true' ? '<=' : '<', b: 0n }];
    const rows: Row[] = [];
    let left = this.expression();
    for (let relation; (relation = this.take('<=', '<', '=', '>=', '>'));) {
      const right = this.expression();
      const { terms, denominator } = sum(left, -1n, right);
      const row = { a: terms.slice(1), relation: relation.replace('>', '<'), b: -terms[0] } as Row;
      if (relation === '=' && this.take('mod'))
        rows.push({ ...row, modulus: BigInt(this.tokens.shift() ?? this.fail()) * denominator });
      else rows.push(relation[0] === '>' ? flipped(row, row.relation) : row);
      left = right;
    }
    return rows.length > 0 ? rows : this.fail();
  }

  private product(): Form {
    let form = this.factor();
    for (;;) {
      const operator = this.take('*', '/');
      if (!operator && this.tokens[0] !== '(' && !this.variables.includes(this.tokens[0])) return form;
      const next = this.factor();
      if (operator === '/')
        form = isConstant(next) && next.terms[0] !== 0n ? scaled(form, next.denominator, next.terms[0]) : this.fail();
      else if (isConstant(next)) form = scaled(form, next.terms[0], next.denominator);
      else form = isConstant(form) ? scaled(next, form.terms[0], form.denominator) : this.fail();
    }
  }

  private factor(): Form {
    const length = this.variables.length + 1;
    if (this.take('-')) return scaled(this.factor(), -1n, 1n);
    if (this.tokens[0] === '(') return this.list('(', () => this.expression(), ')')[0];
    const variable = this.take(...this.variables);
    if (variable) return { terms: unit(length, this.variables.indexOf(variable) + 1), denominator: 1n };
    const [, whole, decimals = '', exponent = '0'] =
      /^(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(this.tokens[0]) ?? this.fail();
    this.tokens.shift();
    const power = BigInt(exponent) - BigInt(decimals.length);
    return {
      terms: unit(length, 0, BigInt(whole + decimals) * 10n ** (power > 0n ? power : 0n)),
      denominator: 10n ** (power < 0n ? -power : 0n),
    };
  }
}

function overOneDenominator(constants: readonly Form[]): { numerators: bigint[]; denominator: bigint } {
  const denominator = constants.reduce((product, constant) => product * constant.denominator, 1n);
  return {
    numerators: constants.map((constant) => (constant.terms[0] * denominator) / constant.denominator),
    denominator,
  };
}

/** One row for each comparison of `{ … }`, in order; or some system for `hull { … }`. */
export function readDisjunct(text: string, variables: readonly string[]): Row[] {
  const reader = new Reader(text, variables);
  return reader.whole(() => reader.disjunct());
}

export function readPoint(coordinates: readonly string[]): { numerators: bigint[]; denominator: bigint } {
  return overOneDenominator(
    coordinates.map((text) => new Reader(text, [])).map((reader) => reader.whole(() => reader.expression())),
  );
}

export interface PowersetText {
  readonly name: string;
  readonly variables: string[];
  readonly domain: string;
  readonly disjuncts: string[];
}

export function readPowersets(text: string): PowersetText[] {
  const pieces = text.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ').split(/\bpowerset\b/);
  return pieces.slice(1).map((piece) => {
    const header = /^\s*([^\s(]+)\s*\(([^)]*)\)\s*(?::([^=]+))?=/.exec(piece);
    if (!header) throw new Error(`The oracle cannot read the header of: ${piece}`);
    const [, name, variables, domain = 'polyhedron'] = header;
    return {
      name,
      variables: variables.match(/[^\s,]+/g) ?? [],
      domain: domain.trim(),
      disjuncts: piece.match(/(?:hull\s*)?\{[^}]*\}/g) ?? [],
    };
  });
}
