import type { System } from '../../domains/constraint';
import { ascending } from '../../domains/minimal-subset';
import { generatorsOf } from '../../domains/polyhedra/generators';
import type { ParsedBody } from '../../language/meaning/body';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import { counted } from '../../language/text/wording';
import { printConstraints, printGenerator } from '../../language/writing/print';
import { UNDECIDED, withBudget } from '../../numbers/budget';
import { emptinessOf, graphSystem, minimalSystem, titleOf } from '../disjunct-graph';
import { verdictOn } from '../selection';
import { nearestMiss, type Explanation } from '../why-not';
import { linksOf } from './links';
import type { Markup } from './markup';
import { matrixOf } from './matrix';
import { graphImages, shapeImages } from './pictures';
import { HOVER_BUDGET, type HoverRequest } from './request';

/** The matrix of an octagon in 8 variables is the widest that a hover holds. */
export const LARGEST_MATRIX = 16;

export const tooLargeToRead = ({ nodeCount }: { nodeCount: number }): string =>
  `its graph of ${nodeCount} nodes is too large to read`;

/** What a hover has to say of one disjunct, in this order. */
interface Description {
  /** The row of pictures; empty without any. */
  readonly pictures: string;
  readonly paragraphs: readonly string[];
}

/** With links, that is the pictures and one line: the rest is in the panel. */
export function describeDisjunct(request: HoverRequest, disjunct: DisjunctNode, parsed: ParsedBody): Description {
  const { document, powerset, scope, store, markup, linksTo } = request;
  const { index } = disjunct;
  const heading = (...notes: string[]): string =>
    [markup.strong(markup.text(titleOf(disjunct))), scope.kind.name, ...notes].join(' · ');
  const minimal = minimalSystem(scope, parsed, HOVER_BUDGET);
  if (minimal === UNDECIDED) return { pictures: '', paragraphs: [heading('too large to work out in a hover')] };
  if (!minimal) return { pictures: '', paragraphs: [heading(emptinessOf(scope))] };

  const graph = graphSystem(scope, parsed, minimal);
  const isTooLarge = graph && graph.nodeCount > LARGEST_MATRIX;
  const view = isTooLarge ? undefined : graph?.view(HOVER_BUDGET);
  const miss = store && nearestMiss(document, powerset, index, store);
  const explanation =
    store && miss !== undefined && !(linksTo && graph)
      ? verdictOn(document, powerset, [index, miss].sort(ascending), store).explanation
      : undefined;
  const shown = { ...request, disjunct: index, minimal };
  const { images, notes } = view
    ? graphImages(shown, view)
    : { images: graph ? [] : shapeImages(shown, explanation?.gap), notes: [] };
  const title = view
    ? `${view.closure} closure`
    : isTooLarge
      ? `${tooLargeToRead(graph)}, so this is the reduction`
      : counted(minimal.length, 'minimal constraint');

  const links = linksTo ? linksOf(request, index, miss, graph ? 'Open graph' : 'Open constraints') : [];
  const line = [...links, heading(title, ...notes)].join(' · ');
  const pictures = images.join(' ');
  if (linksTo && pictures) return { pictures, paragraphs: [line] };
  const details = view
    ? matrixOf(view, markup)
    : [listed(request, minimal), ...(graph ? [] : listedGenerators(request, minimal))];
  return {
    pictures,
    paragraphs: [line, ...details, ...(explanation ? [describeMiss(markup, explanation, index)] : [])],
  };
}

function listed({ markup, scope }: HoverRequest, minimal: System): string {
  const constraints = minimal.length > 0 ? printConstraints(minimal, scope.variables) : ['true'];
  if (constraints.length <= 8) return markup.block(constraints);
  const lines = [''];
  for (const constraint of constraints) {
    if (lines[lines.length - 1].length + constraint.length > 78) lines.push('');
    lines[lines.length - 1] += `${constraint}, `;
  }
  return markup.block(lines.filter(Boolean).map((line) => line.slice(0, -2)));
}

function listedGenerators({ scope, markup }: HoverRequest, minimal: System): string[] {
  if (scope.kind.integer) return [];
  const generators = withBudget(HOVER_BUDGET, () => generatorsOf(minimal, scope.variables.length));
  return generators === UNDECIDED
    ? ['Its generators are too many to list.']
    : [`${counted(generators.length, 'generator')}:`, markup.block(generators.map(printGenerator))];
}

function describeMiss(markup: Markup, { broken, witness, covered }: Explanation, disjunct: number): string {
  const [own, theirs] = broken[0].disjunct === disjunct ? broken : broken.toReversed();
  return (
    `Nearest miss: ${markup.text(theirs.name)}. Their join adds ${markup.code(witness)}, ` +
    `which breaks ${markup.code(own.constraint)} here and ${markup.code(theirs.constraint)} there.` +
    (covered ? ` ${markup.text(covered)}` : '')
  );
}
