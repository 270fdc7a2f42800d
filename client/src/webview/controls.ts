// The choice of axes, and of a projection or a slice with its sliders.

import type { Scene } from '../../../server/src/views/scene';
import type { Slider } from '../../../server/src/views/sliders';
import type { SceneOptions } from '../../../server/src/views/viewpoint';
import { extension, onClick, part, press } from './page-parts';

interface Row {
  readonly range: HTMLInputElement;
  readonly value: HTMLInputElement;
  stops: readonly string[];
}

const selects = [part<HTMLSelectElement>('horizontal'), part<HTMLSelectElement>('vertical')];
let rows = new Map<string, Row>();
let axes: readonly string[] = [];
let slicing: 'idle' | 'asked' | 'moved on' = 'idle';

const choose = (options: Partial<SceneOptions>): void => extension.postMessage({ type: 'options', options });

/** A new request would cancel the one under way, and a dragged slider would never get its picture. */
function slice(): void {
  if (slicing !== 'idle') slicing = 'moved on';
  else {
    slicing = 'asked';
    choose({ slice: true, at: Object.fromEntries([...rows].map(([name, { value }]) => [name, value.value])) });
  }
}

function addRow(name: string): Row {
  const input = (type: string, ariaLabel: string): HTMLInputElement =>
    Object.assign(document.createElement('input'), { type, ariaLabel });
  const row: Row = {
    range: input('range', `Slice along ${name}`),
    value: input('text', `Value of ${name}`),
    stops: [],
  };
  row.range.addEventListener('input', () => {
    row.value.value = row.stops[row.range.valueAsNumber];
    slice();
  });
  row.value.addEventListener('change', slice);
  part('sliders').append(Object.assign(document.createElement('span'), { textContent: name }), row.range, row.value);
  return row;
}

/** Rows outlive a scene, since a slider is still being dragged when its answer comes. */
function showSliders(sliders: readonly Slider[]): void {
  if (sliders.map(({ name }) => name).join() !== [...rows.keys()].join()) {
    part('sliders').replaceChildren();
    rows = new Map(sliders.map(({ name }) => [name, addRow(name)]));
  }
  for (const { name, stops, value } of sliders) {
    const row = rows.get(name);
    if (!row || row.range.matches(':active')) continue;
    row.stops = stops;
    row.range.max = String(stops.length - 1);
    row.range.valueAsNumber = stops.indexOf(value);
    row.range.ariaValueText = row.value.value = value;
  }
}

export function showControls(scene: Scene | undefined): void {
  axes = scene?.axes.map((variable) => scene.variables[variable]) ?? [];
  selects.forEach((select, axis) => {
    select.replaceChildren(
      ...(scene?.variables ?? []).map((name) => new Option(name, name, false, name === axes[axis])),
    );
    (select.parentElement as HTMLElement).hidden = axis >= axes.length;
  });
  part('views').hidden = !scene?.sliders.length;
  press('project', 'slice', scene?.view === 'slice');
  part('sliders').classList.toggle('idle', scene?.view !== 'slice');
  const hasMovedOn = slicing === 'moved on' && scene?.view === 'slice';
  slicing = 'idle';
  if (hasMovedOn) slice();
  else showSliders(scene?.sliders ?? []);
}

selects.forEach((select, axis) =>
  select.addEventListener('change', () => {
    const chosen = selects.map(({ value }) => value);
    // Choosing the other axis's variable swaps the two.
    if (chosen[0] === chosen[1]) chosen[1 - axis] = axes[axis];
    choose({ axes: chosen });
  }),
);
onClick('project', () => choose({ slice: false }));
onClick('slice', slice);
