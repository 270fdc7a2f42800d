import { Form } from '../../domains/constraint';
import { DOMAIN_KINDS } from '../../domains/kinds';
import { disjunctAt, parseDocument, problemsOf } from '../../language/meaning/document';
import type { ErrorFix } from './fix';

/** To the narrowest domain over the same points that takes this disjunct and all that the present one does. */
export const widenDomain: ErrorFix = (_, powerset, problem) => {
  if (powerset.type !== 'powerset') return undefined;
  const { header, scope } = powerset;
  const disjunct = disjunctAt(powerset, problem.start);
  if (!scope || !disjunct || !header.domain) return undefined;
  const { integer, form } = scope.kind;
  const takesIt = (name: string): boolean =>
    !problemsOf(parseDocument(`powerset P(${scope.variables.join()}): ${name} = ${disjunct.text}`)).some(
      ({ code }) => code === 'outside-domain',
    );
  const isWider = (other: Form): boolean => (other === Form.Congruence ? form === Form.Bound : other > form);
  const wider = DOMAIN_KINDS.find((kind) => kind.integer === integer && isWider(kind.form) && takesIt(kind.name));
  return wider && { title: `Widen the domain to “${wider.name}”`, edits: [{ ...header.domain, text: wider.name }] };
};
