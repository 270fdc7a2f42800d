// What `import … from 'polyjoin'` gives. Nothing here may change its meaning in a later release.

export type { JoinResult } from '../../analysis/findings/join';
export type { TracePoint } from '../../analysis/values/outcome';
export type { LanguageName } from '../../conditions/languages';
export type { FormatName } from '../../formats/formats';
export type { ComparisonResult } from '../compare';
export type { Diagnostic } from '../places';
export type { HornFact, HornStep, Solution } from '../solve';
export {
  check,
  compare,
  convert,
  evaluate,
  format,
  join,
  merge,
  prove,
  proveAssertions,
  simplify,
  solve,
  type ReadOptions,
  type SimplifyOptions,
  type ConvertOptions,
  type EvaluateOptions,
  type MergeOptions,
  type SolveOptions,
} from './commands';
export { PolyjoinError, type Options } from './errors';
export { Powerset, type Comparison, type Join, type ParseOptions, type Coordinates, type Space } from './powerset';
export type { LinearForm, Numeric, Row, RowInput } from './rows';
