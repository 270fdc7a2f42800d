import { refutationInWords } from '../../analysis/values/assertions';
import { boundsInWords, type Bounds } from '../../analysis/values/results';
import type { ValueStore } from '../../analysis/values/value-store';
import type { AssertNode, ComputedNode, LetNode } from '../../language/meaning/statements';
import { clipped, grouped } from '../../language/text/wording';
import { printSystem } from '../../language/writing/print';
import type { NamedSet } from '../../powerset/value';
import { sizeOfValue } from '../annotations';
import { sceneOfComputed } from '../computed/scene';
import { bodyWith, graphSystem } from '../disjunct-graph';
import { LARGEST_MATRIX, tooLargeToRead } from './disjunct';
import type { Markup } from './markup';
import { graphImages, halfOf, type GraphImages } from './pictures';
import { sceneImages } from './powerset';
import { HOVER_BUDGET, type DocumentRequest, type Medium } from './request';

const MOST_DISJUNCTS_SHOWN = 40;
const MOST_SHOWN_OF_A_BOUND = 8;
const MOST_GRAPHS = 6;

/** The paragraphs on a `let` or an assertion. One that has an error has its diagnostic to speak for it. */
export function describeComputed(request: DocumentRequest, node: ComputedNode, values: ValueStore): string[] {
  const { document, markup, palette } = request;
  const outcome = values.outcomeOf(document, node);
  const images = (room = request.room): string[] =>
    palette ? sceneImages({ ...request, room }, sceneOfComputed(document, node, values, { axes: [] })) : [];
  if (outcome.status === 'true') return [...images(), 'This assertion holds.'];
  if (outcome.status === 'false') {
    const drawn = outcome.witness ? images() : [];
    const refutation = refutationInWords(document, node as AssertNode, outcome);
    return drawn.length > 0 ? drawn : [markup.text(`This is false: ${refutation}.`)];
  }
  if (outcome.status === 'bracketed') return [...images(), ...describeBounds(markup, node as LetNode, outcome)];
  if (outcome.status !== 'value') return [];
  const { set } = outcome;
  const { name, kind, size } = set;
  const title = [markup.strong(markup.text(clipped(name, 60))), kind.name, sizeOfValue(size)];
  const graphOf = (disjunct: number, sharesRow = false): GraphImages =>
    graphInValue(request, node as LetNode, set, disjunct, sharesRow);
  // The first graph shares its row with the whole set. The others follow one by one.
  const isSeveral = size > 1 && size <= MOST_DISJUNCTS_SHOWN;
  const first = size > 0 ? graphOf(0, isSeveral) : { images: [], notes: [] };
  const hasGraph = first.images.length > 0;
  const isDrawn = isSeveral || (size === 1 && !hasGraph);
  const row = [...(isDrawn ? images(hasGraph ? halfOf(request.room) : request.room) : []), ...first.images];
  const others = set.systems.slice(1, MOST_GRAPHS).flatMap((_, at) => {
    const graph = graphOf(at + 1);
    return graph.images.length > 0 ? [graph.images.join(' '), graph.notes.join(' · ')] : [];
  });
  return [
    row.join(' '),
    [...title, ...first.notes].join(' · '),
    ...others,
    ...listed(markup, set, MOST_DISJUNCTS_SHOWN),
  ].filter(Boolean);
}

/** Its notes begin with the link to the panel. */
function graphInValue(
  medium: Medium,
  { index, scope }: LetNode,
  { systems }: NamedSet,
  disjunct: number,
  sharesRow: boolean,
): GraphImages {
  const { markup, palette, linksTo } = medium;
  const minimal = systems[disjunct];
  const graph = scope && palette && graphSystem(scope, bodyWith(minimal), minimal);
  const isTooLarge = graph && graph.nodeCount > LARGEST_MATRIX;
  const view = isTooLarge ? undefined : graph?.view(HOVER_BUDGET);
  const room = sharesRow ? halfOf(medium.room) : medium.room;
  const { images = [], notes = [] } =
    scope && view ? graphImages({ ...medium, room, scope, disjunct, minimal }, view, !sharesRow) : {};
  const which = systems.length > 1 ? ` of #${disjunct + 1}` : '';
  const opening = `Open ${graph ? 'graph' : 'constraints'}${which}`;
  const link =
    linksTo && markup.command(opening, 'poly.showGraph', { ...linksTo, let: index, disjunct }, 'Open the panel');
  const title = isTooLarge ? tooLargeToRead(graph) : view && `${view.closure} closure${link ? '' : which}`;
  return { images, notes: [link, title, ...notes].filter((note) => typeof note === 'string') };
}

function describeBounds(markup: Markup, node: LetNode, { lower, upper }: Bounds): string[] {
  const words = boundsInWords(node);
  return [
    `${markup.strong(markup.text(clipped(node.name, 60)))} · bracketed: its value is not known, but lies between two sets`,
    `At most ${words.upper} · ${sizeOfValue(upper.size)}`,
    ...listed(markup, upper, MOST_SHOWN_OF_A_BOUND),
    `At least ${words.lower} · ${sizeOfValue(lower.size)}`,
    ...listed(markup, lower, MOST_SHOWN_OF_A_BOUND),
  ];
}

function listed(markup: Markup, { systems, variables }: NamedSet, most: number): string[] {
  const lines = systems.slice(0, most).map((system) => `| ${printSystem(system, variables)}`);
  if (systems.length > most) lines.push(`// and ${grouped(systems.length - most)} more`);
  return lines.length === 0 ? [] : [markup.block(lines)];
}
