import { negatesEvenly } from '../../language/meaning/cycles';
import { counted } from '../../language/text/wording';
import { insertion, type ErrorFix } from './fix';

/** Mends the whole cycle, as none of its lets has a value before that. */
export const addRec: ErrorFix = (_, statement) => {
  if (statement.type !== 'let' || !statement.group || !negatesEvenly(statement.group)) return undefined;
  const plain = statement.group.filter(({ isRecursive }) => !isRecursive);
  return {
    title: plain.length === 1 ? 'Add “rec”' : `Add “rec” to the ${counted(plain.length, 'let')} of this cycle`,
    edits: plain.flatMap(({ start }) => insertion(start + 'let'.length, ' rec')),
  };
};
