import type { Status } from './outcome';

export interface Options {
  readonly json?: boolean;
  readonly full?: boolean;
  readonly disjoint?: boolean;
  readonly int?: boolean;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly stdio?: boolean;
  readonly from?: string;
  readonly given?: string;
  readonly to?: string;
  readonly powerset?: string;
  readonly proof?: string;
  readonly budget: number;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly (keyof Options)[];
  readonly paths: 'none' | 'one' | 'two' | 'many';
  run(paths: readonly string[], options: Options): Promise<Status>;
}
