// What a client sends with a request or a command of polyjoin's own is checked here, before any worker sees it.

import { ErrorCodes, Position, Range, ResponseError, TextEdit } from 'vscode-languageserver';
import { FORMAT_NAMES, quoted } from '../api';
import type { Requests, Target } from './protocol';

interface Field {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly isOptional?: true;
}

type Fields<Parameters> = Record<keyof Parameters, Field>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const optional = (field: Field): Field => ({ ...field, isOptional: true });

const listOf = (items: string, accepts: Field['accepts']): Field => ({
  expected: `a list of ${items}`,
  accepts: (value) => Array.isArray(value) && value.every((item) => accepts(item)),
});

const STRING: Field = { expected: 'a string', accepts: (value) => typeof value === 'string' };
const INTEGER: Field = { expected: 'an integer', accepts: Number.isInteger };
const INTEGERS = listOf('integers', INTEGER.accepts);
const FORMAT: Field = {
  expected: `one of ${FORMAT_NAMES.join(', ')}`,
  accepts: (value) => FORMAT_NAMES.some((name) => name === value),
};

export const TARGET: Fields<Target> = {
  uri: { ...STRING, expected: 'that of an open document' },
  version: optional(INTEGER),
  ranges: optional(listOf('ranges', (value) => Range.is(value))),
  choice: optional({
    expected: 'the number of a “powerset” with a list of the numbers of its “disjuncts”',
    accepts: (value) => isObject(value) && INTEGER.accepts(value.powerset) && INTEGERS.accepts(value.disjuncts),
  }),
  let: optional(INTEGER),
  disjunct: optional(INTEGER),
  cursor: optional({ expected: 'a position', accepts: (value) => Position.is(value) }),
  edits: optional(listOf('text edits', (value) => TextEdit.is(value))),
};

export const PARAMETERS: { readonly [Method in keyof Requests]: Fields<Requests[Method]['parameters']> } = {
  'poly/scene': {
    ...TARGET,
    axes: listOf('names', STRING.accepts),
    slice: optional({ expected: 'true or false', accepts: (value) => typeof value === 'boolean' }),
    at: optional({ expected: 'an object', accepts: isObject }),
    through: optional(INTEGER),
  },
  'poly/judge': TARGET,
  'poly/graph': TARGET,
  'poly/import': { text: STRING, from: optional(FORMAT), path: optional(STRING), into: optional(STRING) },
  'poly/check': { uri: STRING, text: optional(STRING) },
  'poly/simplify': {
    text: STRING,
    before: STRING,
    after: STRING,
    path: optional(STRING),
    languageId: optional(STRING),
  },
  'poly/formats': TARGET,
  'poly/export': { ...TARGET, to: FORMAT },
};

/** Just the known fields. Some clients send null for one that they leave out. */
export function checked<Parameters>(given: unknown, fields: Fields<Parameters>): Parameters {
  const entries = Object.entries<Field>(fields).flatMap(([name, { expected, accepts, isOptional }]) => {
    const value = (isObject(given) ? given[name] : undefined) ?? undefined;
    if (value === undefined && isOptional) return [];
    if (accepts(value)) return [[name, value]];
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `The argument must be an object whose ${quoted(name)} is ${expected}.`,
    );
  });
  return Object.fromEntries(entries) as Parameters;
}
