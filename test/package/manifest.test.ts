import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES, SEVERITIES } from '../../server/src/analysis/findings/rules';
import { readSettings, valueAt } from '../../server/src/lsp/documents/settings';
import { ROOT } from '../support/paths';
import { clientForTest } from '../support/protocol';

const { contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

test('the manifest has the server’s commands and default settings', async () => {
  const { commands } = (await clientForTest()).server.capabilities.executeCommandProvider;
  expect(contributes.commands.map(({ command }) => command)).toEqual(
    expect.arrayContaining(commands.filter((command) => !['poly.applyFix', 'poly.tell'].includes(command))),
  );
  const { severity, ...plain } = readSettings(undefined);
  for (const key of [...Object.keys(plain), ...Object.keys(severity).map((code) => `severity.${code}`)]) {
    expect(contributes.configuration.properties[`poly.${key}`], key).toMatchObject({
      default: valueAt(readSettings(undefined), key),
      description: expect.any(String),
    });
  }
});

test('each finding has the setting and the row in the manual that its rule gives', () => {
  const settings = Object.entries(contributes.configuration.properties).filter(([key]) =>
    key.startsWith('poly.severity.'),
  );
  const generated = Object.entries(RULES).map(([code, { severity, subject }]) => [
    `poly.severity.${code}`,
    {
      type: 'string',
      scope: 'resource',
      enum: [...SEVERITIES, 'off'],
      default: severity,
      description: `How to report ${subject}.`,
    },
  ]);
  expect(Object.fromEntries(settings)).toEqual(Object.fromEntries(generated));
  const manual = readFileSync(join(ROOT, 'docs', 'language.md'), 'utf8');
  for (const [code, { severity }] of Object.entries(RULES)) expect(manual).toContain(`| \`${code}\` | ${severity} |`);
});
