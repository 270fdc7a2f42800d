import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** The preview's page. It holds no text from the file, and its policy lets it load its own two files and nothing else. */
export function pageFor(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Body-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}">
  <link rel="stylesheet" href="${address('webview.css')}">
  <title>Preview</title>
</head>
<body>
  <header>
    <label>→ <select id="horizontal" aria-label="Horizontal axis"></select></label>
    <label>↑ <select id="vertical" aria-label="Vertical axis"></select></label>
    <span class="buttons">
      <button id="zoom-out" title="Zoom out (−)">−</button>
      <button id="zoom-in" title="Zoom in (+)">+</button>
      <button id="fit" title="Show everything (0)">Fit</button>
      <button id="save">Save as SVG</button>
    </span>
  </header>
  <p id="summary"></p>
  <main id="canvas" tabindex="0" aria-label="The disjuncts. Arrow keys pan; plus and minus zoom."></main>
  <footer>
    <div id="gap"></div>
    <div>
      <p id="verdict" role="status"></p>
      <button id="merge" hidden>Merge</button>
      <p id="help">Click a shape to go to its text; Shift-click a second to compare them.</p>
    </div>
  </footer>
  <script nonce="${nonce}" src="${address('webview.js')}"></script>
</body>
</html>`;
}
