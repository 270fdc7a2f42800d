// The definitions and queries for one text. Each stands once, however many assertions need it.

import { comment, declarations, proofScript, query } from '../../formats/smtlib/writing';
import { allOf, denied, sorted, symbolOf, type Claim, type Frame } from './claims';

const HEAD = [
  'Each query asks for a point that would break an inclusion. If every answer is unsat, the assertions named below hold,',
  'but for those marked NOT COVERED. A set that is closed under the equation of a let rec holds its least solution.',
  'Check with: z3 FILE',
];

// After a `push`, a plain `check-sat` would solve no equalities first, and would only guess at instances of "for every".
const BY_SUBSTITUTION = '(check-sat-using (then simplify nnf propagate-values solve-eqs smt))';
const byElimination = (integer: boolean): string =>
  `(check-sat-using (then simplify qe-light ${integer ? 'nnf qe' : 'qe2'} smt))`;

/** From the lines for each text. */
export function proofOfAssertions(parts: readonly (readonly string[])[]): string {
  return proofScript(
    HEAD,
    parts.flatMap((lines) => (lines.length === 0 ? [] : ['(push 1)', ...lines, '(pop 1)'])),
  );
}

export class Script {
  /** By what they say. */
  private readonly entries = new Map<string, { readonly lines: readonly string[]; readonly symbol?: Claim }>();

  get lines(): string[] {
    return [...this.entries.values()].flatMap(({ lines }) => lines);
  }

  /** Returns a way to take back all that is added from now on. */
  checkpoint(): () => void {
    const { size } = this.entries;
    return () => [...this.entries.keys()].slice(size).forEach((key) => this.entries.delete(key));
  }

  remark(text: string): void {
    this.entries.set(`remark ${this.entries.size}`, { lines: [comment(text)] });
  }

  /** The symbol of a set: `name`, with a number if another set has that. */
  define(name: string, title: string, frame: Frame, body: Claim): Claim {
    const { entries } = this;
    const rest = `${sorted(frame)} Bool ${body.text}`;
    const key = `define ${name} ${rest}`;
    const known = entries.get(key)?.symbol;
    if (known) return known;
    const symbol = { ...body, text: symbolOf(entries.has(`name ${name}`) ? `${name}.${entries.size}` : name) };
    entries.set(`name ${name}`, { lines: [] });
    entries.set(key, { lines: [comment(title), `(define-fun ${symbol.text} ${rest})`], symbol });
    return symbol;
  }

  /** A query for each part of the smaller set. */
  include(title: string, { names, integer }: Frame, parts: readonly Claim[], larger: Claim): void {
    const queries = parts.map((part) => {
      const { text, every } = allOf([part, denied(larger)]);
      return query(text, declarations(names, integer), every ? byElimination(integer) : BY_SUBSTITUTION);
    });
    const lines = [comment(title), ...queries];
    this.entries.set(lines.join('\n'), { lines });
  }
}

/** Thrown where no query would show what is needed. Its message says why. */
export class NotCovered extends Error {}
