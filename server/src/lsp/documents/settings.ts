import { DEFAULT_BUDGET, RULES, SEVERITIES, type FindingCode, type Severity } from '../../api';

export interface Settings {
  readonly run: 'onSave' | 'onType';
  readonly budget: number;
  readonly maxDiagnostics: number;
  readonly inlayHints: boolean;
  readonly codeLens: boolean;
  readonly severity: Readonly<Record<FindingCode, Severity | 'off'>>;
}

/** VS Code shows no more. */
const DEFAULT_MAX_DIAGNOSTICS = 1_000;

/** As on the command line. Work could not be counted against a larger one. */
const LARGEST_BUDGET = Number.MAX_SAFE_INTEGER;

const CHOICES = [...SEVERITIES, 'off'] as const;

/** The value at a dotted path, whether the client nests its settings or spells the dots out. */
export function valueAt(tree: unknown, path: string): unknown {
  if (typeof tree !== 'object' || tree === null) return undefined;
  const record = tree as Record<string, unknown>;
  const dot = path.indexOf('.');
  return record[path] ?? (dot < 0 ? undefined : valueAt(record[path.slice(0, dot)], path.slice(dot + 1)));
}

/** The `poly` section as a client sent it. What is missing or malformed takes its default. */
export function readSettings(section: unknown): Settings {
  const budget = valueAt(section, 'budget');
  const most = valueAt(section, 'maxDiagnostics');
  return {
    run: valueAt(section, 'run') === 'onType' ? 'onType' : 'onSave',
    budget: typeof budget === 'number' && budget >= 1 ? Math.min(Math.floor(budget), LARGEST_BUDGET) : DEFAULT_BUDGET,
    maxDiagnostics: typeof most === 'number' && most >= 2 ? Math.floor(most) : DEFAULT_MAX_DIAGNOSTICS,
    inlayHints: valueAt(section, 'inlayHints') !== false,
    codeLens: valueAt(section, 'codeLens') !== false,
    severity: Object.fromEntries(
      Object.entries(RULES).map(([code, rule]) => [
        code,
        CHOICES.find((severity) => severity === valueAt(section, `severity.${code}`)) ?? rule.severity,
      ]),
    ) as Settings['severity'],
  };
}
