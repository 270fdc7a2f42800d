// The same sets in the same notation, merged fully and tidied. The text is scanned once, and edited once.

import { reportAt, reportError } from '../analysis/findings/reports';
import { ShapeStore } from '../analysis/incremental/shape-store';
import type { Progress } from '../analysis/progress';
import { admits } from '../domains/kinds';
import type { Imported } from '../formats/format';
import { FORMATS } from '../formats/formats';
import { named, type NamedImport } from '../formats/reading/importing';
import { isSound, parseDocument, type PolyDocument } from '../language/meaning/document';
import type { Named } from '../language/meaning/header';
import { namesIn } from '../language/meaning/mentions';
import type { Scope } from '../language/meaning/scope';
import { attempt, refuse } from '../language/text/problem';
import { applyEdits, NOWHERE } from '../language/text/span';
import { quoted } from '../language/text/wording';
import { namedCoordinates, printConstraint } from '../language/writing/print';
import { withLimitMet } from '../numbers/budget';
import { simplified } from '../powerset/minimiser/simplify';
import { assumptionsOver } from './given';
import { FULLY, merged, mergedText, statementAfter, type Method } from './merge';
import type { Restated, Simplified } from './simplified';
import { simplifyCondition, type ConditionRequest } from './simplify-condition';
import { simplifyImported } from './simplify-imported';
import { readIn } from './sources';

export interface Simplifying extends ConditionRequest {
  /** Asks for disjuncts that share no point. */
  readonly disjoint?: boolean;
  /** A condition on the same variables, in any notation. The sets need to stay the same only where it holds. */
  readonly given?: string;
}

export function simplify(text: string, request: Simplifying, budget: number, progress?: Progress): Simplified {
  const { from } = request;
  const [{ value, problem }, limit] = withLimitMet(() =>
    attempt(() => {
      if (from === 'poly') return simplifyDocument(text, request, budget, progress);
      const asSets = (imported: readonly Imported[]): Restated =>
        simplifyForeign(text, from, imported, request, budget, progress);
      return from === 'formula'
        ? simplifyCondition(text, request, budget, asSets)
        : asSets(readIn(text, from, request, budget)).simplified;
    }),
  );
  if (!problem) return value;
  const [errors, undecided] =
    problem.code === 'undecided'
      ? [[], [reportAt(problem, 'undecided', { limit: problem.limit ?? limit })]]
      : [[reportError(problem)], []];
  return { text, sets: [], errors, undecided, notes: [] };
}

function simplifyDocument(
  text: string,
  { disjoint, given }: Simplifying,
  budget: number,
  progress?: Progress,
): Simplified {
  const document = parseDocument(text);
  const sound = document.powersets.filter(isSound);
  const scopes = sound.map(({ scope }) => scope as Scope);
  const spaces = scopes.map(({ variables, kind }) => ({ variables, integer: kind.integer }));
  const assumptions = given === undefined ? [] : assumptionsOver(spaces, given, budget);
  // A let or an assert may read a set outside the assumption too.
  const used = given === undefined ? new Set<string>() : namesOfOperands(document);
  const givenFor = new Map(sound.map(({ name }, at) => [name, used.has(name) ? undefined : assumptions.at(at)]));
  const method: Method = {
    ...FULLY,
    tidies: true,
    run: (start, onStep) => simplified(start, { disjoint, given: givenFor.get(start.input.name) }, onStep),
  };
  const results = merged(
    method,
    document,
    new ShapeStore(budget),
    progress,
    sound.map(({ index }) => index),
  );
  const sets = results.map(({ merge, fewest }, at) => {
    const apart = (fewest?.apart() ?? []).map((point) => namedCoordinates(point, scopes[at].variables));
    const { before, left: after } = merge;
    return { name: sound[at].name, before, after, atLeast: apart.length, apart, text: statementAfter(document, merge) };
  });
  const whole = mergedText(document, results);
  const exempt = sound.filter(({ name }) => used.has(name));
  const notes = exempt.map(({ name }) => `${name}: the assumption is not applied, since a let or an assert uses it.`);
  return { ...whole, sets, notes: [...whole.notes, ...notes] };
}

/** In an expression that cannot be read, any name may be one. */
function namesOfOperands({ tokens, lets, assertions }: PolyDocument): Set<string> {
  const operands = [...lets, ...assertions].flatMap<Named>((node) => node.mentions?.sets ?? [...namesIn(tokens, node)]);
  return new Set(operands.map(({ name }) => name));
}

/** A notation may prescribe a domain, and still be read with constraints that this would mistake for others. */
function checkForm({ kind, shapes, variables }: NamedImport): void {
  const stray = shapes.flatMap(({ constraints }) => constraints).find((constraint) => !admits(kind, constraint));
  if (stray)
    refuse(
      NOWHERE,
      'outside-domain',
      `This notation takes only ${kind.takes}: not ${quoted(printConstraint(stray, variables))}. Convert it to .poly, and simplify that.`,
    );
}

function simplifyForeign(
  text: string,
  from: keyof typeof FORMATS,
  imported: readonly Imported[],
  request: Simplifying,
  budget: number,
  progress?: Progress,
): Restated {
  const { disjoint, given } = request;
  const { write, form } = FORMATS[from];
  if (!write)
    refuse(NOWHERE, 'unsupported', `The format ${quoted(from)} is only read. Convert it to .poly, and simplify that.`);
  const assumptions = given === undefined ? [] : assumptionsOver(imported, given, budget);
  const [results, limit] = withLimitMet(() =>
    named(imported, request, form).map((set, index) => {
      if (form !== undefined) checkForm(set);
      const share = progress && ((fraction: number): void => progress((index + fraction) / imported.length));
      return simplifyImported(imported[index], set, { disjoint, given: assumptions.at(index) }, budget, share);
    }),
  );
  const restated = {
    text: applyEdits(
      text,
      results.flatMap(({ edits }) => edits),
    ),
    sets: results.map(({ summary }) => summary),
    errors: [],
    undecided: results.some(({ isUndecided }) => isUndecided) ? [reportAt(NOWHERE, 'undecided', { limit })] : [],
    notes: [...new Set([...imported, ...results].flatMap(({ notes = [] }) => notes))],
  };
  return { simplified: restated, systems: results.flatMap(({ systems }) => systems) };
}
