// The elements of the page, and the way to the extension.

import type { FromPage } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

export const extension = acquireVsCodeApi();

export const part = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export function onClick(id: string, action: () => void): void {
  part(id).addEventListener('click', action);
}

/** Presses one of two buttons. */
export function press(off: string, on: string, isOn: boolean): void {
  part(off).setAttribute('aria-pressed', String(!isOn));
  part(on).setAttribute('aria-pressed', String(isOn));
}

/** As XML, which runs nothing and in which escaped names stay text. */
export function parseSvg(svg: string): Element {
  return new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
}

export function showSvg(container: HTMLElement, svg: string | undefined): void {
  container.replaceChildren(...(svg ? [parseSvg(svg)] : []));
}
