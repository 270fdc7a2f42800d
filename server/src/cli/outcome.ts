// Exit statuses, and faults told in one line.

export enum Status {
  Clean = 0,
  Warnings = 1,
  Error = 2,
  Undecided = 3,
}

const PRECEDENCE = [Status.Error, Status.Undecided, Status.Warnings];

export function worst(statuses: Iterable<Status>): Status {
  const seen = new Set(statuses);
  return PRECEDENCE.find((status) => seen.has(status)) ?? Status.Clean;
}

/** A fault in the call or in a file, told in one line. */
export class Refusal extends Error {}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ELOOP: 'too many symbolic links',
  ENOTDIR: 'no such file or folder',
  EFBIG: 'the file is too large to write',
};

export function complain(error: unknown, path?: string): Status {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause =
    error instanceof Refusal ? message : code ? (SYSTEM_ERRORS[code] ?? message) : `internal error: ${message}`;
  process.stderr.write(path === undefined ? `polyjoin: ${cause}\n` : `${path}: error: ${cause}\n`);
  return Status.Error;
}
