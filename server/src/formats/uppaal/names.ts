// The names that UPPAAL keeps for itself, in models or in queries.

import type { NameRules } from '../writing/names';

export const WORDS = ['forall', 'exists', 'sum', 'deadlock'];

/** Every model has these declared. */
export const CONSTANTS = `INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN INT32_MAX
  FLT_MIN FLT_MAX DBL_MIN DBL_MAX
  M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2`.split(/\s+/);

export const NAMES: NameRules = {
  words: [...WORDS, 'and', 'or', 'not', 'imply', 'true', 'false', 'clock', 'int', 'bool', 'chan', 'const'],
  keywords: [
    ...CONSTANTS,
    ...`after_update assert assign before_update branchpoint break broadcast case commit committed continue default
    do double dynamic else enum exit for foreach gantt guard hybrid if import init invariant IO location maxE meta minE
    numOf Pr priority probability process progress query rate return scalar select spawn state string struct switch sync
    system trans typedef urgent void while xor
    abs acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim fint floor fma
    fmax fmin fmod hypot ilogb ldexp lgamma ln log log10 log1p log2 logb nextafter pow random round signbit sin sinh sqrt
    tan tanh tgamma trunc fpclassify isfinite isinf isnan isnormal isunordered
    random_arcsine random_beta random_gamma random_normal random_poisson random_tri random_weibull
    int8_t uint8_t int16_t uint16_t int32_t
    control control_t imitate loadStrategy maxPr minPr Pmax sat saveStrategy simulate simulation strategy under X`.split(
      /\s+/,
    ),
  ],
};
