// From the name of a domain, with its arguments, to its row in the table.

import { DOMAIN_FAMILIES, DOMAIN_KINDS, generalKind, type DomainKind } from '../../domains/kinds';
import { isConstant, reduced, variableForm, type Linear } from '../../domains/linear';
import { formatRatio } from '../../numbers/rational';
import type { Tokens } from '../syntax/tokens';
import type { DomainTree } from '../syntax/tree';
import { nearestSpelling } from '../text/nearest';
import { attempt, fail, refuse } from '../text/problem';
import { printTerms } from '../text/terms';
import { quoted } from '../text/wording';
import { Lowering } from './lowering';
import { Scope } from './scope';

/** Each name has a kind of its own, so that a domain is called what its file calls it. */
const NAMED_KINDS = DOMAIN_KINDS.flatMap((kind): DomainKind[] => [
  kind,
  ...(kind.name.endsWith('bds') ? ['zone', 'dbm'] : []).map((alias) => ({
    ...kind,
    name: kind.name.replace('bds', alias),
    aliasOf: kind,
  })),
]);

/** Those without arguments. */
export const DOMAIN_NAMES = NAMED_KINDS.map(({ name }) => name);

export function kindNamed(name: string): DomainKind | undefined {
  const lowerCase = name.toLowerCase();
  return NAMED_KINDS.find((kind) => kind.name === lowerCase);
}

/** The tree's token 0 is token `base`. */
export function readDomain(tokens: Tokens, base: number, tree: DomainTree, variables: readonly string[]): DomainKind {
  const span = tokens.spanOf(base + tree.first, base + tree.last);
  const spelling = [...new Set([tree.first, tree.last])].map((index) => tokens.textOf(base + index)).join(' ');
  const plain = kindNamed(spelling);
  if (plain)
    return tree.arguments ? refuse(span, 'wrong-arguments', `The domain “${plain.name}” takes no arguments.`) : plain;
  const family =
    DOMAIN_FAMILIES.find(({ name }) => name === spelling.toLowerCase()) ??
    refuse(span, 'unknown-domain', unknownDomain(spelling));
  const { name, expects, example } = family;
  const lowering = new Lowering(tokens, base, new Scope(generalKind(false), variables));
  const { value: forms, problem } = attempt(() => tree.arguments?.map((sum) => reduced(lowering.evaluate(sum))));
  // Where no variable may stand, declaring one would not help.
  if (problem && (problem.code !== 'unknown-variable' || family.kindOf(name, [variableForm(0)]))) fail(problem);
  return (
    (forms && family.kindOf(`${name}(${forms.map((form) => spelled(form, variables)).join(', ')})`, forms)) ??
    refuse(span, 'wrong-arguments', `The domain “${name}” takes ${expects}, like “${name}(${example})”.`)
  );
}

/** Of a form in the variables, only the direction counts. */
function spelled(form: Linear, names: readonly string[]): string {
  return isConstant(form)
    ? formatRatio(form.constant, form.denominator)
    : printTerms(form.variables, form.coefficients, names);
}

export function nearestDomain(spelling: string): string | undefined {
  const names = [...DOMAIN_NAMES, ...DOMAIN_FAMILIES.map(({ name }) => name)];
  const integer = `int ${spelling.toLowerCase()}`;
  return kindNamed(integer)?.name ?? (names.includes(integer) ? integer : nearestSpelling(spelling, names));
}

export function unknownDomain(spelling: string): string {
  const nearest = nearestDomain(spelling);
  const all = [...DOMAIN_KINDS.map(({ name }) => name), ...DOMAIN_FAMILIES.map(({ name }) => `${name}(…)`)];
  return `${quoted(spelling)} is not a domain. ${nearest ? `Did you mean “${nearest}”?` : `Choose from ${all.join(', ')}.`}`;
}
