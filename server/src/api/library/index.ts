// What `import … from 'polyjoin'` gives. Nothing here may change its meaning in a later release.

export type { JoinResult } from '../../analysis/join';
export type { FormatName } from '../../formats/formats';
export type { Diagnostic } from '../places';
export { check, convert, format, join, merge, type ConvertOptions, type MergeOptions } from './commands';
export { PolyjoinError, type Options } from './errors';
export { Powerset, type Join, type ParseOptions, type Coordinates, type Space } from './powerset';
export type { Numeric, Row, RowInput } from './rows';
