import type { System } from '../domains/constraint';
import type { Generator } from '../domains/polyhedra/generators';
import type { Span } from '../language/text/span';

export interface Shape {
  /** Empty for a hull that was read. */
  readonly constraints: System;
  readonly generators?: readonly Generator[];
}

/** A powerset as another tool wrote it. Its names need not be valid in a .poly file. */
export interface Imported {
  readonly name?: string;
  readonly variables: readonly string[];
  readonly integer: boolean;
  readonly shapes: readonly Shape[];
  /** To be kept as comments. */
  readonly notes?: readonly string[];
}

/** A powerset to be written, with the places to blame for what a format cannot say. */
export interface Exported {
  readonly name: string;
  readonly header: Span;
  readonly variables: readonly string[];
  readonly integer: boolean;
  readonly shapes: readonly (Shape & { readonly span: Span; spanOf(constraint: number): Span })[];
}

/** Another tool's notation. Reading and writing throw an InputError for what would not carry over exactly. */
export interface Format {
  /** As messages name it. */
  readonly title: string;
  readonly points: 'rational' | 'integer' | 'either';
  readonly holdsSeveralPowersets: boolean;
  read(text: string): Imported[];
  write(powersets: readonly Exported[]): string;
}
