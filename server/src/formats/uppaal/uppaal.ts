import { Form, formOf, isTrue, keyOf, type System } from '../../domains/constraint';
import { GraphDomain } from '../../domains/graph/graph-domain';
import { hasLineBreak, newLineLike } from '../../language/text/lines';
import { attempt, refuse } from '../../language/text/problem';
import { textAt, type Edit } from '../../language/text/span';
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
import { expand } from '../reading/expansion';
import { namesUnder } from '../writing/names';
import { replaced } from '../writing/restating';
import { expandZones, notNegative } from './clocks';
import { NAMES } from './names';
import { DIALECT, LEXICON, parseUppaal } from './parser';

/** A bound shares 32 bits with its sign and its strictness, and the largest value stands for infinity. */
const LARGEST_BOUND = 2 ** 30 - 2;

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
  const { formula, span, names, parser } = parseUppaal(text);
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
    const { formula, span, names } = parseUppaal(text);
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
