import { Form, widestForm, type System } from '../../domains/constraint';
import { viewGraph, type GraphView } from '../../domains/graph/view';
import { generatorsOf } from '../../domains/polyhedra/generators';
import { systemOf, type ParsedBody } from '../../language/meaning/body';
import type { DisjunctNode } from '../../language/meaning/disjunct';
import { clipped, counted } from '../../language/text/wording';
import { printConstraints, printGenerator } from '../../language/writing/print';
import { UNDECIDED, withBudget } from '../../numbers/budget';
import { figureOf } from '../pictures/figure';
import { drawGap } from '../pictures/gap';
import { frameAround } from '../pictures/geometry';
import { drawGraph, showsEveryArc } from '../pictures/graph';
import { drawRegion } from '../pictures/region';
import { verdictOnNearestMiss } from '../selection';
import { matrixOf } from './matrix';
import { HOVER_BUDGET, PICTURE, type HoverRequest } from './request';

/** The matrix of an octagon in 8 variables is the widest that a hover holds. */
const LARGEST_MATRIX = 16;

/** One aspect of a disjunct: what the heading calls it, its pictures, and its paragraphs. */
interface Aspect {
  readonly title?: string;
  readonly images: readonly string[];
  readonly paragraphs: readonly string[];
}

/** The paragraphs that describe one disjunct. */
export function describeDisjunct(request: HoverRequest, disjunct: DisjunctNode, parsed: ParsedBody): string[] {
  const { markup } = request;
  const { kind, variables } = request.scope;
  const name = clipped(disjunct.label?.name ?? `Disjunct ${disjunct.index + 1}`, 60);
  const heading = (what: string | undefined): string => `${markup.strong(markup.text(name))} · ${kind.name} · ${what}`;
  const minimal = withBudget(HOVER_BUDGET, () => {
    const domain = kind.create(variables.length);
    const shape = domain.fromConstraints(systemOf(parsed, variables.length));
    return shape === undefined ? undefined : domain.constraints(shape);
  });
  if (minimal === UNDECIDED) return [heading('too large to work out in a hover')];
  if (!minimal) return [heading(kind.integer ? 'empty: it has no integer points' : 'empty: it has no points')];

  const structure = graphAspect(request, parsed, minimal) ?? polyhedronAspect(request, minimal);
  const miss = missAspect(request, disjunct.index);
  const own = [...regionImages(request, minimal), ...structure.images];
  // Pictures share a row; without any of its own, the disjunct's text comes before its neighbour's.
  const row = [...own, ...miss.images].join(' ');
  const body =
    own.length > 0
      ? [...miss.paragraphs, row, ...structure.paragraphs]
      : [...structure.paragraphs, ...miss.paragraphs, row];
  return [heading(structure.title), ...body.filter(Boolean)];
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

function regionImages({ scope, palette, markup }: HoverRequest, minimal: System): string[] {
  const { variables: axes, kind } = scope;
  const figure =
    palette &&
    (axes.length === 1 || axes.length === 2) &&
    withBudget(HOVER_BUDGET, () => figureOf(minimal, axes.length, kind.integer));
  if (!figure || figure === UNDECIDED) return [];
  const picture = { ...PICTURE, frame: frameAround([figure]), axes, layers: [{ figure, colour: palette.first }] };
  return [markup.image(drawRegion(picture, palette).svg, 'The region')];
}

function graphAspect(request: HoverRequest, parsed: ParsedBody, minimal: System): Aspect | undefined {
  const { kind, variables } = request.scope;
  const system = !parsed.generators && widestForm(parsed.constraints) <= Form.Octagonal ? parsed.constraints : minimal;
  if (variables.length === 0 || widestForm(system) > Form.Octagonal) return undefined;
  const octagonal = kind.form === Form.Octagonal || widestForm(system) === Form.Octagonal;
  const nodeCount = octagonal ? 2 * variables.length : variables.length + 1;
  if (nodeCount > LARGEST_MATRIX) {
    return {
      title: `its graph of ${nodeCount} nodes is too large to read, so this is the reduction`,
      images: [],
      paragraphs: [listed(request, minimal)],
    };
  }
  const view = withBudget(HOVER_BUDGET, () => viewGraph(system, variables, kind.integer, octagonal));
  if (!view || view === UNDECIDED) return undefined;
  const images = graphImages(request, view);
  const partial = images.length > 0 && !showsEveryArc(view) ? ', of which the picture shows the reduction' : '';
  return { title: `graph after ${view.closure} closure${partial}`, images, paragraphs: matrixOf(view, request.markup) };
}

function graphImages({ palette, markup }: HoverRequest, view: GraphView): string[] {
  const width = showsEveryArc(view) ? PICTURE.width + 30 : 2 * PICTURE.width + 30;
  return palette ? [markup.image(drawGraph(view, width, PICTURE.height, palette), 'The closed graph')] : [];
}

function polyhedronAspect(request: HoverRequest, minimal: System): Aspect {
  const { kind, variables } = request.scope;
  const paragraphs = [listed(request, minimal)];
  const generators = kind.integer ? undefined : withBudget(HOVER_BUDGET, () => generatorsOf(minimal, variables.length));
  if (generators === UNDECIDED) paragraphs.push('Its generators are too many to list.');
  else if (generators)
    paragraphs.push(
      `${counted(generators.length, 'generator')}:`,
      request.markup.block(generators.map(printGenerator)),
    );
  return { title: counted(minimal.length, 'minimal constraint'), images: [], paragraphs };
}

function missAspect({ document, powerset, store, markup, palette }: HoverRequest, disjunct: number): Aspect {
  const explanation = store && verdictOnNearestMiss(document, powerset, disjunct, store)?.explanation;
  if (!explanation) return { images: [], paragraphs: [] };
  const comesFirst = explanation.broken[0].disjunct === disjunct;
  const [own, theirs] = comesFirst ? explanation.broken : explanation.broken.toReversed();
  const sentence =
    `Nearest miss: ${markup.text(theirs.name)}. Their join adds ${markup.code(explanation.witness)}, ` +
    `which breaks ${markup.code(own.constraint)} here and ${markup.code(theirs.constraint)} there.`;
  const { gap } = explanation;
  const ordered = gap && { ...gap, shapes: comesFirst ? gap.shapes : gap.shapes.toReversed() };
  return {
    images:
      palette && ordered ? [markup.image(drawGap(ordered, PICTURE.width, PICTURE.height, palette), 'The gap')] : [],
    paragraphs: [sentence],
  };
}
