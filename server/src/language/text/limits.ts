import { counted } from './wording';

/** Input beyond these is refused at once. Below them, the work budget bounds the analysis. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  variables: 10_000,
  nesting: 100,
  /** Of a formula that iterates. Each change between `|` and `-` is a level. */
  unfoldedDepth: 1_000,
  digits: 10_000,
  /** Ohm keeps over a kilobyte for each character that it matches. */
  constraintTokens: 20_000,
  statements: 1_000_000,
  disjuncts: 1_000_000,
  expandedDisjuncts: 100_000,
} as const;

// Said alike of .poly files and of other tools' formats.
export const TOO_MANY_VARIABLES = `A powerset may have at most ${counted(LIMITS.variables, 'variable')}.`;
export const TOO_DEEP = `Brackets may nest at most ${LIMITS.nesting} deep.`;

export const TOO_MANY_IN_SCOPE = `At most ${counted(LIMITS.variables, 'variable')} may be in scope at once.`;
