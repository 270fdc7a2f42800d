// Colours, and SVG markup in which text stays text.

export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly faint: string;
  readonly grid: string;
  /** A shape; the other shape of two; a mergeable shape; a gap. They differ for colour-blind readers too. */
  readonly first: string;
  readonly second: string;
  readonly merge: string;
  readonly gap: string;
}

// An image in a hover cannot follow the theme's own colours.
export const PALETTES: Record<Theme, Palette> = {
  light: {
    background: '#ffffff',
    text: '#1f1f1f',
    faint: '#6e7681',
    grid: '#e6e8eb',
    first: '#0b62c4',
    second: '#7a4fc0',
    merge: '#0a7d4b',
    gap: '#c8420b',
  },
  dark: {
    background: '#1f1f1f',
    text: '#e4e4e4',
    faint: '#969da6',
    grid: '#333539',
    first: '#5cadff',
    second: '#c3a0ff',
    merge: '#4cd197',
    gap: '#ff9552',
  },
  'high-contrast': {
    background: '#000000',
    text: '#ffffff',
    faint: '#c4c4c4',
    grid: '#3a3a3a',
    first: '#6fc3ff',
    second: '#e2b8ff',
    merge: '#5cf2a8',
    gap: '#ffb000',
  },
  'high-contrast-light': {
    background: '#ffffff',
    text: '#000000',
    faint: '#4a4a4a',
    grid: '#d6d6d6',
    first: '#0042a0',
    second: '#5a1fa6',
    merge: '#005c33',
    gap: '#a82a00',
  },
};

export function isTheme(value: unknown): value is Theme {
  return typeof value === 'string' && Object.hasOwn(PALETTES, value);
}

const FONT_SIZE = 11;
/** Of an average character in the widest common sans-serif font. */
export const CHARACTER_WIDTH = 7;

export type Attributes = Record<string, string | number | undefined>;

function escaped(text: string): string {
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

/** Centred text with a rim of the background, legible over lines. */
export function label(
  text: string,
  x: number,
  y: number,
  fill: string,
  palette: Palette,
  more: Attributes = {},
): string {
  const rim = { stroke: palette.background, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return textElement('text', { x, y: y + 4, fill, 'text-anchor': 'middle', ...rim, ...more }, text);
}

export function shortened(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join('')}…`;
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
