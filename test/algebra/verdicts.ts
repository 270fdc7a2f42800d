// The product's verdicts and witnesses, held against the oracle.
import { expect } from 'vitest';
import { RELATIONS } from '../support/arbitraries-algebra';
import { FormulaOracle, isInteger, membership, without } from '../support/oracle-expressions';

/** Holds the findings on `assertions` against the oracle. Returns how each came out, as `<= holds`. */
export function expectVerdicts({ given, left, right, variables }, findings, excuse = undefined) {
  const oracle = new FormulaOracle(isInteger(given[0].domain), given);
  const [e, f] = [oracle.formula(left), oracle.formula(right)];
  const [onlyLeft, onlyRight] = [without(e, f), without(f, e)];
  const [inside, around] = [!oracle.hasPoint(onlyLeft), !oracle.hasPoint(onlyRight)];
  const equal = inside && around;
  const truth = { '<=': inside, '<': inside && !equal, '=': equal, '!=': !equal, '>=': around, '>': around && !equal };
  return RELATIONS.map((relation, index) => {
    const found = findings.filter(({ line }) => line === index + 1);
    const codes = found.map(({ code }) => code);
    if (codes.length > 0 && codes.every((code) => code === excuse)) return excuse;
    expect(codes, relation).toEqual(truth[relation] ? [] : ['assertion-failed']);
    if (truth[relation]) return `${relation} holds`;
    const { witness } = found[0];
    if (equal) expect(witness, relation).toBeUndefined();
    else {
      expect(Object.keys(witness).sort(), relation).toEqual(variables.toSorted());
      const shown = { '<': onlyLeft, '>': onlyRight, '=': `(xor ${e} ${f})` }[relation[0]];
      expect(oracle.holds(shown, witness), `${relation} at ${JSON.stringify(witness)}`).toBe(true);
    }
    return `${relation} fails`;
  });
}

/** The relation is the first that holds, and each side that has a point of its own shows one. */
export function expectComparison({ first, second }, { relation, onlyFirst, onlySecond }) {
  const oracle = new FormulaOracle(isInteger(first.domain), []);
  const [p, q] = [membership(first), membership(second)];
  const [inside, around] = [
    [without(p, q), onlyFirst],
    [without(q, p), onlySecond],
  ].map(([only, point]) => {
    if (!point) expect(oracle.hasPoint(only), 'a point is missing').toBe(false);
    else {
      const coordinates = Object.entries(point).map(([name, value]) => [name, value.toFraction?.() ?? value]);
      expect(coordinates.map(([name]) => name).sort()).toEqual(['x', 'y']);
      expect(oracle.holds(only, Object.fromEntries(coordinates)), `at ${coordinates}`).toBe(true);
    }
    return !point;
  });
  if (inside || around) expect(relation).toBe(inside && around ? 'equal' : inside ? 'subset' : 'superset');
  else expect(relation).toBe(oracle.hasPoint(`(and ${p} ${q})`) ? 'overlapping' : 'disjoint');
}
