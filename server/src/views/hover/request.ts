// What every part of a hover works with.

import type { ShapeStore } from '../../analysis/incremental/shape-store';
import type { System } from '../../domains/constraint';
import type { PolyDocument } from '../../language/meaning/document';
import type { Scope } from '../../language/meaning/scope';
import type { PowersetNode } from '../../language/meaning/statements';
import type { Size } from '../pictures/geometry';
import type { Palette } from '../pictures/svg';
import type { Markup } from './markup';

/** A hover must come at once, so each of its questions gets a small budget of its own. */
export const HOVER_BUDGET = 8_000_000;

/** The document and version that a hover's commands are about. */
export interface LinkTarget {
  readonly uri: string;
  readonly version: number;
}

/** What the client can show. */
export interface Medium {
  readonly markup: Markup;
  /** Absent for a client that shows no pictures. */
  readonly palette: Palette | undefined;
  /** What the pictures have, side by side. */
  readonly room: Size;
  /** Absent for a client without the panel, whose hover has to tell all. */
  readonly linksTo: LinkTarget | undefined;
}

export interface DocumentRequest extends Medium {
  readonly document: PolyDocument;
  /** Absent where there is no time to look at the whole powerset. */
  readonly store: ShapeStore | undefined;
}

export interface HoverRequest extends DocumentRequest {
  readonly powerset: PowersetNode;
  readonly scope: Scope;
}

/** A hover on a disjunct that has points. */
export interface DisjunctRequest extends Medium {
  readonly scope: Scope;
  readonly disjunct: number;
  readonly minimal: System;
}
