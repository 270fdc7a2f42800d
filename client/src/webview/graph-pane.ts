// The panel's view of one disjunct: its graph and matrix, or its constraints and generators.

import type { GraphView, ViewedArc } from '../../../server/src/domains/graph/view';
import type { Requests, PlacedGraph } from '../../../server/src/lsp/protocol';
import { drawGraph } from '../../../server/src/views/pictures/graph';
import { drawMatrixInBands, matrixKey } from '../../../server/src/views/pictures/matrix';
import type { Palette } from '../../../server/src/views/pictures/svg';
import { parseSvg } from './page-parts';

const CLIPPING = { name: 24, number: 24 };
/** What a scroll bar may take of the pane. */
const SCROLL_BAR = 16;
const KEY = 'Bold bounds are the reduction; closure derived those in italics. Point at one to see where it comes from.';
const TANGLED = 'The graph is left out: no layout keeps its labels apart at this width. The matrix has all its bounds.';

function textNode(tag: string, className: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function figure(className: string, svgs: readonly string[], caption: string): HTMLElement {
  const node = textNode('figure', className, '');
  node.append(...svgs.map(parseSvg), textNode('figcaption', '', caption));
  return node;
}

/** A graph that does not fit the pane is drawn larger, and shrinks to it. */
function graphFigure(view: GraphView, paneWidth: number, palette: Palette): HTMLElement[] {
  const width = Math.max(360, Math.min(640, paneWidth));
  const height = Math.min(340, [40, 110, 150, 220].at(view.variables.length - 1) ?? 60 * view.variables.length);
  const rooms = [
    { width, height },
    { width: Math.round(1.3 * width), height: Math.round(1.3 * height) },
    { width: Math.round(1.4 * width), height: Math.round(1.1 * width) },
  ];
  for (const room of rooms) {
    const picture = drawGraph(view, room, CLIPPING, palette);
    if (!picture) continue;
    const notes = [
      picture.hasArrows &&
        (view.octagonal ? 'From a to b, Δ bounds a − b and Σ bounds a + b.' : 'An arrow from a to b bounds a − b.'),
      picture.isReduced && 'Only edges of the reduction are drawn.',
    ];
    return [figure('graph', [picture.svg], notes.filter(Boolean).join(' '))];
  }
  return [textNode('p', 'key', TANGLED)];
}

function list(texts: readonly string[], areSources: boolean): HTMLElement {
  const node = document.createElement('ul');
  texts.forEach((text, index) => {
    const item = node.appendChild(textNode('li', '', text));
    if (areSources) item.dataset.source = String(index);
  });
  return node;
}

function idsOf(element: Element | null): number[] {
  return element?.getAttribute('data-arcs')?.split(' ').map(Number) ?? [];
}

/** Marks some arcs, and those on the paths that derive them, wherever they are drawn. */
function mark(pane: HTMLElement, arcs: readonly ViewedArc[]): void {
  const marks = { pointed: new Set(arcs.map(({ id }) => id)), 'on-path': new Set(arcs.flatMap(({ path }) => path)) };
  for (const element of Array.from(pane.querySelectorAll('[data-arcs]'))) {
    const hasAny = (marked: Set<number>): boolean => idsOf(element).some((id) => marked.has(id));
    for (const [name, marked] of Object.entries(marks)) element.classList.toggle(name, hasAny(marked));
  }
}

interface GraphActions {
  /** Gets the text behind what the pointer is on, and nothing once it leaves. */
  readonly point: (ranges: PlacedGraph['ranges']) => void;
  /** Asks for another disjunct of a computed set. */
  readonly choose: (disjunct: number) => void;
}

function stepper({ index, count }: NonNullable<PlacedGraph['among']>, choose: GraphActions['choose']): HTMLElement {
  const button = (text: string, ariaLabel: string, step: number): HTMLElement =>
    Object.assign(textNode('button', '', text), { ariaLabel, onclick: () => choose((index + step + count) % count) });
  const node = textNode('p', 'stepper', '');
  node.append(
    button('‹', 'Previous disjunct', -1),
    `Disjunct ${index + 1} of ${count}`,
    button('›', 'Next disjunct', 1),
  );
  return node;
}

export function showGraph(
  container: HTMLElement,
  graph: Requests['poly/graph']['result'],
  palette: Palette,
  { point, choose }: GraphActions,
): void {
  // An element that is removed under the pointer gets no event of leaving.
  if (container.querySelector('.graph-pane:hover')) point([]);
  const focused = container.querySelector(':focus')?.ariaLabel;
  const pane = textNode('div', 'graph-pane', '');
  container.replaceChildren(pane);
  if (!graph) return pane.append(textNode('p', 'key', 'Put the cursor in a disjunct or a let to see its graph.'));

  const { name, summary, view, constraints, generators, ranges, among, omission } = graph;
  const heading = textNode('p', '', ` · ${summary}`);
  heading.prepend(textNode('strong', '', name));
  if (among && among.count > 1) pane.append(stepper(among, choose));
  for (const button of Array.from(pane.querySelectorAll('button'))) if (button.ariaLabel === focused) button.focus();
  pane.append(heading);
  if (omission) pane.append(textNode('p', 'key', omission));
  if (view) {
    const width = container.offsetWidth - SCROLL_BAR;
    pane.append(
      ...graphFigure(view, width, palette),
      figure('matrix', drawMatrixInBands(view, width, CLIPPING, palette), `Each cell bounds ${matrixKey(view)}.`),
      textNode('p', 'key', KEY),
    );
  } else pane.append(list(constraints, true), list(generators, false));

  const pointAt = (target: Element | null): void => {
    const ids = idsOf(target);
    const arcs = view?.arcs.filter(({ id }) => ids.includes(id)) ?? [];
    const listed = target?.getAttribute('data-source');
    mark(pane, arcs);
    point(
      [...new Set(listed ? [Number(listed)] : arcs.flatMap(({ sources }) => sources))].flatMap(
        (source) => ranges.at(source) ?? [],
      ),
    );
  };
  pane.onpointerover = ({ target }) =>
    pointAt(target instanceof Element ? target.closest('[data-arcs], [data-source]') : null);
  pane.onpointerleave = () => pointAt(null);
}
