import { onTestFinished } from 'vitest';
import { Client } from './client';

/** A client that ends with the test. */
export async function clientForTest(options = undefined) {
  const client = await Client.start(options);
  onTestFinished(() => client.end());
  return client;
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
