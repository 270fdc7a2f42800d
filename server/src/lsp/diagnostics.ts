import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { withFewErrors } from '../features/cap';
import type { Report } from '../features/reports';
import { isFindingCode, RULES, type Severity } from '../features/rules';
import type { Context } from './context';
import type { OpenDocument } from './open-document';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf({ capabilities }: Context, document: OpenDocument, report: Report): Diagnostic {
  const { code, message, related } = report;
  const supported = capabilities.textDocument?.publishDiagnostics;
  const chosen = isFindingCode(code) ? document.settings.severity[code] : 'off';
  const diagnostic: Diagnostic = {
    range: document.rangeOf(report),
    severity: SEVERITIES[chosen === 'off' ? report.severity : chosen],
    code,
    source: 'polyjoin',
    message,
  };
  if (
    isFindingCode(code) &&
    RULES[code].faded &&
    supported?.tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary) !== false
  ) {
    diagnostic.tags = [DiagnosticTag.Unnecessary];
  }
  if (related.length > 0 && supported?.relatedInformation !== false) {
    diagnostic.relatedInformation = related.map((span) => ({
      location: { uri: document.uri, range: document.rangeOf(span) },
      message: span.message,
    }));
  }
  return diagnostic;
}

export function publish(context: Context, document: OpenDocument, reports: readonly Report[]): void {
  const diagnostics = withFewErrors(reports)
    .filter(({ code }) => !isFindingCode(code) || document.shows(code))
    .map((report) => diagnosticOf(context, document, report));
  void context.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
}
