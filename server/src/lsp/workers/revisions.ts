// A worker that has an open document is sent what changed in it, since copying a long text takes much of a save.

import { applyEdits, commonEnds, DocumentHost } from '../../api';
import type { Revision, Subject } from './jobs';

/** The texts that one worker was sent last, each with the job that took it. */
export class SentTexts {
  private readonly byUri = new Map<string, { readonly job: number; readonly text: string }>();

  /** What to send for a job, which must then be sent. */
  abridged(job: number, subject: Subject): Subject | Revision {
    const { uri, text, budget } = subject;
    if (uri === undefined) return subject;
    const last = this.byUri.get(uri);
    this.byUri.set(uri, { job, text });
    if (!last) return subject;
    const { prefix, suffix } = commonEnds(last.text, text);
    const edit = { start: prefix, end: last.text.length - suffix, text: text.slice(prefix, text.length - suffix) };
    return { uri, budget, after: last.job, edit };
  }

  forget(uri: string): void {
    this.byUri.delete(uri);
  }

  clear(): void {
    this.byUri.clear();
  }
}

/** A worker's hosts of open documents, each with the job that gave it its text. */
export class Hosts {
  private readonly byUri = new Map<string, { readonly job: number; readonly host: DocumentHost }>();

  /** Undefined for a revision of any text but the one that is here. */
  hostFor(job: number, subject: Subject | Revision): DocumentHost | undefined {
    const { uri, budget } = subject;
    const last = uri === undefined ? undefined : this.byUri.get(uri);
    const text = 'text' in subject ? subject.text : last?.job === subject.after && revised(last.host.text, subject);
    if (text === false) return undefined;
    if (uri === undefined) return new DocumentHost(text, { budget });
    const host = last?.host ?? new DocumentHost(text, { incremental: true });
    host.update(text, budget);
    this.byUri.set(uri, { job, host });
    return host;
  }

  forget(uri: string): void {
    this.byUri.delete(uri);
  }
}

/** With nothing changed it is the same string, which compares at no cost. */
function revised(text: string, { edit }: Revision): string {
  return edit.start === edit.end && edit.text === '' ? text : applyEdits(text, [edit]);
}
