import { PLAIN_KINDS, isAtLeast } from '../../domains/kinds';
import { disjunctAt, parseDocument, problemsOf } from '../../language/meaning/document';
import type { Span } from '../../language/text/span';
import type { ErrorFix, Fix } from './fix';

/** To the narrowest domain over the same points that takes this disjunct and all that the present one does. */
export const widenDomain: ErrorFix = (_, powerset, problem) => {
  if (powerset.type !== 'powerset') return undefined;
  const { header, scope } = powerset;
  const disjunct = disjunctAt(powerset, problem.start);
  if (!scope || !disjunct || !header.domain) return undefined;
  const takesIt = (name: string): boolean =>
    !problemsOf(parseDocument(`powerset P(${scope.variables.join()}): ${name} = ${disjunct.text}`)).some(
      ({ code }) => code === 'outside-domain',
    );
  const wider = PLAIN_KINDS.find((kind) => kind !== scope.kind && isAtLeast(kind, scope.kind) && takesIt(kind.name));
  return wider && widenedTo(header.domain, wider.name);
};

export function widenedTo(domain: Span, name: string): Fix {
  return { title: `Widen the domain to “${name}”`, edits: [{ ...domain, text: name }] };
}
