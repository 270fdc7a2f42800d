import { inequalitiesOf, renumbered, type System } from '../../domains/constraint';
import { LIMITS } from '../../language/text/limits';
import { newLineLike } from '../../language/text/lines';
import { textAt, type Edit } from '../../language/text/span';
import { clipped } from '../../language/text/wording';
import {
  INFIX,
  printComparison,
  printConjuncts,
  printJoined,
  printTight,
  printUnion,
  type Spelling,
  type Written,
} from '../../language/writing/printer';
import type { Exported, Format, Imported, Reading } from '../format';
import { expand } from '../reading/expansion';
import { Variables } from '../reading/scanner';
import { namesUnder, type NameRules } from '../writing/names';
import { parsePpl } from './parser';

const NAMES: NameRules = { words: ['mod', 'in', 'inf', 'true', 'false'] };

/** PPL calls its dimensions A to Z, then A1 to Z1, and so on; pplpy x0, x1, … Undefined if the names are not positions. */
function dimensionsOf(names: readonly string[], isPplpy: boolean): string[] | undefined {
  const upTo = (positions: number[], nameAt: (position: number) => string): string[] | undefined => {
    const length = Math.max(-1, ...positions) + 1;
    return length > LIMITS.variables ? undefined : Array.from({ length }, (_, position) => nameAt(position));
  };
  if (names.every((name) => /^[A-Z]([1-9]\d*)?$/.test(name)))
    return upTo(
      names.map((name) => 26 * Number(name.slice(1)) + name.charCodeAt(0) - 65),
      (position) => String.fromCharCode(65 + (position % 26)) + (Math.floor(position / 26) || ''),
    );
  return (isPplpy || names.includes('x0')) && names.every((name) => /^x(0|[1-9]\d*)$/.test(name))
    ? upTo(
        names.map((name) => Number(name.slice(1))),
        (position) => `x${position}`,
      )
    : undefined;
}

const PPL: Spelling = {
  ...INFIX,
  mention: (name) => `${name} = ${name}`,
  truth: ['{ false }', 'true'],
  disjunct: (text) => `{ ${text} }`,
};

const from = ({ comparison, right }: Written): string =>
  comparison[0] === '>' ? (comparison === '>' ? '(' : '[') + right : '(-inf';
const to = ({ comparison, right }: Written): string =>
  comparison[0] === '<' ? right + (comparison === '<' ? ')' : ']') : '+inf)';
const interval = (lower: Written, upper: Written): string => `${lower.left} in ${from(lower)}, ${to(upper)}`;

const INTERVALS: Spelling = {
  ...PPL,
  divides: () => true,
  comparison: (bound) => (bound.comparison === '=' ? `${bound.left} in ${bound.right}` : interval(bound, bound)),
  chain: interval,
};

/** A tidy box, with an interval for every variable. */
function intervals(box: System, names: readonly string[]): string[] {
  return names.map((name, variable) => {
    const own = box.filter(({ variables }) => variables[0] === variable);
    return printConjuncts(own, names, INTERVALS)[0] ?? `${name} in (-inf, +inf)`;
  });
}

/** Whether each variable has one equation or at most one bound from each side, and nothing else is said. */
function isTidyBox(system: System): boolean {
  const sides = system
    .flatMap(inequalitiesOf)
    .map(({ variables, coefficients }) => `${variables[0]} ${coefficients[0] > 0}`);
  return system.every(({ variables }) => variables.length === 1) && new Set(sides).size === sides.length;
}

