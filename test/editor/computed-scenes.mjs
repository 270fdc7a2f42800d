// A walk through the preview of computed sets. The screen test takes it, and the screenshots show each stop.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const COMPUTED = `powerset Room(x, y): zone = { 0 <= x <= 6, 0 <= y <= 4 }
let Rest(x, y): zone = Room - { -1 <= x - y <= 2 }
assert Room <= { x + y <= 8 }

powerset Move(x, y, x', y') =
  | east:  { x <= 4, x' = x + 2, y' = y }
  | climb: { y <= x - 2, x' = x - 1, y' = y + 2 }
let rec Walk(x, y) = { 0 <= x <= 1, 0 <= y <= 1 } | Walk after Move
assert Walk & { y >= 4 } = { false }

let rec Doubles(x, y) = { 2 <= x <= 3, 0 <= y <= 1 } | Doubles after { x' = 2x }
`;

export function writeComputedFiles(folder) {
  writeFileSync(join(folder, 'computed.poly'), COMPUTED);
}

const button = (preview, name) => preview.getByRole('button', { name, exact: true });

async function previewAt(workbench, line, expected) {
  await workbench.goTo(`${line}:1`);
  const preview = await workbench.preview();
  await preview.getByText(expected).first().waitFor();
  return preview;
}

/** Each goes on from the one before, and leaves on screen what it is about. */
export const COMPUTED_SCENES = {
  async 'computed disjunct'(workbench) {
    await workbench.openFile('computed.poly');
    await workbench.squiggle('warning');
    await workbench.runCommand('Poly: Open Preview to the Side');
    const preview = await previewAt(workbench, 2, /Rest: .*2 disjuncts/);
    await preview.locator('#canvas [data-legend="1"]').click();
    await preview.locator('#canvas [data-shape="1"][data-stressed]').waitFor();
    await preview.getByText(/^#2 is \{.*\}$/).waitFor();
  },
  async 'computed graph'(workbench) {
    const preview = await workbench.preview();
    await button(preview, 'Graph').click();
    await preview.getByText('Rest #2').waitFor();
    await button(preview, 'Previous disjunct').click();
    await preview.getByText('Rest #1').waitFor();
    await preview.locator('#graph .graph svg').waitFor();
  },
  async 'computed hover'(workbench) {
    const preview = workbench.panel();
    await button(preview, 'Picture').click();
    await workbench.goTo('2:1');
    const hover = await workbench.hover('Rest(', 'Open graph');
    await hover.getByText('Open graph of #2').click();
    await preview.getByText('Rest #2').waitFor();
    await workbench.hover('Rest(', 'Open graph');
  },
  async 'false assertion'(workbench) {
    await workbench.dismiss();
    await button(workbench.panel(), 'Picture').click();
    const preview = await previewAt(workbench, 3, 'lies in “Room”, but not in “{ x + y <= 8 }”');
    await preview.locator('#canvas [data-tone="offending"]').waitFor();
  },
  async rounds(workbench) {
    const preview = await previewAt(workbench, 8, 'Walk: polyhedron');
    await button(preview, 'Rounds').click();
    for (const round of [2, 3, 4]) {
      await button(preview, 'Next round').click();
      await preview
        .locator('#canvas text', { hasText: `new in round ${round}` })
        .first()
        .waitFor();
    }
  },
  async trace(workbench) {
    const preview = await previewAt(workbench, 9, 'is not empty');
    const selected = (line) => workbench.page.locator('.active-line-number', { hasText: line }).waitFor();
    await preview.locator('#canvas [data-step] text', { hasText: 'east' }).first().click();
    await selected('6');
    await preview.locator('#steps').getByText('by climb').last().click();
    await selected('7');
    await preview.locator('#steps [aria-current]', { hasText: 'by climb' }).waitFor();
  },
  async bracketed(workbench) {
    const preview = await previewAt(workbench, 11, 'Its value is not known');
    await preview.locator('#canvas [data-tone="possible"]').first().waitFor();
  },
};
