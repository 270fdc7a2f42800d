import type { parseArgs } from 'node:util';
import type { Status } from './outcome';

export const OPTIONS = {
  json: { type: 'boolean' },
  full: { type: 'boolean' },
  widen: { type: 'boolean' },
  disjoint: { type: 'boolean' },
  model: { type: 'boolean' },
  int: { type: 'boolean' },
  write: { type: 'boolean' },
  check: { type: 'boolean' },
  stdio: { type: 'boolean' },
  from: { type: 'string' },
  given: { type: 'string' },
  language: { type: 'string' },
  to: { type: 'string' },
  powerset: { type: 'string' },
  proof: { type: 'string' },
  budget: { type: 'string' },
  // Language clients may pass it; vscode-languageserver reads it.
  clientProcessId: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Call = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

export type Options = Omit<Call['values'], 'budget'> & { readonly budget: number };

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly (keyof Options)[];
  readonly paths: 'none' | 'one' | 'two' | 'many';
  run(paths: readonly string[], options: Options): Promise<Status>;
}
