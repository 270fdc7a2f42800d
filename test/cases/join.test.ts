import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { Oracle } from '../support/oracle';
import { readPowersets } from '../support/oracle-reader';
import { answeredFiles, readData, TEST_DATA } from '../support/test-data';

const COMMAND = fileURLToPath(new URL('../../dist/polyjoin.js', import.meta.url));

describe.skipIf(!TEST_DATA)('polyjoin join --json', () => {
  const files = answeredFiles();
  let everyAnswer;

  // One run for all files, since starting the command costs more than any of them. A prefix keeps their names apart.
  const prefixOf = (file: string): string => `F${files.indexOf(file)}_`;
  beforeAll(() => {
    const input = files
      .map((file) => readData(`${file}.poly`).replace(/^powerset /gm, `$&${prefixOf(file)}`))
      .join('\n');
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, 'join', '--json', '-'], {
      input,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    expect(status, stderr).toBe(0);
    everyAnswer = JSON.parse(stdout);
  });

  it.each(files)('gives the verdicts, joins and witnesses of %s', (file) => {
    const answers = everyAnswer.filter(({ name }) => name.startsWith(prefixOf(file)));
    const expected = JSON.parse(readData(`${file}.json`));
    expect(answers.map(({ name, exact }) => [name, exact])).toEqual(
      expected.map(({ name, exact }) => [prefixOf(file) + name, exact]),
    );

    const powersets = readPowersets(readData(`${file}.poly`));
    expect(powersets).toHaveLength(expected.length);
    powersets.forEach((powerset, i) => {
      const oracle = new Oracle(powerset);
      const { name, disjuncts } = powerset;
      const { exact, join, witness } = answers[i];
      // Some exact answers give no join, which is then the union.
      expect(
        oracle.sameUnion([join], expected[i].join ? [expected[i].join] : disjuncts),
        `${name}: the join ${join}`,
      ).toBe(true);
      // This is a question for each constraint, which takes z3 too long on the largest sets.
      if (powerset.variables.length <= 10) expect(oracle.redundant(join), `${name}: redundant in ${join}`).toEqual([]);
      if (exact) expect(witness, name).toBeUndefined();
      else expect(oracle.validWitness(witness, join, disjuncts), `${name}: ${JSON.stringify(witness)}`).toBe(true);
    });
  });
});
