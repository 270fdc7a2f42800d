// The sets that the product computes, held against the oracle.
import { expect } from 'vitest';
import { check } from '../../server/src/api/library';
import { Oracle, readPowersets } from '../support/oracle';
import { FormulaOracle, isInteger, membership } from '../support/oracle-expressions';

/** The powersets of a text, as the oracle reads them. */
export function setsIn(text) {
  return readPowersets(text).map((set) => ({
    ...set,
    systems: set.disjuncts.map((disjunct) => new Oracle(set).rows(disjunct)),
  }));
}

/** Each `let` is held against its expression, in which earlier ones stand for the values that have just passed. */
export function expectValues({ given, lets }, output) {
  const written = setsIn(output);
  const known = [...given];
  for (const { name, variables, domain, expression } of lets) {
    const value = written.find((set) => set.name === name);
    expect(value, output).toMatchObject({ variables, domain });
    const oracle = new FormulaOracle(isInteger(domain), known);
    expect(oracle.sameSet(membership(value), oracle.formula(expression)), `${name} in\n${output}`).toBe(true);
    known.push(value);
  }
  return known.slice(given.length);
}

const MOST_PAIRED = 4;

/** The set is within its domain, and has no empty disjunct and no pair to merge. */
export function expectMerged(set) {
  const { name, variables, domain, disjuncts, systems } = set;
  const text = `powerset ${name}(${variables.join(', ')}): ${domain} = ${disjuncts.join(' | ')}`;
  const findings = check(text).filter(({ severity }) => severity === 'error' || severity === 'warning');
  expect(
    findings.filter(({ code }) => code !== 'empty' || systems.length > 1),
    text,
  ).toEqual([]);
  // The oracle has no join in two domains, and its hulls are slow in three variables.
  if (/^int (polyhedron|strided)$/.test(domain) || (domain === 'polyhedron' && variables.length > 2)) return;
  const oracle = new Oracle(set);
  const few = systems.slice(0, MOST_PAIRED);
  few.forEach((a, i) => few.slice(0, i).forEach((b) => expect(oracle.isExact([a, b]), text).toBe(false)));
}
