import { onTestFinished } from 'vitest';
import { Session } from './session';

/** A session that ends with the test. */
export async function sessionForTest(options = undefined) {
  const session = await Session.start(options);
  onTestFinished(() => session.end());
  return session;
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
