import type { Constraint, System } from '../../domains/constraint';
import { hasLineBreak, newLineLike } from '../../language/text/lines';
import { textAt, type Edit } from '../../language/text/span';
import type { Format, Imported, Reading } from '../format';
import { all, any, hasQuantifier, type Formula } from '../reading/conditions';
import { expand } from '../reading/expansion';
import type { Division } from '../reading/quotients';
import { replaced, sidelessKey } from '../writing/restating';
import { ISL_LEXICON, parseUnions, type IslUnion, type Piece } from './parser';
import { commentsOn } from './spaces';
import { ISL_DIALECT } from './terms';
import { piecesOf, writeIsl, type IslHabits } from './writing';

/** The user's names, from whichever piece has one. The rest are numbered as isl does, past those that are taken. */
function namesOf(pieces: readonly Piece[], parameterCount: number): { names: string[]; unnamed: number[] } {
  const taken = new Set<string>();
  const given = pieces[0].names.map((_, position) => {
    const name = pieces.find(({ names }) => names[position] !== undefined && !taken.has(names[position]))?.names[
      position
    ];
    if (name !== undefined) taken.add(name);
    return name;
  });
  const names = given.map((name, position) => {
    let number = position - parameterCount;
    while (name === undefined && taken.has(`i${number}`)) number++;
    taken.add(name ?? `i${number}`);
    return name ?? `i${number}`;
  });
  return { names, unnamed: given.flatMap((name, position) => (name === undefined ? position : [])) };
}

function habitsIn(text: string, { pieces: all, span }: IslUnion, pieces: readonly Piece[]): IslHabits {
  const used = (spellings: readonly string[]): string | undefined =>
    pieces.map(({ parser }) => parser.used(spellings)).find((spelling) => spelling !== undefined);
  const source = pieces.map((piece) => textAt(text, piece.span)).join();
  const isBroken =
    all.length > 1 ? hasLineBreak(text.slice(all[0].span.end, all[1].span.start)) : hasLineBreak(textAt(text, span));
  return {
    and: used(ISL_DIALECT.and) ?? 'and',
    or: used(ISL_DIALECT.or) ?? (pieces.length === 1 ? 'or' : undefined),
    mod: source.includes('%') ? '%' : 'mod',
    // Before a function or a bracket isl needs the sign, so there it shows no habit.
    times: /\*(?!\s*(floor|ceil|min|max|[[(]))/.test(source) ? '*' : '',
    gap: isBroken ? newLineLike(text, (all[1] ?? all[0]).span.start) : ' ',
  };
}

/** The tuples' names, as in `S -> A`. */
function titleOf(tuples: string): string | undefined {
  const bare = tuples.replace(/\?(, )?/g, '').replace(/(?<=[^[ ])\[\]|^\[\] -> | -> \[\]$/g, '');
  return /[^[\] >-]/.test(bare) ? bare : undefined;
}

function constraintsOf(formulas: readonly Formula[]): Constraint[] {
  return formulas.flatMap((formula) => (formula.type === 'atom' ? formula.constraint : []));
}

function readUnion(text: string, union: IslUnion, number: number, { budget }: Reading): Imported[] {
  const { parameters, span } = union;
  const parameterCount = parameters.names.length;
  if (union.pieces.length === 0) {
    const { names } = namesOf([parameters], parameterCount);
    const comments = commentsOn({ names, parameterCount });
    return [{ variables: names, integer: true, shapes: [], comments, restate: () => [] }];
  }
  const spaces = new Map<string, Piece[]>();
  for (const piece of union.pieces) if (!spaces.get(piece.space)?.push(piece)) spaces.set(piece.space, [piece]);
  const previousEnds = new Map(union.pieces.slice(1).map((piece, i) => [piece, union.pieces[i].span.end]));
  const ranges = new Set(constraintsOf(parameters.conditions).map(sidelessKey));

  return [...spaces].map(([tuples, pieces]) => {
    const { names, unnamed } = namesOf(pieces, parameterCount);
    const space = { names, parameterCount, tuples, union: spaces.size > 1 ? String(number) : undefined };
    const formula = any(pieces.map(({ conditions }) => all(conditions)));
    // The first piece gives way to the new ones. The others go, each with the `;` before it.
    const restate = (systems: readonly System[], divisions?: readonly Division[]): Edit[] => {
      const own = systems.map((system) => system.filter((constraint) => !ranges.has(sidelessKey(constraint))));
      const first = piecesOf(own, space, habitsIn(text, union, pieces), unnamed, divisions);
      return pieces.map((piece, i) => {
        if (i === 0) return replaced(text, ISL_LEXICON, piece.span, first);
        const edit = replaced(text, ISL_LEXICON, { start: previousEnds.get(piece) as number, end: piece.span.end }, '');
        return { ...edit, text: edit.text && ` ${edit.text}` };
      });
    };
    return {
      name:
        tuples
          .replaceAll(' -> ', '_to_')
          .replace(/[[\]?, ]/g, '')
          .replace(/^(_to_)+|(_to_)+$/g, '') || undefined,
      title: titleOf(tuples),
      variables: names,
      integer: true,
      comments: commentsOn(space),
      ...expand(formula, { budget, integer: true, dimension: names.length, span, locals: parameters.locals }),
      quantifiedIn: hasQuantifier(formula) ? 'isl' : undefined,
      restate,
    };
  });
}

export const isl: Format = {
  title: 'isl',
  points: 'integer',
  holdsSeveralPowersets: true,
  endings: ['isl'],
  shows: (text) => /\]\s*->\s*\{|\{\s*(rat\b|:|(\w+\s*)?\[)/.test(text),
  read: (text, reading) => parseUnions(text).flatMap((union, index) => readUnion(text, union, index + 1, reading)),
  write: writeIsl,
};
