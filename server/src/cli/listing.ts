// Prints reports for people and as JSON.

import { placed, type Report } from '../api';
import { Status, worst } from './outcome';
import type { Source } from './sources';

const BEFORE = 60;
const WIDTH = 200;

/** The source line with the span underlined; of a long line, the part around the span. */
function excerpt(text: string, { start, end }: Report, column: number): string {
  const from = start - Math.min(column - 1, column > WIDTH - BEFORE ? BEFORE : WIDTH);
  const window = text.slice(from, from + WIDTH + 1).split(/[\r\n]/, 1)[0];
  const lead = from > start - column + 1 ? '…' : '';
  // Control characters in a file must not reach the terminal.
  const shown = window.slice(0, WIDTH).replace(/(?!\t)\p{Cc}/gu, '\uFFFD');
  const indent = (lead + shown.slice(0, start - from)).replace(/\p{M}/gu, '').replace(/[^\t]/gu, ' ');
  const underline = '^'.repeat(Math.max(1, Math.min(end - from, shown.length) - (start - from)));
  return `  ${lead}${shown}${window.length > WIDTH ? '…' : ''}\n  ${indent}${underline}`;
}

export function printReports(stream: NodeJS.WriteStream, source: Source, reports: readonly Report[]): void {
  let chunk = '';
  placed(source.text, reports).forEach(({ line, column, severity, message, code }, index) => {
    chunk += `${source.name}:${line}:${column}: ${severity}: ${message} [${code}]\n${excerpt(source.text, reports[index], column)}\n`;
    if (reports[index].trace) for (const step of reports[index].related) chunk += `    ${step.message}\n`;
    if (chunk.length < 1 << 20 && index < reports.length - 1) return;
    stream.write(chunk);
    chunk = '';
  });
}

/** One array, with an element to a line. */
export function printJson(elements: readonly unknown[]): void {
  process.stdout.write(`[${elements.map((element) => JSON.stringify(element)).join(',\n ')}]\n`);
}

export function statusOf(reports: readonly Report[]): Status {
  return worst(
    reports.map(({ severity, code }) => {
      if (severity === 'error') return Status.Error;
      return code === 'undecided' ? Status.Undecided : severity === 'warning' ? Status.Warnings : Status.Clean;
    }),
  );
}

/** Prints reports and notes on standard error, and gives the status that they call for. */
export function tell(source: Source, reports: readonly Report[], notes: readonly string[] = []): Status {
  printReports(process.stderr, source, reports);
  for (const note of notes) printNote(source.name, note);
  return statusOf(reports);
}

export function printNote(name: string, note: string): void {
  process.stderr.write(`${name}: note: ${note.replace(/\p{Cc}/gu, '\uFFFD')}\n`);
}
