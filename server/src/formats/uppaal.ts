import { constraintOf, Form, formOf, isTrue, type Constraint } from '../domains/constraint';
import { GraphDomain } from '../domains/graph/graph-domain';
import { refuse } from '../language/text/problem';
import { quoted } from '../language/text/wording';
import { printConstraint } from '../language/writing/print';
import { abs, mul } from '../numbers/int';
import { expand } from './expansion';
import type { Exported, Format, Imported, Reading } from './format';
import { InfixParser, type Dialect } from './infix';
import { DECIMAL, Scanner, Variables, type Lexicon } from './scanner';
import { asciiNames, conjunctions, infix } from './writing';

const LEXICON: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\//y,
  number: DECIMAL,
  // A clock may belong to a process or an array: P(1).x[2].
  name: /[\p{L}_][\p{L}\p{M}\d_]*(?:\[\d+\]|(?:\(\d+(?:, ?\d+){0,9}\))?\.[\p{L}_][\p{L}\p{M}\d_]*){0,20}/uy,
  symbol: /<<|>>|[<>]\?|[<>=!]=|&&|\|\|/y,
};

const WORDS = ['forall', 'exists', 'sum', 'deadlock'];
const DIALECT: Dialect = {
  and: ['&&', '&', 'and'],
  or: ['||', '|', 'or'],
  not: ['!', 'not'],
  implies: ['imply'],
  unsupported: [...WORDS, '%', '^', '?', '<?', '>?', '<<', '>>', "'", '['],
  clashes: [
    ['and', '||'],
    ['not', '&&'],
    ['not', '||'],
    ['imply', 'or'],
    ['imply', '||'],
    ['|', '&&'],
    ['|', 'and'],
  ],
  integerDivision: true,
};

const notNegative = (clock: number): Constraint => constraintOf([clock], [-1], '<=', 0);

function statesNotNegative(
  { variables, coefficients: [coefficient], relation, bound }: Constraint,
  clock: number,
): boolean {
  return (
    variables.length === 1 &&
    variables[0] === clock &&
    (coefficient < 0 || relation === '=') &&
    mul(coefficient, bound) >= 0
  );
}

function read(text: string, reading: Reading): Imported[] {
  const scanner = new Scanner(text, LEXICON);
  const variables = new Variables();
  const formula = new InfixParser(scanner, DIALECT, (word) => variables.indexOf(word)).formula();
  if (!scanner.done) scanner.unexpected('“&&” or “||”');
  const { names } = variables;
  const floors = names.map((_, clock) => notNegative(clock));
  const shapes = expand(formula, {
    ...reading,
    dimension: names.length,
    span: { start: 0, end: text.length },
    implied: floors,
  }).shapes.map(({ constraints }) => ({
    constraints: [
      ...floors.filter((_, clock) => !constraints.some((constraint) => statesNotNegative(constraint, clock))),
      ...constraints,
    ],
  }));
  return [{ variables: names, integer: false, shapes }];
}

function checkZones({ variables, shapes }: Exported): void {
  const zones = new GraphDomain(false, false, variables.length);
  for (const { constraints, span, spanOf } of shapes) {
    constraints.forEach((constraint, index) => {
      if (formOf(constraint) <= Form.Difference && abs(constraint.coefficients[0] ?? 1) === 1) return;
      refuse(
        spanOf(index),
        'unsupported',
        `UPPAAL compares only a clock, or the difference of two, with a whole number: not ${quoted(printConstraint(constraint, variables))}.`,
      );
    });
    const zone = zones.fromConstraints(constraints);
    const negative = zone && variables.find((_, clock) => !zones.entails(zone, notNegative(clock)));
    if (negative)
      refuse(span, 'unsupported', `UPPAAL’s clocks are never negative, but ${quoted(negative)} can be here.`);
  }
}

export const uppaal: Format = {
  title: 'UPPAAL',
  points: 'rational',
  holdsSeveralPowersets: false,
  endings: ['uppaal'],
  domain: 'bds',
  shows: (text) => /^\s*\(/.test(text) && !/ [<>=]|[<>=] /.test(text),
  read,
  write([powerset]) {
    checkZones(powerset);
    const names = asciiNames(powerset.variables, [
      ...WORDS,
      'and',
      'or',
      'not',
      'imply',
      'true',
      'false',
      'clock',
      'int',
      'bool',
      'chan',
      'const',
    ]);
    const written = (constraint: Constraint): string =>
      constraint.variables.length === 0
        ? String(isTrue(constraint))
        : infix(constraint, names).replace(' = ', '==').replaceAll(' ', '');
    return `${conjunctions(powerset, names, written, (name) => `${name}>=0`)
      .map((constraints) => `(${constraints.join(' && ') || 'true'})`)
      .join(' || ')}\n`;
  },
};
