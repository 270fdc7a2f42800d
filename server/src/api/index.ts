// All that cli/ and lsp/ may use: the service, the types of its data, and a few helpers for text.

export { withFewErrors } from '../analysis/cap';
export { isSettled, type JoinResult } from '../analysis/join';
export type { Progress } from '../analysis/progress';
export type { Report } from '../analysis/reports';
export { isFaded, isFindingCode, RULES, SEVERITIES, type FindingCode, type Severity } from '../analysis/rules';
export type { Suggestion } from '../editing/suggestions';
export type { Highlight, OutlineEntry } from '../editing/structure';
export { FORMAT_NAMES, guessFormat, type FormatName } from '../formats/formats';
export { decode, encode, EncodingError, type Encoded } from '../language/text/encoding';
export { LIMITS } from '../language/text/limits';
export { difference } from '../language/text/lines';
export { nearestSpelling } from '../language/text/nearest';
export { applyEdits, byPosition, type Edit, type Span } from '../language/text/span';
export { quoted } from '../language/text/wording';
export { printPoint } from '../language/writing/print';
export { DEFAULT_BUDGET, pollDuringWork } from '../numbers/budget';
export type { SimplifiedCondition, Surroundings } from '../rewrites/condition';
export type { Conversion, Notation } from '../rewrites/convert';
export type { PowersetMerge } from '../rewrites/merge';
export type { QuickFixes } from '../rewrites/quick-fixes';
export { isTheme, type Theme } from '../views/pictures/svg';
export type { DisjunctGraph } from '../views/disjunct-graph';
export type { Scene, SceneOptions } from '../views/scene';
export type { Choice, Verdict } from '../views/selection';
export { compareTexts, type ComparisonResult } from './compare';
export { placed } from './places';
export { DocumentService, type Analysis, type StatementPlace } from './service';
