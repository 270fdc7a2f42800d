import { expect } from 'vitest';
import { parseDocument, problemsOf } from '../../server/src/language/meaning/document';
import { printSystem } from '../../server/src/language/writing/print';

export const errorsOf = (text) =>
  problemsOf(parseDocument(text)).map(({ code, message, start, end }) => ({
    code,
    message,
    text: text.slice(start, end),
  }));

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
  const document = parseDocument(text);
  expect(problemsOf(document)).toEqual([]);
  return document.statements.at(-1).computation;
}
