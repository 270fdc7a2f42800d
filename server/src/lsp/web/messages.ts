// Some browsers let no worker start another, so the extension starts the server's workers for it.

/** From the server. A request to start comes with the port that the new worker is to serve. */
export type WorkerRequest = { readonly start: number } | { readonly terminate: number };

export interface WorkerDeath {
  readonly worker: number;
  readonly cause: string;
}