function read(text: string, reading: Reading): Imported[] {
  const variables = new Variables();
  const { formula, span, parser, isPplpy } = parsePpl(text, variables.indexOf);
  const appearing = variables.names;
  const dimensions = dimensionsOf(appearing, isPplpy);
  const names = dimensions ?? appearing;
  const order = names.map((name) => appearing.indexOf(name));
  const positions = appearing.map((name) => names.indexOf(name));
  const { shapes, written: size } = expand(formula, { ...reading, dimension: appearing.length, span });

  const restate = (systems: readonly System[]): Edit[] => {
    const source = textAt(text, span);
    const styled = isPplpy ? printTight : printComparison;
    // The last position tells the dimension. With pplpy's names, the first tells that they are positions.
    const needed = dimensions ? [names.length - 1, ...(names[0] === 'x0' && !isPplpy ? [0] : [])] : [];
    const padding = /^\{\S/.test(source) ? '' : ' ';
    const brace = (body: string): string =>
      source[0] === '{' || systems.length > 1 ? `{${padding}${body}${padding}}` : body;
    const spelling: Spelling = {
      ...PPL,
      comparison: (sides, own) => parser.spellingOf(renumbered(own, positions)) ?? styled(sides),
      mention: (name, variable) =>
        needed.includes(variable) ? styled({ left: name, comparison: '=', right: name }) : undefined,
      truth: [brace('false'), 'true'],
      or: (several) => several.join(`,${/\},\s*[\r\n]/.test(source) ? newLineLike(text, span.start) : ' '}`),
      disjunct: brace,
    };
    const boxes = parser.hasIntervals && systems.every(isTidyBox) && systems.map((box) => intervals(box, names));
    return [{ ...span, text: boxes ? printJoined(boxes, spelling) : printUnion(systems, names, spelling) }];
  };
  return [
    {
      variables: names,
      integer: reading.integer,
      written: size,
      shapes: shapes.map(({ constraints }) => ({
        constraints: constraints.map((constraint) => renumbered(constraint, order)),
      })),
      restate,
    },
  ];
}

function shows(text: string): boolean {
  const bare = text
    .replace(/\bin\s*[[(][^[\]()]*[\])]/g, 'in 0')
    .replace(/^\s*Constraint_System\s*(?=\{)/, '')
    .trim();
  if (/[;:&|"[\]!?]|\b(and|or|not|return)\b/.test(bare)) return false;
  if (bare.startsWith('{')) return bare !== text.trim() || /[<>=≤≥]|\b(true|false)\b|\bin\s-?\d/.test(bare);
  // One polyhedron or box has no braces, so only its letters tell.
  return (
    /,|\bin\b/.test(bare) &&
    /[<>=]|\bin\b/.test(bare) &&
    /^[-+\d]*\*?[A-Z]/.test(bare) &&
    !/[A-Za-z_]{2}|[a-z(){}]/.test(bare.replace(/\bin\b/g, ' '))
  );
}

/** One constraint as PPL prints it, or as pplpy does. */
const LONE_CONSTRAINT =
  /^-?(\d+\*)?[A-Z]\d*( [+-] (\d+\*)?[A-Z]\d*){0,9999} ([<>]=?|=) -?\d+([/.]\d+)?$|^-?(\d+\*)?x\d+([+-](\d+\*)?x\d+){0,9999}([+-]\d+)?(>=?|==)0$/;

/** A lone constraint passes for a formula. This tells what PPL would mean by it, if that is another space. */
export function noteOnPositions(text: string): string | undefined {
  if (!LONE_CONSTRAINT.test(text.trim())) return undefined;
  const names = [...new Set(text.match(/[A-Zx]\d*/g))];
  const dimensions = dimensionsOf(names, false);
  return dimensions && dimensions.join() !== names.join()
    ? `This was taken for a formula. To PPL such names are positions, so --from ppl reads it as a set over ${clipped(dimensions.join(', '), 100)}.`
    : undefined;
}

function write([powerset]: readonly Exported[], note: (sentence: string) => void): string {
  const names = namesUnder(powerset.variables, NAMES, note);
  const dimensions = dimensionsOf(names, false);
  if (dimensions && dimensions.join() !== names.join())
    note(`To PPL such names are positions, so this is a set over ${clipped(dimensions.join(', '), 100)}.`);
  const systems = powerset.shapes.map(({ constraints }) => constraints);
  return `${printUnion(systems, names, PPL)}\n`;
}

export const ppl: Format = {
  title: 'PPL',
  points: 'rational',
  holdsSeveralPowersets: false,
  endings: ['ppl'],
  shows,
  read,
  write,
};
