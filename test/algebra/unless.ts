import { PolyjoinError } from '../../server/src/api/library';

/** The result of a call, or undefined if it throws an error with the given code. */
export function unless(code, call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof PolyjoinError && error.code === code) return undefined;
    throw error;
  }
}
