import type { Judgement } from '../../../server/src/lsp/preview-protocol';
import { drawGap } from '../../../server/src/views/pictures/gap';
import { frameAround } from '../../../server/src/views/pictures/geometry';
import { drawRegion, type Layer } from '../../../server/src/views/pictures/region';
import { PALETTES } from '../../../server/src/views/pictures/svg';
import type { Scene } from '../../../server/src/views/scene';
import type { FromPage, ToPage } from '../messages';
import { Canvas, showSvg } from './canvas';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const VIEWS: Record<Scene['view'], string> = {
  whole: '',
  projection: 'Exact projection: shapes that overlap here may lie apart in the other variables.',
  relaxation: 'Projection of the rational relaxation: it may hold points that the integer sets lack.',
};

const extension = acquireVsCodeApi();
const part = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const selects = [part<HTMLSelectElement>('horizontal'), part<HTMLSelectElement>('vertical')];

let palette = PALETTES.dark;
let scene: Scene | undefined;
let version = 0;
let viewKey = '';
let textKey = '';
let cursor: number | undefined;
let picks: readonly number[] = [];
let judgement: Judgement | undefined;

const canvas = new Canvas(part('canvas'), {
  draw(frame, width, height) {
    if (!scene || scene.axes.length === 0) return undefined;
    const { shapes, mergeable, axes, variables, view } = scene;
    const merging = new Set(mergeable.flat());
    const names = axes.map((variable) => variables[variable]);
    const gap = judgement?.explanation?.gap;
    const join = gap && !gap.sliced && gap.axes[0] === names[0] ? gap.join : undefined;
    const covering = (join && judgement?.choice.disjuncts) ?? [];
    const shapeLayers = shapes.flatMap(({ name, figure, onRight }, id): Layer[] => {
      const style = {
        colour: merging.has(id) ? palette.merge : onRight ? palette.second : palette.first,
        stressed: picks.includes(id) || id === cursor,
        opaque: covering.includes(id),
      };
      return figure ? [{ id, name, figure, ...style }] : [];
    });
    const layers = [
      ...(join ? [{ figure: join, colour: palette.gap, outlineOnly: true }] : []),
      ...shapeLayers.sort((a, b) => Number(b.opaque) - Number(a.opaque)),
    ];
    const along = (name: string | undefined): number => (gap && name ? gap.witness[gap.axes.indexOf(name)] : 0);
    const witness = gap && !gap.sliced ? ([along(names[0]), along(names[1])] as const) : scene.witness;
    return drawRegion(
      {
        width,
        height,
        frame,
        axes: names,
        layers,
        links: mergeable,
        witness,
        caption: view === 'whole' ? undefined : view,
      },
      palette,
    );
  },
  fit,
  clicked(shape, adding) {
    picks =
      shape === undefined
        ? []
        : !adding
          ? [shape]
          : picks.includes(shape)
            ? picks.filter((pick) => pick !== shape)
            : [...picks, shape];
    if (shape !== undefined && !adding) extension.postMessage({ type: 'reveal', disjuncts: picks, version });
    if (picks.length > 1) extension.postMessage({ type: 'judge', disjuncts: picks, version });
    showJudgement(undefined);
  },
});

function fit(): void {
  canvas.look(
    frameAround(scene?.shapes.flatMap(({ figure }) => figure ?? []) ?? [], scene?.witness && [scene.witness]),
  );
}

function summaryOf({ name, domain, shapes, mergeable, view, axes, verdict }: Scene): string {
  if (verdict) return `${name}: the left side is blue, and the right one violet. ${VIEWS[view]}`;
  const hidden = axes.length === 0 ? 0 : shapes.filter(({ figure }) => !figure).length;
  const marked =
    mergeable.length === 0
      ? 'no pair merges'
      : `${mergeable.length} ${mergeable.length === 1 ? 'pair merges' : 'pairs merge'}, in green and tied by a line`;
  const missing = hidden > 0 ? ` Not drawn: ${hidden} empty, undecided or with an error.` : '';
  return `${name}: ${domain}, ${shapes.length} ${shapes.length === 1 ? 'disjunct' : 'disjuncts'}; ${marked}.${missing} ${VIEWS[view]}`;
}

function showScene(key: string): void {
  part('summary').textContent = scene ? summaryOf(scene) : 'Put the cursor in a set or an assertion that has no error.';
  part('help').hidden = scene?.powerset === undefined;
  selects.forEach((select, axis) => {
    select.replaceChildren(
      ...(scene?.variables ?? []).map(
        (name, variable) => new Option(name, name, false, variable === scene?.axes[axis]),
      ),
    );
    (select.parentElement as HTMLElement).hidden = scene?.axes[axis] === undefined;
  });
  const before = viewKey;
  viewKey = `${key} ${scene?.axes.join()}`;
  if (viewKey !== before) fit();
  // The same text drawn again, perhaps on other axes, keeps what the user picked.
  const sameText = textKey === `${key} ${version}`;
  textKey = `${key} ${version}`;
  if (!sameText) picks = [];
  showJudgement(sameText && picks.length > 1 ? judgement : undefined);
}

function showJudgement(next: Judgement | undefined, lead = ''): void {
  judgement = next;
  const gap = next?.explanation?.gap;
  part('verdict').textContent = next ? lead + next.message : (scene?.verdict ?? '');
  part('merge').hidden = !next?.exact;
  showSvg(part('gap'), gap && drawGap(gap, 200, 150, palette));
  canvas.redraw();
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case 'scene':
      ({ scene, version } = message);
      return showScene(message.key);
    case 'judgement':
      if (!message.picked && picks.length > 1) return;
      if (message.picked) picks = message.judgement?.choice.disjuncts ?? picks;
      return showJudgement(message.judgement, message.picked ? '' : 'A near miss: ');
    case 'cursor':
      if (cursor === message.disjunct) return;
      cursor = message.disjunct;
      if (picks.length <= 1) picks = cursor === undefined ? [] : [cursor];
      return canvas.redraw();
    case 'theme':
      palette = PALETTES[message.theme];
      return showJudgement(judgement);
  }
});

selects.forEach((select, axis) =>
  select.addEventListener('change', () => {
    const axes = selects.map(({ value }) => value);
    // Choosing the other axis's variable swaps the two.
    if (scene && axes[0] === axes[1]) axes[1 - axis] = scene.variables[scene.axes[axis]];
    extension.postMessage({ type: 'axes', axes });
  }),
);
part('zoom-in').addEventListener('click', () => canvas.zoom(1.5));
part('zoom-out').addEventListener('click', () => canvas.zoom(1 / 1.5));
part('fit').addEventListener('click', fit);
part('save').addEventListener('click', () => canvas.svg && extension.postMessage({ type: 'save', svg: canvas.svg }));
part('merge').addEventListener(
  'click',
  () => judgement && extension.postMessage({ type: 'merge', disjuncts: judgement.choice.disjuncts, version }),
);
extension.postMessage({ type: 'ready' });
