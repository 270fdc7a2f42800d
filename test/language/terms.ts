import { expect } from 'vitest';
import { parseDocument } from '../../server/src/language/meaning/document';
import { printSystem } from '../../server/src/language/writing/print';
import { errorsOf } from '../support/poly';

/** Fully bracketed, with each variable as the number of its slot. */
export function shown(term) {
  const slots = ['v0', 'v1', 'v2', 'v3'];
  const form = ({ variables, coefficients, constant }) =>
    [
      ...variables.map((slot, i) => (coefficients[i] === 1 ? '' : coefficients[i]) + slots[slot]),
      ...(constant ? [constant] : []),
    ].join('+');
  switch (term.type) {
    case 'atom':
      if (term.joined) return `join<${shown(term.joined)}>`;
      return (
        (term.step ? 'step ' : '') +
        (term.system ? printSystem(term.system, slots) : `${term.target.name}[${term.arguments.map(form)}]`)
      );
    case 'not':
      return `not<${shown(term.part)}>`;
    case 'exists':
      return `exists ${term.variables}<${shown(term.part)}>`;
    default:
      return `(${term.parts.map(shown).join(term.type === 'and' ? ' & ' : ' | ')})`;
  }
}

export function lastComputation(text) {
  expect(errorsOf(text)).toEqual([]);
  return parseDocument(text).statements.at(-1).computation;
}
