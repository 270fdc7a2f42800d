// A wider domain in the header. None holds words as a circular one does, so leaving that takes more than a new name.

import { isAtLeast, PLAIN_KINDS, takesRanges, universeOf, type DomainKind } from '../../domains/kinds';
import { DisjunctNode } from '../../language/meaning/disjunct';
import { disjunctAt } from '../../language/meaning/document';
import { hasStep } from '../../language/meaning/mentions';
import { Scope } from '../../language/meaning/scope';
import type { LetNode } from '../../language/meaning/statements';
import { Token, type Tokens } from '../../language/syntax/tokens';
import type { Span } from '../../language/text/span';
import { printSystem } from '../../language/writing/print';
import { replaceCode } from '../../language/writing/replace-code';
import { insertion, type ErrorFix, type Fix } from './fix';

/** To the narrowest domain over the same points that takes this disjunct and all that the present one does. */
export const widenDomain: ErrorFix = ({ tokens }, powerset, problem) => {
  if (powerset.type !== 'powerset') return undefined;
  const { header, scope } = powerset;
  const disjunct = disjunctAt(powerset, problem.start);
  if (!scope || !disjunct || !header.domain || takesRanges(scope.kind)) return undefined;
  const [first, end] = [tokens.indexAt(disjunct.start), tokens.indexAt(disjunct.end)];
  const takesIt = (kind: DomainKind): boolean =>
    new DisjunctNode(tokens, first, end, 0, new Scope(kind, scope.variables)).problems.every(
      ({ code }) => code !== 'outside-domain',
    );
  const wider = PLAIN_KINDS.find((kind) => kind !== scope.kind && isAtLeast(kind, scope.kind) && takesIt(kind));
  return wider && widenedTo(tokens, header.domain, wider.name);
};

/** A let of words keeps its value by bounding its variables. One with a range or a step has no such fix. */
export function widenLet(tokens: Tokens, statement: LetNode, wider: string): Fix | undefined {
  const { header, scope, expression } = statement;
  if (!header.domain || !scope) return undefined;
  const { title, edits } = widenedTo(tokens, header.domain, wider);
  const { kind, variables } = scope;
  if (!takesRanges(kind)) return { title, edits };
  const [first, end] = [tokens.indexAt(expression.start), tokens.indexAt(expression.end)];
  if (tokens.find(Token.Dots, first, end) < end || hasStep(statement)) return undefined;
  const start = tokens.starts[tokens.kinds[first] === Token.Bar ? first + 1 : first];
  const words = printSystem(universeOf(kind, variables.length), variables);
  return { title, edits: [...edits, ...insertion(start, `${words} & (`), ...insertion(expression.end, ')')] };
}

function widenedTo(tokens: Tokens, domain: Span, name: string): Fix {
  return { title: `Widen the domain to “${name}”`, edits: replaceCode(tokens, [{ ...domain, text: name }]) };
}
