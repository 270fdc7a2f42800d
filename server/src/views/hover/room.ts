// How large a hover's pictures can be without scrolling. The numbers are VS Code's, in pixels at its default font.

import type { Size } from '../pictures/geometry';

/** A diagnostic that the editor shows above the hover's own text. */
export interface Notice {
  readonly message: string;
  readonly code: string;
  readonly related: number;
}

/** The width is what an editor leaves between the explorer and the preview, on a screen of 1366. */
const HOVER = { width: 460, height: 250 };
const LINE = 19;
const PADDING = 8;
const CHARACTERS_IN_LINE = 56;
const LINE_BELOW = 31;
const USUAL_NOTICE = 75;
const HEIGHTS = { least: 56, readable: 100, most: 160 };

function heightOf({ message, code, related }: Notice): number {
  const lines = Math.ceil(`${message} polyjoin(${code})`.length / CHARACTERS_IN_LINE);
  return PADDING + lines * LINE + related * (LINE + PADDING);
}

/** The line below the pictures is the first to give way. Where the notices are not known, a usual one is allowed for. */
export function roomUnder(notices: readonly Notice[] | undefined): Size {
  const left =
    HOVER.height - PADDING - (notices?.reduce((height, notice) => height + heightOf(notice), 0) ?? USUAL_NOTICE);
  const height = Math.max(left - LINE_BELOW, Math.min(left, HEIGHTS.readable), HEIGHTS.least);
  return { width: HOVER.width, height: Math.min(height, HEIGHTS.most) };
}
