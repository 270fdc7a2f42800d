import type { PolyDocument } from '../../language/meaning/document';
import type { Statement } from '../../language/meaning/statements';
import type { Problem } from '../../language/text/problem';
import type { Edit } from '../../language/text/span';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** The fix for an error, where it applies. */
export type ErrorFix = (document: PolyDocument, statement: Statement, problem: Problem) => Fix | undefined;

export const insertion = (offset: number, text: string): Fix['edits'] => [{ start: offset, end: offset, text }];
