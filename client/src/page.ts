import { Uri, type Webview } from 'vscode';

/** The preview's page. It holds no text from the file, and its policy lets it load its own two files and nothing else. */
export function pageFor(webview: Webview, assets: Uri): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join('');
  const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}">
  <link rel="stylesheet" href="${address('webview.css')}">
  <title>Preview</title>
</head>
<body>
  <header>
    <span class="choice" role="group" aria-label="View">
      <button id="show-picture">Picture</button><button id="show-graph">Graph</button>
    </span>
    <span id="stages" class="choice of-picture" role="group" aria-label="Merges" hidden>
      <button id="before" title="The disjuncts as written">Before</button><button id="after" title="The disjuncts after merging">After</button>
    </span>
    <span id="recursion" class="choice of-picture" role="group" aria-label="Recursion" hidden>
      <button id="show-result" title="What the recursion comes to">Result</button><button id="show-rounds" title="Step through the applications of the equation">Rounds</button>
    </span>
    <span id="status" role="status">Analysing…</span>
    <span class="buttons of-picture">
      <button id="zoom-out" title="Zoom out (−)">−</button>
      <button id="zoom-in" title="Zoom in (+)">+</button>
      <button id="fit" title="Show everything (0)">Fit</button>
      <button id="save">Save as SVG</button>
    </span>
  </header>
  <p id="summary" class="of-picture"></p>
  <div id="controls" class="of-picture">
    <label hidden>→ <select id="horizontal" aria-label="Horizontal axis"></select></label>
    <label hidden>↑ <select id="vertical" aria-label="Vertical axis"></select></label>
    <span id="views" class="choice" role="group" aria-label="The other variables" hidden>
      <button id="project">Projection</button><button id="slice">Slice</button>
    </span>
    <span id="readout"></span>
  </div>
  <div id="sliders" class="of-picture"></div>
  <main id="canvas" class="of-picture" tabindex="0" aria-label="The disjuncts. Arrow keys pan; plus and minus zoom."></main>
  <footer class="of-picture">
    <div id="gap"></div>
    <div>
      <div id="rounds" hidden>
        <button id="earlier" aria-label="Previous round">‹</button>
        <input id="round" type="range" min="1" aria-label="Round">
        <button id="later" aria-label="Next round">›</button>
      </div>
      <p id="verdict" role="status"></p>
      <ol id="steps" start="0" aria-label="The steps to the counterexample"></ol>
      <button id="merge" hidden>Merge</button>
      <p id="help"></p>
    </div>
  </footer>
  <section id="graph"></section>
  <script nonce="${nonce}" src="${address('webview.js')}"></script>
</body>
</html>`;
}
