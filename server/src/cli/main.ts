import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { version } from '../../../package.json';
import { DEFAULT_BUDGET, LANGUAGE_NAMES, nearestSpelling } from '../api';
import { OPTIONS, type Call, type Command, type Options } from './command';
import { compare } from './compare';
import { lsp } from './lsp';
import { complain, Refusal, Status } from './outcome';
import { check, join } from './reporting';
import { convert, evaluate, fmt, merge, simplify } from './rewriting';
import { solve } from './solve';
import { STANDARD_INPUT } from './sources';
import { expandWildcards } from './wildcards';

const COMMANDS = new Map<string, Command>(
  Object.entries({ check, merge, join, fmt, convert, eval: evaluate, compare, simplify, solve, lsp }),
);

const PATHS = {
  none: { least: 0, most: 0, expects: 'no path' },
  one: { least: 1, most: 1, expects: 'one path' },
  two: { least: 2, most: 2, expects: 'two paths' },
  many: { least: 1, most: Infinity, expects: 'one or more paths' },
};

function help(): string {
  const commands = [...COMMANDS.values()].map(({ usage, summary }) => `  polyjoin ${usage}\n      ${summary}\n`);
  return `Usage:
${commands.join('')}
A PATH is a file, a folder (every .poly below it) or - for standard input.

  --budget N   work allowed for each question, in steps (default ${DEFAULT_BUDGET})
  --given TEXT a condition; the sets need to stay the same only where it holds
  --language L the text is a condition of a program: ${LANGUAGE_NAMES.join(', ')}
  --int        variables that a text does not declare are integers
  --help, --version

Exit status: 0 done, 1 warnings or differences, 2 an error, 3 something undecided.
`;
}

function parseCall(args: string[]): Call {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split(/\.\s/)[0]}; see polyjoin --help`);
  }
}

function parseBudget(text: string | undefined): number {
  const budget = text === undefined ? DEFAULT_BUDGET : Number(text);
  if (!Number.isSafeInteger(budget) || budget < 1)
    throw new Refusal(`--budget takes a positive whole number, not “${text}”`);
  return budget;
}

async function run(args: string[]): Promise<Status> {
  const { values, positionals } = parseCall(args);
  const [name, ...given] = positionals;
  const paths = given.flatMap(expandWildcards);
  if (values.help || values.version || name === 'help') {
    process.stdout.write(values.version ? `${version}\n` : help());
    return Status.Clean;
  }
  if (positionals.length === 0) {
    process.stderr.write(help());
    return Status.Error;
  }
  const command = COMMANDS.get(name);
  if (!command) {
    const nearest = nearestSpelling(name, COMMANDS.keys());
    throw new Refusal(`“${name}” is not a command; ${nearest ? `did you mean “${nearest}”?` : 'see polyjoin --help'}`);
  }
  const misuse = (what: string): Refusal => new Refusal(`${what}\nUsage: polyjoin ${command.usage}`);
  const foreign = Object.keys(values).find(
    (option) => option !== 'clientProcessId' && !command.options.includes(option as keyof Options),
  );
  if (foreign) throw misuse(`${name} does not take --${foreign}`);
  const { least, most, expects } = PATHS[command.paths];
  if (paths.length < least || paths.length > most) throw misuse(`${name} takes ${expects}`);
  if (values.write && paths.includes(STANDARD_INPUT)) throw misuse('--write cannot replace standard input');
  return command.run(paths, { ...values, budget: parseBudget(values.budget) });
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, like `head`, is no fault.
    if (error.code !== 'EPIPE') process.exit(stream === process.stdout ? complain(error) : Status.Error);
  });
}

// Node 20 has one optimising compiler, and a run of a second ends before it has inlined all it would like to.
// This comes after the streams are opened: once a flag has changed, Node compiles its own modules anew.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');

run(process.argv.slice(2))
  .catch(complain)
  .then((status) => (process.exitCode = status), complain);
