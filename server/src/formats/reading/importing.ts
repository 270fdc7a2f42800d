// Imported sets under names that .poly takes, each in the narrowest domain that loses no merge.

import { constraintOf, type Constraint, type Form, type System } from '../../domains/constraint';
import { exactJoinOf } from '../../domains/joins';
import {
  cheapestKind,
  PLAIN_KINDS,
  generalKind,
  isAtLeast,
  plainKind,
  workingKind,
  type DomainKind,
} from '../../domains/kinds';
import { systemOf } from '../../language/meaning/body';
import { Tokens } from '../../language/syntax/tokens';
import { LIMITS } from '../../language/text/limits';
import { refuse } from '../../language/text/problem';
import { NOWHERE } from '../../language/text/span';
import { clipped, counted } from '../../language/text/wording';
import { inBraces, isUnwritable, printConstraints, printGenerator } from '../../language/writing/print';
import { DEFAULT_BUDGET, withBudget, type Undecided } from '../../numbers/budget';
import { NamedSet, type Signature } from '../../powerset/value';
import type { Imported, Shape } from '../format';
import { polyNames } from '../writing/names';
import { saysTrue } from './conditions';

/** Up to this many disjuncts, every group of them is tried in both domains. */
const MOST_COMPARED = 6;

function mergesAlike(narrow: DomainKind, general: DomainKind, dimension: number, systems: readonly System[]): boolean {
  const [inNarrow, inGeneral] = [narrow, general].map((kind) => {
    const domain = kind.create(dimension);
    const shapes = systems.flatMap((system) => [domain.fromConstraints(system)]).filter((shape) => shape !== undefined);
    return {
      count: shapes.length,
      isExact: (mask: number): boolean =>
        exactJoinOf(
          domain,
          shapes.filter((_, i) => mask & (1 << i)),
        ) !== undefined,
    };
  });
  for (let mask = 1; mask < 2 ** inNarrow.count; mask++)
    if (!inNarrow.isExact(mask) && inGeneral.isExact(mask)) return false;
  return true;
}

/**
 * The narrowest domain that loses no merge. Closed rational shapes lose none in the domain of
 * their form. Strict or integer ones may, so they keep it only where that is proved.
 */
function kindFor({ integer, shapes, variables }: Imported): DomainKind {
  const systems = shapes.map(({ constraints }) => constraints);
  const narrowest = workingKind(integer, systems);
  // Only a set that has congruences is given joins with them.
  const general = PLAIN_KINDS.find(
    (kind) => isAtLeast(kind, narrowest) && isAtLeast(kind, generalKind(integer)),
  ) as DomainKind;
  if (shapes.some(({ generators }) => generators)) return general;
  if (
    narrowest === general ||
    shapes.length <= 1 ||
    variables.length <= 1 ||
    cheapestKind(general, systems) === narrowest
  )
    return narrowest;
  const candidates =
    shapes.length > MOST_COMPARED
      ? []
      : PLAIN_KINDS.filter((kind) => kind !== general && isAtLeast(kind, narrowest) && isAtLeast(general, kind));
  return (
    candidates.find(
      (kind) => withBudget(DEFAULT_BUDGET / 20, () => mergesAlike(kind, general, variables.length, systems)) === true,
    ) ?? general
  );
}

/** The same set with each Boolean variable 0 or 1. Over the rationals, one that a disjunct leaves open splits it in two. */
export function withFlagValues(imported: Imported): Imported {
  const { flags = [], integer, shapes, variables } = imported;
  if (flags.length === 0) return imported;
  const is = (variable: number, value: number): Constraint => constraintOf([variable], [1], '=', value);
  const either = (variable: number): System[] =>
    integer
      ? [[constraintOf([variable], [-1], '<=', 0), constraintOf([variable], [1], '<=', 1)]]
      : [[is(variable, 0)], [is(variable, 1)]];
  const valued: Shape[] = [];
  for (const { constraints } of shapes) {
    const fixed = constraints.map((constraint) =>
      flags.includes(constraint.variables[0]) ? is(constraint.variables[0], Number(saysTrue(constraint))) : constraint,
    );
    const open = flags.filter((variable) => !constraints.some((constraint) => constraint.variables[0] === variable));
    if (valued.length + (integer ? 1 : 2 ** open.length) > LIMITS.expandedDisjuncts)
      refuse(
        NOWHERE,
        'limit',
        `With each Boolean as 0 or 1, this has more than ${counted(LIMITS.expandedDisjuncts, 'disjunct')}.`,
      );
    const systems = open.reduce(
      (all, variable) => all.flatMap((system) => either(variable).map((more) => [...system, ...more])),
      [fixed],
    );
    for (const system of systems) valued.push({ constraints: system });
  }
  const note = `Booleans are variables that are 0 or 1: ${flags.map((variable) => variables[variable]).join(', ')}.`;
  return { ...imported, flags: [], shapes: valued, notes: [...(imported.notes ?? []), note] };
}

