import { nearestDomain } from '../../language/meaning/header';
import { nearestSpelling } from '../../language/text/nearest';
import type { Span } from '../../language/text/span';
import { quoted } from '../../language/text/wording';
import { codeOf } from '../../language/writing/replace-code';
import type { ErrorFix, Fix } from './fix';

function respelling({ start, end }: Span, spelling: string | undefined): Fix | undefined {
  return spelling === undefined
    ? undefined
    : { title: `Change to ${quoted(spelling)}`, edits: [{ start, end, text: spelling }] };
}

export const respellVariable: ErrorFix = ({ text }, { scope }, problem) =>
  respelling(problem, nearestSpelling(text.slice(problem.start, problem.end), scope?.variables ?? []));

export const respellDomain: ErrorFix = ({ tokens }, _, problem) =>
  respelling(problem, nearestDomain(codeOf(tokens, problem)));
