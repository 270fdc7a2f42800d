// The way in for the command, the server and the library. A host takes changes; queries, computations and adopted
// results answer questions. With them come the types of their data, and a few helpers for text.

export type { Cap } from '../analysis/findings/cap';
export { bearsOnGroups } from '../analysis/findings/finding';
export { isSettled, type JoinResult } from '../analysis/findings/join';
export type { Iteration } from '../analysis/incremental/iterations';
export type { StatementId } from '../analysis/values/dependencies';
export type { Proof } from '../analysis/proofs/assertions';
export { proofOfAssertions } from '../analysis/proofs/script';
export type { Analysis } from '../analysis/incremental/known-results';
export { Unpacker } from '../analysis/incremental/transfer';
export type { Progress } from '../analysis/progress';
export type { Report } from '../analysis/findings/reports';
export {
  isFaded,
  isFindingCode,
  RULES,
  SEVERITIES,
  undecidedBecause,
  type FindingCode,
  type Severity,
} from '../analysis/findings/rules';
export { LANGUAGE_NAMES, type LanguageName } from '../conditions/languages';
export { FORMAT_NAMES, type FormatName } from '../formats/formats';
export { decode, encode, EncodingError, type Encoded } from '../language/text/encoding';
export { LIMITS } from '../language/text/limits';
export { difference } from '../language/text/lines';
export { nearestSpelling } from '../language/text/nearest';
export { applyEdits, byPosition, commonEnds, offsetAfter, type Edit, type Span } from '../language/text/span';
export { quoted } from '../language/text/wording';
export { printPoint } from '../language/writing/print';
export { DEFAULT_BUDGET, pollDuringWork } from '../numbers/budget';
export type { SimplifiedCondition, Surroundings } from '../rewrites/condition-in-code';
export type { Conversion } from '../rewrites/convert';
export type { PowersetMerge } from '../rewrites/merge';
export type { QuickFixes } from '../rewrites/quick-fixes';
export type { Notation } from '../rewrites/sources';
export { mergeReport } from '../views/annotations';
export { isTheme, type Theme } from '../views/pictures/svg';
export type { DisjunctGraph } from '../views/disjunct-graph';
export type { Scene, SceneOptions } from '../views/scene';
export type { Verdict } from '../views/selection';
export { AdoptedResults } from './adopted';
export { compareTexts, type ComparisonResult, type Comparisons } from './compare';
export { Computations, computationsOn } from './computations';
export { DocumentHost } from './host';
export { notationOf, type Clues } from './notation';
export { placed, type Diagnostic } from './places';
export * from './queries';
export { solveText, type HornFact, type HornStep, type Solution } from './solve';
