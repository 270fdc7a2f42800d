import type { Report } from '../features/reports';
import { LineIndex } from '../language/lines';
import { Status, worst } from './outcome';
import type { Source } from './sources';

const BEFORE = 60;
const WIDTH = 200;

export interface Listed {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** The column of the last character. */
  readonly endColumn: number;
  readonly severity: string;
  readonly code: string;
  readonly message: string;
  readonly powerset: string | null;
}

export function listed(source: Source, reports: readonly Report[]): Listed[] {
  const lines = new LineIndex(reports.length > 0 ? source.text : '');
  return reports.map(({ start, end, severity, code, message, powerset }) => {
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    const place = { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character };
    return { file: source.name, ...place, severity, code, message, powerset: powerset ?? null };
  });
}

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
  listed(source, reports).forEach(({ file, line, column, severity, message, code }, index) => {
    chunk += `${file}:${line}:${column}: ${severity}: ${message} [${code}]\n${excerpt(source.text, reports[index], column)}\n`;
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
