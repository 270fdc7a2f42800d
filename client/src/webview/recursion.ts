// The controls of recursion: the stepper through the rounds, and the list of a trace's steps.

import type { Scene } from '../../../server/src/views/scene';
import { onClick, part, press } from './page-parts';

const slider = part<HTMLInputElement>('round');

/** `choose` gets a round, counted from 1, or nothing for the result. */
export function onRound(choose: (round: number | undefined) => void): void {
  onClick('show-result', () => choose(undefined));
  onClick('show-rounds', () => choose(1));
  onClick('earlier', () => choose(slider.valueAsNumber - 1));
  onClick('later', () => choose(slider.valueAsNumber + 1));
  slider.addEventListener('input', () => choose(slider.valueAsNumber));
}

export function showRound(round: number | undefined, count: number): void {
  part('recursion').hidden = count === 0;
  part('rounds').hidden = round === undefined;
  press('show-result', 'show-rounds', round !== undefined);
  slider.max = String(count);
  slider.valueAsNumber = round ?? 1;
  part<HTMLButtonElement>('earlier').disabled = round === 1;
  part<HTMLButtonElement>('later').disabled = round === count;
}

export function listSteps(scene: Scene | undefined, choose: (step: number) => void): void {
  const items = (scene?.trace ?? []).map(({ text }, step) => {
    const item = document.createElement('li');
    item.append(Object.assign(document.createElement('button'), { textContent: text, onclick: () => choose(step) }));
    return item;
  });
  part('steps').replaceChildren(...items);
}

export function markStep(chosen: number): void {
  part('steps')
    .querySelectorAll('button')
    .forEach((button, step) => {
      button.ariaCurrent = step === chosen ? 'step' : null;
      if (step === chosen) button.scrollIntoView({ block: 'nearest' });
    });
}
