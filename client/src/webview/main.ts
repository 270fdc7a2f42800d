// The preview's page: its state, and the messages and clicks that change it.

import type { Judgement, PlacedGraph } from '../../../server/src/lsp/protocol';
import { drawGap } from '../../../server/src/views/pictures/gap';
import { drawRegion } from '../../../server/src/views/pictures/region';
import { frameOfScene, pictureOfScene, showsGap, type Staging } from '../../../server/src/views/pictures/scene';
import { PALETTES } from '../../../server/src/views/pictures/svg';
import type { Scene } from '../../../server/src/views/scene';
import type { Pane, ToPage } from '../messages';
import { Canvas } from './canvas';
import { helpOn, readoutAt, remarkOn, roundInWords, summaryOf } from './captions';
import { showControls } from './controls';
import { showGraph } from './graph-pane';
import { extension, onClick, part, press, showSvg } from './page-parts';
import { listSteps, markStep, onRound, showRound } from './recursion';

const LEGEND_ROWS = 3;

let palette = PALETTES.dark;
let scene: Scene | undefined;
let version = 0;
let setKey = '';
let axesKey = '';
let after = false;
let round: number | undefined;
let step: number | undefined;
let cursor: number | undefined;
let picks: readonly number[] = [];
let judgement: Judgement | undefined;
/** Undefined while it is on its way. */
let graph: PlacedGraph | null | undefined;

function staging(): Staging {
  const stressed = cursor === undefined ? picks : [...picks, cursor];
  return { after, round, step, stressed, gap: shownJudgement()?.explanation?.gap };
}

const canvas: Canvas = new Canvas(part('canvas'), {
  wholeFrame: () => scene && frameOfScene(scene, staging()),
  draw(frame, width, height) {
    if (!scene || scene.axes.length === 0) return undefined;
    const picture = pictureOfScene(scene, staging(), palette);
    return drawRegion({ ...picture, width, height, frame, legendRows: LEGEND_ROWS }, palette);
  },
  clickedStep: chooseStep,
  clicked(shape, adding) {
    if (scene?.powerset === undefined) {
      if (scene?.shapes.at(0)?.text && round === undefined) chooseComputed(shape);
      return;
    }
    if (shape === undefined) picks = [];
    else if (!adding) picks = [shape];
    else picks = picks.includes(shape) ? picks.filter((pick) => pick !== shape) : [...picks, shape];
    if (shape !== undefined && !adding) extension.postMessage({ type: 'reveal', disjuncts: picks, version });
    if (picks.length > 1) extension.postMessage({ type: 'judge', disjuncts: picks, version });
    showJudgement(undefined);
  },
  pointed(pixel) {
    part('readout').textContent = pixel && scene && canvas.drawn ? readoutAt(canvas.drawn, scene, pixel) : '';
  },
});

function chooseComputed(disjunct: number | undefined): void {
  extension.postMessage({ type: 'choose', disjunct });
}

function chooseStep(chosen: number): void {
  step = chosen;
  markStep(chosen);
  canvas.redraw();
  extension.postMessage({ type: 'step', step, version });
}

function showScene(next: Scene | undefined, key: string, nextVersion: number): void {
  const nextAxes = next?.axes.join() ?? '';
  const [isSameSet, isSameAxes] = [key === setKey, nextAxes === axesKey];
  // The same text drawn again, perhaps on other axes, keeps what the user picked.
  const isSameText = isSameSet && nextVersion === version;
  [scene, setKey, axesKey, version] = [next, key, nextAxes, nextVersion];
  if (!isSameText) [picks, cursor, judgement, step] = [[], undefined, undefined, undefined];
  round = isSameSet && round && scene?.rounds ? Math.min(round, scene.rounds.added.length) : undefined;
  listSteps(scene, chooseStep);
  if (step !== undefined) markStep(step);
  part('summary').textContent = part('readout').textContent = '';
  part('stages').hidden = !scene || (!scene.fewest && scene.merges.length + scene.dropped.length === 0);
  after &&= isSameSet && !part('stages').hidden;
  press('before', 'after', after);
  showControls(scene);
  showVerdict();
  if (isSameSet && isSameAxes) canvas.redraw();
  else canvas.fit();
}

