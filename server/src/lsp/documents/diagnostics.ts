import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import { isFaded, isFindingCode, type Report, type Severity } from '../../api';
import type { Context } from '../context';
import type { OpenDocument } from './open-document';

const LSP_SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const STEPS_AT_EACH_END = 20;

/** Of a long trace, the start and the end. */
function relatedOf({ related, trace }: Report): Report['related'] {
  const between = related.length - 2 * STEPS_AT_EACH_END;
  if (!trace || between <= 1) return related;
  const message = `… ${between} more steps, which “polyjoin check” lists`;
  return related.toSpliced(STEPS_AT_EACH_END, between, { ...related[STEPS_AT_EACH_END], message });
}

export function diagnosticOf({ capabilities }: Context, document: OpenDocument, report: Report): Diagnostic {
  const [{ code, message }, related] = [report, relatedOf(report)];
  const supported = capabilities.textDocument?.publishDiagnostics;
  const chosen = isFindingCode(code) ? document.settings.severity[code] : 'off';
  const diagnostic: Diagnostic = {
    range: document.rangeOf(report),
    severity: LSP_SEVERITIES[chosen === 'off' ? report.severity : chosen],
    code,
    source: 'polyjoin',
    message,
  };
  if (isFindingCode(code) && isFaded(code) && supported?.tagSupport?.valueSet.includes(DiagnosticTag.Unnecessary)) {
    diagnostic.tags = [DiagnosticTag.Unnecessary];
  }
  if (related.length > 0 && supported?.relatedInformation) {
    diagnostic.relatedInformation = related.map((span) => ({
      location: document.locationOf(span),
      message: span.message,
    }));
  }
  return diagnostic;
}

export function publish(context: Context, document: OpenDocument, reports: readonly Report[]): Promise<void> {
  const diagnostics = reports.map((report) => diagnosticOf(context, document, report));
  return context.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
}
