// The file that --proof names.

import { existsSync, statSync, writeFileSync } from 'node:fs';
import { printNote } from './listing';
import { complain, Status } from './outcome';

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path) : undefined));
  return first !== undefined && first.isFile() && first.dev === second?.dev && first.ino === second.ino;
}

export function saveProof(path: string, proof: string | undefined): Status {
  if (proof === undefined) {
    printNote(path, 'not written, as the work budget ran out; raise --budget');
    return Status.Undecided;
  }
  try {
    writeFileSync(path, proof);
    return Status.Clean;
  } catch (error) {
    return complain(error, path);
  }
}