/** A gap is one between the disjuncts as they are written, which merging may have changed. */
function shownJudgement(): Judgement | undefined {
  return after && !judgement?.exact ? undefined : judgement;
}

function showVerdict(): void {
  const shown = shownJudgement();
  const gap = shown?.explanation?.gap;
  const lead = shown?.exact === false && picks.length <= 1 ? 'A near miss. ' : '';
  const remark =
    round && scene?.rounds
      ? roundInWords(scene.rounds, round)
      : scene && remarkOn(scene, picks.length > 1 ? undefined : cursor);
  part('verdict').textContent = shown ? lead + shown.message : (remark ?? '');
  if (scene) part('summary').textContent = summaryOf(scene, round !== undefined);
  part('help').textContent = scene && !round ? helpOn(scene) : '';
  showRound(round, scene?.rounds?.added.length ?? 0);
  part('merge').hidden = !shown?.exact;
  showSvg(part('gap'), gap && scene && !showsGap(scene, gap) ? drawGap(gap, 220, 150, palette) : undefined);
}

function showJudgement(next: Judgement | undefined): void {
  judgement = next;
  showVerdict();
  canvas.redraw();
}

function showCursor(disjunct: number | undefined): void {
  if (cursor === disjunct) return;
  cursor = disjunct;
  if (picks.length <= 1 || (cursor !== undefined && !picks.includes(cursor))) {
    picks = cursor === undefined ? [] : [cursor];
    if (!judgement?.choice.disjuncts.includes(cursor ?? -1)) judgement = undefined;
  }
  showVerdict();
  const figure = scene?.shapes[cursor ?? -1]?.figure;
  if (figure && scene?.axes.length === 2) canvas.bringIntoView({ figure, colour: palette.text });
  canvas.redraw();
}

function showStage(isAfter: boolean): void {
  after = isAfter;
  press('before', 'after', after);
  showVerdict();
  canvas.redraw();
}

function showPane(pane: Pane): void {
  document.body.dataset.pane = pane;
  press('show-picture', 'show-graph', pane === 'graph');
}

function drawGraphPane(): void {
  if (graph === undefined) part('graph').replaceChildren();
  else
    showGraph(part('graph'), graph, palette, {
      point: (ranges) => extension.postMessage({ type: 'point', ranges }),
      choose: chooseComputed,
    });
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case 'analysing':
      part('status').hidden = false;
      if (!message.afresh) return;
      graph = undefined;
      drawGraphPane();
      return showScene(undefined, '', 0);
    case 'scene':
      part('status').hidden = true;
      showScene(message.scene, message.key, message.version);
      if (!scene)
        part('summary').textContent = 'Put the cursor in a set or an assertion that has no error and is decided.';
      return;
    case 'judgement':
      if (!message.picked && picks.length > 1) return;
      if (message.picked) picks = message.judgement?.choice.disjuncts ?? picks;
      return showJudgement(message.judgement);
    case 'cursor':
      return showCursor(message.disjunct);
    case 'pane':
      return showPane(message.pane);
    case 'graph':
      ({ graph } = message);
      return drawGraphPane();
    case 'theme':
      palette = PALETTES[message.theme];
      drawGraphPane();
      showVerdict();
      return canvas.redraw();
  }
});

for (const pane of ['picture', 'graph'] as const) {
  onClick(`show-${pane}`, () => {
    showPane(pane);
    extension.postMessage({ type: 'pane', pane });
  });
}
onRound((chosen) => {
  const keepsFrame = round !== undefined && chosen !== undefined;
  round = chosen;
  showVerdict();
  if (keepsFrame) canvas.redraw();
  else canvas.fit();
});
window.addEventListener('resize', drawGraphPane);
onClick('before', () => showStage(false));
onClick('after', () => showStage(true));
onClick('zoom-in', () => canvas.zoom(1.5));
onClick('zoom-out', () => canvas.zoom(1 / 1.5));
onClick('fit', () => canvas.fit());
onClick('save', () => canvas.drawn && extension.postMessage({ type: 'save', svg: canvas.drawn.svg }));
onClick(
  'merge',
  () => judgement && extension.postMessage({ type: 'merge', disjuncts: judgement.choice.disjuncts, version }),
);
extension.postMessage({ type: 'ready' });
