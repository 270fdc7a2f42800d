import type { Report } from '../analysis/findings/reports';
import type { Severity } from '../analysis/findings/rules';
import type { TracePoint } from '../analysis/values/outcome';
import { LineIndex } from '../language/text/lines';

/** An error or a finding, as `check --json` prints it. Lines and columns count from 1. */
export interface Diagnostic {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** The column of the last character. */
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly powerset: string | null;
  /** Of a false assertion, a point that shows it, in exact numbers. */
  readonly witness?: Readonly<Record<string, string>>;
  /** The steps that lead to it, if it was reached by steps. */
  readonly trace?: readonly TracePoint[];
}

export function placed(text: string, reports: readonly Report[]): Diagnostic[] {
  const lines = new LineIndex(reports.length > 0 ? text : '');
  return reports.map(({ start, end, severity, code, message, powerset, witness, trace }) => {
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    const place = { line: from.line + 1, column: from.character + 1, endLine: to.line + 1, endColumn: to.character };
    return {
      ...place,
      severity,
      code,
      message,
      powerset: powerset ?? null,
      ...(witness && { witness }),
      ...(trace && { trace }),
    };
  });
}
