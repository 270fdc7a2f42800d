// A defect of the program, kept within the piece of work that met it.

import { endsWork } from './budget';

export class Fault {
  constructor(readonly cause: string) {}
}

/** Running out of budget and being interrupted are no faults, and pass through. */
export function contained<T>(work: () => T): T | Fault {
  try {
    return work();
  } catch (error) {
    if (endsWork(error)) throw error;
    return new Fault(error instanceof Error ? error.message : String(error));
  }
}