export interface Naming {
  /** For the powersets that have no name. */
  readonly stem?: string;
  /** Names that are in use. */
  readonly taken?: readonly string[];
}

export interface NamedImport extends Signature, Pick<Imported, 'state'> {
  readonly type: 'import';
  /** What a message on its own text calls it. Empty if that text has one set, and gives it no name. */
  readonly title: string;
  readonly shapes: readonly Shape[];
  /** Lines to stand above it. */
  readonly comments: readonly string[];
  /** What the user must be told of it. */
  readonly notes: readonly string[];
}

/** The text's own names, and a set's number where they do not tell it from the others. */
function titlesOf(sets: readonly Imported[]): string[] {
  const own = sets.map(({ name = '', title = name }) => clipped(title.replace(/\p{Cc}/gu, ' '), 100));
  const counts = new Map<string, number>();
  for (const title of own) counts.set(title, (counts.get(title) ?? 0) + 1);
  return own.map((title, index) => {
    if (sets.length === 1 || (title && counts.get(title) === 1)) return title;
    return title ? `${title} (set ${index + 1})` : `Set ${index + 1}`;
  });
}

/** A `form` overrules the choice of a domain. */
export function named(
  sets: readonly Imported[],
  { stem = 'Imported', taken = [] }: Naming,
  form?: Form,
): NamedImport[] {
  const names = polyNames([...taken, ...sets.map(({ name }) => name ?? stem)]).slice(taken.length);
  const titles = titlesOf(sets);
  return sets.map((set, index) => {
    const { shapes, notes = [], comments = [] } = set;
    if (shapes.some(({ constraints }) => constraints.some(isUnwritable)))
      refuse(NOWHERE, 'limit', `A number may have at most ${counted(LIMITS.digits, 'digit')}.`);
    const variables = polyNames(set.variables);
    const renamed = set.variables.flatMap((name, i) =>
      name === variables[i] ? [] : `${variables[i]} is ${JSON.stringify(name)}`,
    );
    const renaming = `Renamed, since .poly lacks such names: ${clipped(renamed.join(', '), 300)}.`;
    return {
      type: 'import',
      name: names[index],
      title: titles[index],
      state: set.state,
      variables,
      kind: form === undefined ? kindFor(set) : plainKind(set.integer, form),
      shapes,
      comments: [...notes, ...renamed, ...comments].map((line) => line.replace(/\p{Cc}/gu, ' ')),
      notes: renamed.length > 0 ? [...notes, renaming] : notes,
    };
  });
}

/** With a system for each of its shapes. */
export function valueOfImport(set: NamedImport, budget: number): NamedSet | Undecided {
  return NamedSet.of(set, set.shapes, (shape) => systemOf(shape, set.variables.length), budget);
}

export function printImport({ name, variables, kind, shapes, comments }: NamedImport): string {
  const bodies = shapes.map(({ constraints, generators }) => {
    const items = generators?.map(printGenerator) ?? printConstraints(constraints, variables);
    if (items.some((item) => item.length > LIMITS.constraintTokens && new Tokens(item).count > LIMITS.constraintTokens))
      refuse(NOWHERE, 'limit', `A constraint may have at most ${counted(LIMITS.constraintTokens, 'token')}.`);
    return (generators ? 'hull ' : '') + inBraces(items);
  });
  const disjuncts = (bodies.length > 0 ? bodies : ['{ false }']).map((body) => `  | ${body}\n`);
  const above = comments.map((line) => `// ${line}\n`);
  return `${above.join('')}powerset ${name}(${variables.join(', ')}): ${kind.name} =\n${disjuncts.join('')}`;
}
