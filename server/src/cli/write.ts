import type * as ChildProcess from 'node:child_process';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  ftruncateSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { encode } from '../api';
import { printNote } from './listing';
import { Refusal, Status } from './outcome';
import type { Source } from './sources';

/** Replaces a file in one step, by renaming a finished copy over it. A symbolic link keeps pointing at it. */
function replaceFile(source: Source, text: string): void {
  if (text === source.text) return;
  const target = realpathSync(source.path);
  const stats = statSync(target);
  if (!stats.isFile()) throw new Refusal('only a regular file can be replaced');
  accessSync(target, constants.W_OK);
  const copy = join(dirname(target), `.polyjoin-${process.pid}-${Date.now().toString(36)}.tmp`);
  const descriptor = openSync(copy, 'wx', 0o600);
  try {
    try {
      const mode = copyAccess(target, stats, copy);
      ftruncateSync(descriptor);
      writeFileSync(descriptor, encode({ ...source, text }));
      fchmodSync(descriptor, mode);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!readFileSync(target).equals(source.bytes))
      throw new Refusal('the file changed while it was being worked on, so it was not written');
    renameSync(copy, target);
  } finally {
    rmSync(copy, { force: true });
  }
}

/**
 * Gives the copy the file's owner and access list, for which Node has no call, and returns the mode that it may have.
 * Under an access list the group's bits are only a mask. So where the list or the group may be lost, the group gets no
 * more than everyone has.
 */
function copyAccess(target: string, { mode, gid }: Stats, copy: string): number {
  if (process.platform === 'win32') return mode & 0o7777;
  // It takes milliseconds to load, and only --write needs it.
  const { spawnSync } = createRequire(__filename)('node:child_process') as typeof ChildProcess;
  const isKept = spawnSync('cp', ['-p', '--', target, copy]).status === 0 && statSync(copy).gid === gid;
  const common = (mode >> 3) & mode & 0o7;
  return isKept ? mode & 0o7777 : (mode & 0o700) | (common << 3) | common;
}

/** Prints a rewritten text in its source's encoding, or writes it back unless it has an error. Passes `status` on. */
export function deliver(source: Source, text: string, write: boolean | undefined, status: Status): Status {
  if (!write) process.stdout.write(encode({ ...source, text }));
  else if (status === Status.Error) printNote(source.name, 'not written, as it has an error');
  else replaceFile(source, text);
  return status;
}
