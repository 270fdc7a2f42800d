import { Form, formOf, isTrue, keyOf, type System } from '../../domains/constraint';
import { GraphDomain } from '../../domains/graph/graph-domain';
import { hasLineBreak, newLineLike } from '../../language/text/lines';
import { attempt, refuse } from '../../language/text/problem';
import { textAt, type Edit, type Span } from '../../language/text/span';
import { grouped, quoted } from '../../language/text/wording';
import { printConstraint } from '../../language/writing/print';
import {
  INFIX,
  printComparison,
  printTight,
  printUnion,
  type Spelling,
  type Written,
} from '../../language/writing/printer';
import { DEFAULT_BUDGET, UNDECIDED, withBudget } from '../../numbers/budget';
import { abs, mul } from '../../numbers/int';
import type { Exported, Format, Imported, Reading } from '../format';
import type { Formula } from '../reading/conditions';
import { expand } from '../reading/expansion';
import type { Dialect } from '../reading/infix';
import { DECIMAL, Scanner, Variables, type Lexicon } from '../reading/scanner';
import { namesUnder, type NameRules } from '../writing/names';
import { replaced, SpellingParser } from '../writing/restating';
import { expandZones, notNegative } from './clocks';

const LEXICON: Lexicon = {
  blank: /\s+|\/\/.*|\/\*[^]*?\*\//y,
  number: DECIMAL,
  // A clock may belong to a process or an array: P(1).x[2]. The simulator adds #time.
  name: /#time\b|[\p{L}_][\p{L}\p{M}\d_]*(?:\[\d+\]|(?:\(\d+(?:, ?\d+){0,9}\))?\.[\p{L}_][\p{L}\p{M}\d_]*){0,20}/uy,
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

const NAMES: NameRules = {
  words: [...WORDS, 'and', 'or', 'not', 'imply', 'true', 'false', 'clock', 'int', 'bool', 'chan', 'const'],
  keywords: `after_update assert assign before_update branchpoint break broadcast case commit committed continue default
    do double dynamic else enum exit for foreach gantt guard hybrid if import init invariant IO location maxE meta minE
    numOf Pr priority probability process progress query rate return scalar select spawn state string struct switch sync
    system trans typedef urgent void while xor
    abs acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim fint floor fma
    fmax fmin fmod hypot ilogb ldexp lgamma ln log log10 log1p log2 logb nextafter pow random round signbit sin sinh sqrt
    tan tanh tgamma trunc`.split(/\s+/),
};

/** A bound shares 32 bits with its sign and its strictness, and the largest value stands for infinity. */
const LARGEST_BOUND = 2 ** 30 - 2;

function parse(text: string): { formula: Formula; span: Span; names: string[]; parser: SpellingParser } {
  const scanner = new Scanner(text, LEXICON);
  const variables = new Variables();
  const parser = new SpellingParser(scanner, DIALECT, variables.indexOf);
  const placed = parser.placed();
  if (!scanner.done) scanner.unexpected('“&&” or “||”');
  return { ...placed, names: variables.names, parser };
}

/** As UDBM prints, unless told otherwise. */
const spellingWith = (styled = printTight, and = '&&', or = ' || '): Spelling => ({
  ...INFIX,
  atom: (constraint) => (constraint.variables.length === 0 ? String(isTrue(constraint)) : undefined),
  comparison: styled,
  // Nothing is implied of a clock that is not named.
  mention: (clock) => styled({ left: clock, comparison: '>=', right: '0' }),
  and: (several) => several.join(` ${and} `),
  or: (several) => several.join(or),
  disjunct: (text) => `(${text})`,
});

function read(text: string, reading: Reading): Imported[] {
  const { formula, span, names, parser } = parse(text);
  const restate = (systems: readonly System[]): Edit[] => {
    const source = textAt(text, span);
    const styled = /[<>=] /.test(source) ? (sides: Written) => printComparison(sides, '==') : printTight;
    const zones = systems.map((system) =>
      system.filter((constraint) => keyOf(constraint) !== keyOf(notNegative(constraint.variables[0]))),
    );
    const [usedAnd, usedOr] = [parser.used(DIALECT.and), parser.used(DIALECT.or)];
    const and = usedAnd ?? DIALECT.and[DIALECT.or.indexOf(usedOr?.toLowerCase() ?? '||')];
    const or = usedOr ?? DIALECT.or[DIALECT.and.indexOf(and.toLowerCase())];
    const plain = spellingWith(styled, and, `${hasLineBreak(source) ? newLineLike(text, span.start) : ' '}${or} `);
    const whole = printUnion(zones, names, {
      ...plain,
      comparison: (sides, constraint) => parser.spellingOf(constraint) ?? styled(sides),
    });
    return [replaced(text, LEXICON, span, zones.length === 1 && source[0] !== '(' ? whole.slice(1, -1) : whole)];
  };
  const expansion = expandZones(formula, { ...reading, dimension: names.length, span });
  return [{ variables: names, integer: false, ...expansion, restate }];
}

const CLOCK = `(?:${LEXICON.name.source})`;
const SPAN = `${CLOCK}(?:-${CLOCK})?`;
const RELATION = '(?:[<>]=?|==)';
const PRINTED_BOUND = new RegExp(
  `^(?:${SPAN}${RELATION}-?\\d+|-?\\d+${RELATION}${SPAN}|${CLOCK}${RELATION}${CLOCK})$|^(?:true|false)$`,
  'u',
);

/** Whether a zone needs its clocks to be negative, or bounds one by a negative number that `>= 0` would overrule. */
function speaksOfNegatives(zone: System, zones: GraphDomain, floors: System): boolean {
  const hasNegative = zone.some(
    ({ variables, coefficients, bound }) => variables.length === 1 && mul(coefficients[0], bound) < 0,
  );
  if (!hasNegative && zones.fromConstraints([...zone, ...floors])) return false;
  const shape = zones.fromConstraints(zone);
  return shape !== undefined && floors.some((floor) => !zones.entails(shape, floor));
}

/** Only text as UDBM prints it, since any other condition would lose its negative points. */
function shows(text: string): boolean {
  const isPrinted = (zone: string): boolean =>
    /^\([^]*\)$/.test(zone) &&
    zone
      .slice(1, -1)
      .split('&&')
      .every((bound) => PRINTED_BOUND.test(bound.trim()));
  if (!/^\s*\(/.test(text) || !text.split('||').every((zone) => isPrinted(zone.trim()))) return false;
  const { value: verdict } = attempt(() => {
    const { formula, span, names } = parse(text);
    const zones = new GraphDomain(false, false, names.length);
    const floors = names.map((_, clock) => notNegative(clock));
    const { shapes } = expand(formula, { integer: false, budget: DEFAULT_BUDGET, dimension: names.length, span });
    return withBudget(
      DEFAULT_BUDGET,
      () => !shapes.some(({ constraints }) => speaksOfNegatives(constraints, zones, floors)),
    );
  });
  // A guess of clocks is always announced, so it is the safer one where the work ran out.
  return verdict === true || verdict === UNDECIDED;
}

function checkZones({ variables, shapes }: Exported): void {
  const zones = new GraphDomain(false, false, variables.length);
  for (const { constraints, span, spanOf } of shapes) {
    constraints.forEach((constraint, index) => {
      const refuseBecause = (rule: string): never =>
        refuse(spanOf(index), 'unsupported', `${rule}: not ${quoted(printConstraint(constraint, variables))}.`);
      if (formOf(constraint) > Form.Difference || abs(constraint.coefficients[0] ?? 1) !== 1)
        refuseBecause('UPPAAL compares only a clock, or the difference of two, with a whole number');
      if (constraint.variables.length > 0 && abs(constraint.bound) > LARGEST_BOUND)
        refuseBecause(`UPPAAL’s bounds lie within ±${grouped(LARGEST_BOUND)}`);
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
  form: Form.Difference,
  shows,
  read,
  write([powerset], note) {
    checkZones(powerset);
    const names = namesUnder(powerset.variables, NAMES, note);
    const systems = powerset.shapes.map(({ constraints }) => constraints);
    return `${printUnion(systems, names, spellingWith())}\n`;
  },
};
