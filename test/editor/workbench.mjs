// Drives the real workbench with the keyboard and the mouse, for screenshots and for tests of what a user sees.
import { launchBrowser } from '../../scripts/host/browser.mjs';
import { startHost } from '../../scripts/host/server.mjs';

const themes = {
  light: 'Default Light Modern',
  dark: 'Default Dark Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
};

const activeEditor = '.editor-group-container.active .monaco-editor';

/** Runs in the page: the middle of the first character of `text`, which may span several tokens. */
function locateText({ editor, text }) {
  const lines = [...document.querySelectorAll(`${editor} .view-line`)];
  // The editor recycles lines, so their order in the DOM is not their order on screen.
  for (const line of lines.sort((a, b) => a.offsetTop - b.offsetTop)) {
    let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(text);
    if (offset < 0) continue;
    const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
    const range = document.createRange();
    range.setStart(nodes.currentNode, offset);
    range.setEnd(nodes.currentNode, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
  return undefined;
}

/** For a gesture that the editor may undo by redrawing or by moving the focus, and that a user would simply make again. */
export async function retried(tries, gesture) {
  try {
    return await gesture();
  } catch (error) {
    if (tries <= 1) throw error;
    return retried(tries - 1, gesture);
  }
}

class Workbench {
  /** `page` is the playwright page; `close` stops its browser and the host. */
  constructor(page, close) {
    this.page = page;
    this.close = close;
  }

  /** Opens a file of the folder by its name. */
  async openFile(name) {
    await this.#pick(name, name);
    await this.page
      .locator(`${activeEditor}[data-uri$="/${encodeURIComponent(name)}"] .view-line`)
      .first()
      .waitFor();
  }

  /** Runs a command by its whole title in the palette, such as "View: Close Editor". */
  async runCommand(title) {
    await this.#pick(`>${title}`, title);
  }

  /** Puts the cursor at the first `text` on screen. */
  async click(text) {
    const { x, y } = await this.#locate(text);
    await this.page.mouse.click(x, y);
  }

  /** Puts the cursor at "line:column" in the first editor. */
  async goTo(place) {
    const { page } = this;
    await page.locator('.editor-group-container .editor-instance .monaco-editor [role="textbox"]').first().focus();
    await page.keyboard.press('Control+g');
    await page.locator('.quick-input-box input').fill(`:${place}`);
    await page.keyboard.press('Enter');
  }

  /** Ctrl-clicks `text`, once it has turned into a link under the mouse. */
  async followLink(text) {
    const { page } = this;
    await page.keyboard.down('Control');
    try {
      // A hint that is drawn anew under a resting mouse is no link until the mouse comes again.
      await retried(10, async () => {
        const { x, y } = await this.#locate(text);
        await page.mouse.move(0, 0);
        await page.mouse.move(x, y, { steps: 5 });
        await page.waitForFunction(
          ([left, top]) => getComputedStyle(document.elementFromPoint(left, top)).cursor === 'pointer',
          [x, y],
          { timeout: 3000 },
        );
        await page.mouse.click(x, y);
      });
    } finally {
      await page.keyboard.up('Control');
    }
  }

  /** Rests the mouse on the first `text` on screen, and returns the hover once it shows `expected`. */
  async hover(text, expected = /\S/) {
    await this.dismiss();
    const { x, y } = await this.#locate(text);
    await this.page.mouse.move(x, y, { steps: 5 });
    const hover = this.page.locator(`${activeEditor} .monaco-hover:visible`, { hasText: expected });
    await hover.waitFor();
    return hover;
  }

  /** Closes any hover or menu. */
  async dismiss() {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press('Escape');
    await this.page.locator(`${activeEditor} .monaco-hover:visible`).waitFor({ state: 'hidden' });
  }

  /** The items of the lenses on screen that have `text`. */
  lens(text) {
    return this.page.locator('.codelens-decoration a:visible', { hasText: text });
  }

  /** Waits for a squiggle: "error", "warning" or "info". */
  async squiggle(severity) {
    await this.page.locator(`${activeEditor} .squiggly-${severity}`).first().waitFor();
  }

  /** Waits until `text` is on screen. */
  async waitForText(text) {
    await this.#locate(text);
  }

  /** Saves what is on screen, if POLYJOIN_TEST_PICTURES names a folder for that. */
  async keepPicture(name) {
    const folder = process.env.POLYJOIN_TEST_PICTURES;
    if (folder) await this.page.screenshot({ path: `${folder}/${name}.png`, animations: 'disabled' });
  }

  /** The page of the preview panel. */
  panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** The same, once it has drawn something. */
  async preview() {
    const frame = this.panel();
    // The browser host can take half a minute to start its first webview.
    await frame.locator('#canvas svg').waitFor({ timeout: 60_000 });
    return frame;
  }

  async #locate(text) {
    const found = await this.page.waitForFunction(locateText, {
      editor: '.editor-group-container .monaco-editor',
      text,
    });
    return found.jsonValue();
  }

  async #pick(query, label) {
    const picker = this.page.locator('.quick-input-widget');
    // The palette closes if an editor that is still opening or closing takes the focus.
    await retried(3, async () => {
      // F1, since a browser keeps some of the other shortcuts for itself.
      await this.page.keyboard.press('F1');
      await picker.locator('.quick-input-box input').fill(query, { timeout: 5000 });
      await picker
        .locator('.monaco-list-row .label-name')
        .getByText(label, { exact: true })
        .first()
        .click({ timeout: 15_000 });
    });
    // Resting over a tab, the mouse would raise a tooltip that covers the next list.
    await this.page.mouse.move(0, 0);
  }
}

/**
 * Opens `folder` in the browser host with `vsix` installed. `theme` is a key of `themes`, and `scale` the
 * number of device pixels to a CSS pixel. The caller must close() the result.
 */
export async function openWorkbench({ vsix, folder, theme = 'dark', width = 1100, height = 650, scale = 1, settings }) {
  if (!Object.hasOwn(themes, theme)) throw new Error(`The theme must be one of: ${Object.keys(themes).join(', ')}.`);
  const host = await startHost({ vsix, settings: { 'workbench.colorTheme': themes[theme], ...settings } });
  let browser;
  const close = async () => {
    await browser?.close();
    host.stop();
  };
  try {
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale });
    page.setDefaultTimeout(30_000);
    await page.goto(host.address(folder));
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page, close);
  } catch (error) {
    await close();
    throw error;
  }
}
