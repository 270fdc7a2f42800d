// isl and PPL, through the driver in peer.cc. It is given rows of integers, so it does no parsing to speak of.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { roundInwards, toRow } from '../../server/src/domains/constraint';
import { preimage } from '../../server/src/domains/linear';
import { systemOf } from '../../server/src/language/meaning/body';
import { parseDocument } from '../../server/src/language/meaning/document';
import { ROOT } from '../support/paths';
import { HERE, inTurn, timed } from './measure';

/** The driver's path, or undefined where it cannot be built. */
function buildDriver() {
  const source = join(HERE, 'peer.cc');
  const hash = createHash('sha1').update(readFileSync(source)).digest('hex').slice(0, 8);
  const program = join(ROOT, 'dist', 'bench', `peer-${hash}`);
  if (existsSync(program)) return program;
  const { status, stderr } = spawnSync(
    'g++',
    ['-O2', '-w', '-std=c++17', source, '-o', program, '-lppl', '-lisl', '-lgmpxx', '-lgmp'],
    { encoding: 'utf8' },
  );
  if (status === 0) return program;
  console.error(
    `The peers are left out. They need: apt-get install g++ libppl-dev libisl-dev\n${stderr?.split('\n')[0] ?? ''}`,
  );
  return undefined;
}

const systemsOf = ({ scope, disjuncts }) => disjuncts.map(({ parsed }) => systemOf(parsed, scope.variables.length));

/** The powersets of a text, with a system of constraints for each disjunct. */
export const setsIn = (text) =>
  parseDocument(text).powersets.map((node) => ({ name: node.name, ...node.scope, systems: systemsOf(node) }));

function setFor(systems, dimension, integer) {
  const row = (given) => {
    const constraint = integer && given.modulus === undefined ? roundInwards(given) : given;
    const { relation, modulus } = constraint;
    const head = modulus === undefined ? relation.replace('<', '>') : `mod ${modulus}`;
    return `${head} ${toRow(constraint, dimension + 1).join(' ')}`;
  };
  return ['set', systems.length, ...systems.flatMap((system) => [system.length, ...system.map(row)])].join('\n');
}

/** A term of a `let` or an `assert`, in the driver's prefix form. */
function expressionFor(term, dimension, integer) {
  const of = (part) => expressionFor(part, dimension, integer);
  const set = (systems) => setFor(systems, dimension, integer);
  const folded = (operation, parts) => parts.reduce((left, right) => `${operation} ${left} ${right}`);
  if (term.type === 'or') return folded('or', term.parts.length > 0 ? term.parts.map(of) : [set([])]);
  if (term.type === 'exists') {
    const inner = Math.max(...term.variables) + 1;
    return `exists ${inner - dimension} ${expressionFor(term.part, inner, integer)}`;
  }
  if (term.type !== 'atom') {
    const parts = term.parts ?? [term];
    const kept = parts.filter(({ type }) => type !== 'not').map(of);
    const taken = parts.filter(({ type }) => type === 'not').map(({ part }) => of(part));
    return folded('minus', [kept.length > 0 ? folded('and', kept) : set([[]]), ...taken]);
  }
  if (term.system) return set([term.system]);
  if (term.target?.type !== 'powerset') throw new Error('The peers take no join, and no let that names another.');
  return set(preimage(systemsOf(term.target), integer, term.arguments));
}

/** A rational difference has strict bounds, which of PPL's classes only boxes and NNC polyhedra hold. */
function classOfPpl(kind, input) {
  if (kind?.name === 'box') return 'box';
  return kind && !/^> |minus/m.test(input) ? kind.name : 'nnc';
}

/** A measurement names its peer, and has no `seconds` if that outlasted the patience. */
export class Peers {
  /** `otherIsl` is the folder in which a second build of isl is installed. Undefined without a driver. */
  static built(patience, otherIsl) {
    const library = otherIsl && resolve(otherIsl, 'lib', 'libisl.so');
    if (library && !existsSync(library))
      throw new Error(`--isl takes a folder with lib/libisl.so, unlike ${otherIsl}.`);
    const driver = buildDriver();
    return driver && new Peers(driver, patience, library ? [{}, { LD_PRELOAD: library }] : [{}]);
  }

  constructor(driver, patience, environments) {
    this.run = (args, input, env) => timed(driver, args, { input, patience, env });
    this.isls = environments.map((env) => ({
      name: `isl ${/[\d.]+/.exec(this.run(['isl', 'version'], '', env).output)[0]}`,
      env,
    }));
  }

  /** Of the builds of isl, the faster counts. */
  measure(task, { integer, kind }, input, runs = 1) {
    const domain = integer ? 'isl' : classOfPpl(kind, input);
    const builds = integer ? this.isls : [{ name: 'PPL' }];
    const results = inTurn(
      builds.map((build) => () => this.run([domain, task], input, build.env)),
      runs,
    );
    const [fastest] = builds
      .map((build, i) => results[i] && { ...build, ...results[i], left: Number(results[i].output) })
      .filter(Boolean)
      .sort((a, b) => a.seconds - b.seconds);
    return fastest ?? { name: integer ? 'isl' : 'PPL' };
  }

  /** Each powerset of a text in turn. */
  merge(text) {
    const total = { seconds: 0, megabytes: 0, left: 0 };
    for (const { kind, variables, systems } of setsIn(text)) {
      const input = `${variables.length} ${setFor(systems, variables.length, kind.integer)}`;
      const run = this.measure('value', { integer: kind.integer, kind }, input);
      if (!run.seconds) return run;
      total.name = run.name;
      total.seconds += run.seconds;
      total.megabytes = Math.max(total.megabytes, run.megabytes);
      total.left += run.left;
    }
    return total;
  }

  /** The value of a `let`, or whether an `assert` of `<=` holds. */
  compute({ type, scope, computation, relation }, runs) {
    if (type === 'assert' && relation !== '<=') throw new Error('The peers take only an assert of <=.');
    const setting = { integer: computation.integer, kind: scope?.kind };
    return this.measure(type === 'let' ? 'value' : 'subset', setting, inputFor(computation), runs);
  }

  /** Whether isl finds the value of a `let` equal to the set in a file; undefined if it outlasts the patience. */
  confirms({ computation }, path, { env } = this.isls.at(-1)) {
    const run = this.run(['isl', 'equal', path], inputFor(computation), env);
    return run && run.output === '1';
  }

  /** The microseconds of each small call, for each build of isl. */
  calls([first, second]) {
    const dimension = first.variables.length;
    const sets = first.systems.flatMap((own, i) => [own, second.systems[i]].map((s) => setFor([s], dimension, true)));
    const input = [dimension, first.systems.length, ...sets].join('\n');
    return this.isls.flatMap(({ name, env }) => {
      const run = this.run(['isl', 'calls'], input, env);
      return run ? { name, times: run.output.trim().split(' ').map(Number) } : [];
    });
  }
}

function inputFor({ freeVariables, terms, integer }) {
  return [freeVariables, ...terms.map((term) => expressionFor(term, freeVariables, integer))].join('\n');
}
