// An answer: its verdict, its graph and its text.

import { button, fill, html } from "./dom.js";
import { GraphPane } from "./graph.js";

/**
 * Text in which each `file:line` leads to that line.
 * @param {string} text
 * @param {import("./source.js").SourcePane} source
 */
export function linked(text, source) {
  return text.split(/([^\s(),]+:\d+)/).map((piece, at) => {
    const colon = piece.lastIndexOf(":");
    const file = at % 2 === 1 && source.resolve(piece.slice(0, colon));
    if (!file) return piece;
    return button({ class: "link" }, () => source.select({ file, line: Number(piece.slice(colon + 1)) }), piece);
  });
}

/**
 * Paragraphs that are set in columns keep their shape, and the others flow.
 * @param {string} text
 * @param {import("./source.js").SourcePane} source
 */
function paragraphs(text, source) {
  const blocks = text.split(/\n{2,}/).filter((block) => block.trim() !== "");
  return blocks.map((block) =>
    html(/ {2}|[├└]/.test(block) ? "pre" : "p", { class: "prose" }, ...linked(block.replace(/^\n|\n$/g, ""), source)),
  );
}

/**
 * @param {HTMLElement} element
 * @param {Answer} answer
 * @param {Supply} supply
 * @param {import("./source.js").SourcePane} source
 */
export async function showAnswer(element, { text, summary, graph }, supply, source) {
  const [verdict, ...rest] = summary.split("\n");
  const pane = graph && new GraphPane(graph, supply, source);
  const account = paragraphs(rest.join("\n"), source);
  const asText = html("details", {}, html("summary", {}, "As text"), html("pre", {}, text));
  const body = graph?.isReasons ? [...account, pane?.element] : [pane?.element, ...account];
  fill(element, html("h2", { class: "verdict" }, ...linked(verdict, source)), ...body, summary !== text && asText);
  source.select(null);
  source.cite([]);
  source.onPick = (extent) => element.contains(pane?.element ?? null) && pane?.selectRule(extent);
  await pane?.update();
  pane?.centre();
}
