// What isl knows of a set and a .poly header does not. It travels in a comment: `// isl: [m] -> { Load[i] -> Buf[j] }`.

import { isTrue } from '../../domains/constraint';
import { attempt } from '../../language/text/problem';
import { quoted } from '../../language/text/wording';
import type { Exported } from '../format';
import { polyNames } from '../writing/names';
import { filled, parseUnions, SLOT } from './parser';

export interface IslSpace {
  /** The parameters, then the tuples' variables. */
  readonly names: readonly string[];
  readonly parameterCount: number;
  /** As in `Piece`. Absent for a union of nothing, which has no space. */
  readonly tuples?: string;
  /** Shared by the spaces of one union. */
  readonly union?: string;
}

const COMMENT = /^isl(?:, union (\d+))?:(.*)$/;

function flatSpace(names: readonly string[]): IslSpace {
  return { names, parameterCount: 0, tuples: `[${names.map(() => SLOT).join(', ')}]` };
}

export function withParameters({ names, parameterCount }: IslSpace, body: string): string {
  return `${parameterCount > 0 ? `[${names.slice(0, parameterCount).join(', ')}] -> ` : ''}{ ${body}${body && ' '}}`;
}

/** None where the header says it all. */
export function commentsOn(space: IslSpace): string[] {
  const { names, parameterCount, tuples, union } = space;
  if (!union && tuples === flatSpace(names).tuples && parameterCount === 0 && polyNames(names).join() === names.join())
    return [];
  const body = tuples === '' ? ':' : filled(tuples ?? '', names.slice(parameterCount));
  return [`isl${union ? `, union ${union}` : ''}: ${withParameters(space, body)}`];
}

function spaceIn(comment: string): IslSpace | undefined {
  const [, union, text] = COMMENT.exec(comment) ?? [];
  const [only, ...others] = attempt(() => parseUnions(text)).value ?? [];
  if (!only || others.length > 0 || only.pieces.length > 1) return undefined;
  const piece = only.pieces.at(0);
  const { names, conditions } = piece ?? only.parameters;
  return conditions.length === 0 && names.every((name) => name !== undefined)
    ? { names, parameterCount: only.parameters.names.length, tuples: piece?.space, union }
    : undefined;
}

/** The space in the comment above a powerset. Anyone may have edited either, so it counts only if the two still agree. */
export function spaceOf(powerset: Exported, note: (sentence: string) => void): IslSpace {
  const { name, comments, variables, shapes } = powerset;
  const lines = comments.filter((line) => COMMENT.test(line));
  const space = lines.length === 1 ? spaceIn(lines[0]) : undefined;
  const isEmpty = shapes.every(({ constraints }) =>
    constraints.some((own) => own.variables.length === 0 && !isTrue(own)),
  );
  if (space && polyNames(space.names).join() === variables.join() && (space.tuples !== undefined || isEmpty))
    return space;
  if (lines.length > 0)
    note(
      `The comment “isl” above ${quoted(name)} does not fit it, so it is written as one plain tuple, without parameters.`,
    );
  return flatSpace(variables);
}
