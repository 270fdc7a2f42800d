import { Reader } from '../analysis/incremental/reader';
import { ShapeStore } from '../analysis/incremental/shape-store';
import { Packer } from '../analysis/incremental/transfer';
import { ValueStore } from '../analysis/values/value-store';
import type { PolyDocument } from '../language/meaning/document';

export interface HostOptions {
  readonly budget?: number;
  /** Keeps verdicts from one version of the text to the next, at some cost to the first. */
  readonly incremental?: boolean;
}

/** One document, through its versions. It takes changes and keeps what still holds, but answers no question. */
export class DocumentHost {
  readonly packer = new Packer();
  store: ShapeStore;
  values: ValueStore;
  private readonly reader: Reader;

  constructor(
    public text: string,
    private readonly options: HostOptions = {},
  ) {
    this.reader = new Reader(options.incremental);
    this.store = new ShapeStore(options.budget, options.incremental);
    this.values = new ValueStore(this.store.budget);
  }

  update(text: string, budget = this.store.budget): void {
    this.text = text;
    if (budget === this.store.budget) return;
    this.store = new ShapeStore(budget, this.options.incremental);
    this.values = new ValueStore(budget);
  }

  /** The text as .poly, read when first asked for. */
  get document(): PolyDocument {
    return this.reader.read(this.text);
  }
}
