import type { Form, System } from '../domains/constraint';
import type { Generator } from '../domains/polyhedra/generators';
import type { Edit, Span } from '../language/text/span';
import type { Division, WithQuotients } from './reading/quotients';

export interface Shape {
  /** Empty for a hull that was read. */
  readonly constraints: System;
  readonly generators?: readonly Generator[];
}

/** The disjuncts of a formula. */
export interface Expansion {
  readonly shapes: readonly Shape[];
  /** How long the formula is as it was written, where that is not the shapes one by one. */
  readonly written?: { readonly disjuncts: number; readonly comparisons: number };
  /** Of a formula with quotients or quantifiers: how many disjuncts it has before those split them into shapes. */
  readonly unsplit?: { readonly disjuncts: number; withQuotients(): WithQuotients | undefined };
}

/** A powerset as another tool wrote it. Its names need not be valid in a .poly file. */
export interface Imported extends Expansion {
  readonly name?: string;
  /** How the text spells the name, where that is made up of parts. */
  readonly title?: string;
  /** The discrete state whose zones it holds. Its name may depend on the order of the text, and this does not. */
  readonly state?: string;
  readonly variables: readonly string[];
  readonly integer: boolean;
  /** The variables that are Booleans. The shapes speak of one only through `flag`, and do not yet hold it to 0 and 1. */
  readonly flags?: readonly number[];
  /** Lines for a comment above it. */
  readonly comments?: readonly string[];
  /** What affects its meaning, in sentences. They go into that comment, and are told to the user too. */
  readonly notes?: readonly string[];
  /** The format to name in advice on how to be rid of its quantifiers, if it has any. */
  readonly quantifiedIn?: 'isl' | 'smtlib';
  /**
   * Edits of the source that give this set other disjuncts, over the same variables, in the source's own
   * spelling. The rest of the text stays, with every comment. No disjunct at all is the empty set.
   * Only a set that is `unsplit` is given divisions.
   */
  restate?(systems: readonly System[], divisions?: readonly Division[]): Edit[];
}

export interface Reading {
  /** Whether variables that the text does not declare are integers. */
  readonly integer: boolean;
  readonly budget: number;
}

/** A powerset to be written, with the places to blame for what a format cannot say. */
export interface Exported {
  readonly name: string;
  readonly header: Span;
  /** The lines of the `//` comments right above it, without their slashes. */
  readonly comments: readonly string[];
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
  /** Its files’ endings, in lower case. */
  readonly endings: readonly string[];
  /** The only constraints that it can write, if it cannot write every linear one. */
  readonly form?: Form;
  /** Whether a text plainly looks like it. The formats are asked in the order of their table. */
  shows(text: string): boolean;
  read(text: string, reading: Reading): Imported[];
  /** Of a notation that defines sets by each other, which `read` refuses: the whole text as .poly. `taken` are names in use. */
  translate?(text: string, budget: number, taken: readonly string[]): { text: string; notes: readonly string[] };
  /** `note` is told of whatever affects the meaning, such as a name that had to change. */
  write?(powersets: readonly Exported[], note: (sentence: string) => void): string;
}
