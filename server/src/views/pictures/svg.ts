// Colours, and SVG markup in which text stays text.

import type { Pair } from './geometry';

export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly faint: string;
  readonly grid: string;
  /** What a picture stresses. */
  readonly first: string;
  /** Disjuncts take these in turn. None is red, which is kept for gaps. */
  readonly disjuncts: readonly string[];
  readonly gap: string;
}

const ON_LIGHT = ['#0b62c4', '#b87400', '#0a8552', '#8a4fd0', '#0b8fa8', '#c2459b', '#6f8500', '#8a5a3c'];
const ON_DARK = ['#5cadff', '#f0b840', '#4cd197', '#c3a0ff', '#4fd6e8', '#f590d0', '#b5cf4f', '#d2a583'];

// An image in a hover cannot follow the theme's own colours.
export const PALETTES: Record<Theme, Palette> = {
  light: {
    background: '#ffffff',
    text: '#1f1f1f',
    faint: '#6e7681',
    grid: '#e6e8eb',
    first: '#0b62c4',
    disjuncts: ON_LIGHT,
    gap: '#d1242f',
  },
  dark: {
    background: '#1f1f1f',
    text: '#e4e4e4',
    faint: '#969da6',
    grid: '#333539',
    first: '#5cadff',
    disjuncts: ON_DARK,
    gap: '#ff6b63',
  },
  'high-contrast': {
    background: '#000000',
    text: '#ffffff',
    faint: '#c4c4c4',
    grid: '#3a3a3a',
    first: '#6fc3ff',
    disjuncts: ON_DARK,
    gap: '#ff7b72',
  },
  'high-contrast-light': {
    background: '#ffffff',
    text: '#000000',
    faint: '#4a4a4a',
    grid: '#d6d6d6',
    first: '#0042a0',
    disjuncts: ON_LIGHT,
    gap: '#b3000c',
  },
};

/** The one colour of a disjunct, in every picture. */
export function colourOf({ disjuncts }: Palette, disjunct: number): string {
  return disjuncts[disjunct % disjuncts.length];
}

export function isTheme(value: unknown): value is Theme {
  return typeof value === 'string' && Object.hasOwn(PALETTES, value);
}

const FONT_SIZE = 11;
/** Of an average character in the widest common sans-serif font. */
export const CHARACTER_WIDTH = 7;

export type Attributes = Record<string, string | number | undefined>;

export function escaped(text: string): string {
  return text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}|\p{Cs}/gu, '\uFFFD');
}

export const rounded = (value: number): number => Math.round(value * 10) / 10;

/** `children` is markup; attribute values are escaped. */
export function element(name: string, attributes: Attributes, children = ''): string {
  let markup = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      markup += ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escaped(value)}"`;
  }
  return children === '' ? `${markup}/>` : `${markup}>${children}</${name}>`;
}

export function textElement(name: 'text' | 'title', attributes: Attributes, text: string): string {
  return element(name, attributes, escaped(text));
}

/** Text with a rim in the background's colour, which can be read over lines and fills. */
export function drawLabel(text: string, [x, y]: Pair, attributes: Attributes, palette: Palette): string {
  const rim = { stroke: palette.background, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return textElement('text', { x, y: y + 4, 'text-anchor': 'middle', ...rim, ...attributes }, text);
}

export function svgDocument(width: number, height: number, palette: Palette, children: string): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'sans-serif',
    'font-size': FONT_SIZE,
  };
  return element('svg', root, element('rect', { width, height, rx: 4, fill: palette.background }) + children);
}

/** The colour of `share` of one paint over another. */
export function mixed(paint: string, ground: string, share: number): string {
  const channel = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16);
  return `#${[1, 3, 5]
    .map((at) =>
      Math.round(share * channel(paint, at) + (1 - share) * channel(ground, at))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}
