// The repair dialogue: questions, a proposal with its diff, and a confirmation before any file is written.

import { linked } from "./answer.js";
import { baseName, button, count, html } from "./dom.js";
import { refill } from "./keyboard.js";

/** @type {Record<Prompt["stage"], [Reply, string][]>} */
const OFFERS = {
  question: [
    ["yes", "Yes"],
    ["no", "No"],
    ["dont-know", "I don’t know"],
    ["why", "Why do you ask?"],
  ],
  proposal: [
    ["yes", "Use this change"],
    ["no", "Show another"],
    ["why", "Why this one?"],
  ],
  accepted: [],
  ended: [],
};
/** Lines of a diff that are drawn before the reader asks for all. */
const DIFF_LINES = 200;

export class RepairPane {
  #source;
  #go;
  #apply;
  element = html("section", { id: "repair", "aria-label": "Repair", "aria-live": "polite", hidden: true });

  /**
   * @param {import("./source.js").SourcePane} source
   * @param {(change: Partial<Question>) => void} go
   * @param {(files: string) => void} apply
   */
  constructor(source, go, apply) {
    this.#source = source;
    this.#go = go;
    this.#apply = apply;
  }

  /** @param {Prompt} prompt @param {Reply[]} replies that led to it */
  show({ stage, text, details, place, diff, why, remaining, can_undo: canUndo }, replies) {
    const hadFocus = this.element.contains(document.activeElement);
    /** @type {(offer: [Reply, string], at: number) => HTMLElement} */
    const offer = ([reply, name], at) => {
      const attributes = {
        class: stage === "proposal" && at === 0 ? "primary" : null,
        "data-key": `${stage} ${reply}`,
      };
      return button(attributes, () => this.#go({ replies: [...replies, reply] }), name);
    };
    const files = [...(diff ?? "").matchAll(/^\+\+\+ ([^\t\r\n]*)/gm)].map((header) => baseName(header[1])).join(", ");
    const question = html(
      "h3",
      { tabindex: -1 },
      ...linked(stage === "accepted" ? `Save this change to ${files}?` : text, this.#source),
    );
    refill(
      this.element,
      html(
        "div",
        { class: "bar" },
        html("h2", {}, "Repair it"),
        stage === "question" && html("span", { class: "faint" }, `${count(remaining, "possible repair")}`),
      ),
      question,
      ...details.map((line) => html("p", { class: "detail" }, ...linked(line, this.#source))),
      diff !== null && drawDiff(diff, DIFF_LINES),
      why.length > 0 &&
        html("div", { class: "because" }, ...why.map((line) => html("p", {}, ...linked(line, this.#source)))),
      html(
        "div",
        { class: "actions" },
        ...OFFERS[stage].filter(([reply]) => reply !== "why" || why.length === 0).map(offer),
        stage === "accepted" && button({ class: "primary" }, () => this.#apply(files), `Save ${files}`),
        canUndo && offer(["undo", "Back"], -1),
        stage === "proposal" && html("span", { class: "faint" }, "Nothing is saved until you confirm."),
      ),
    );
    this.element.hidden = false;
    this.#source.select(place);
    // The focus goes to the question and never to "Save", so that a key held down cannot write a file.
    if (hadFocus && !this.element.contains(document.activeElement)) question.focus();
  }
}

/** @param {string} diff @param {number} most lines @returns {HTMLElement} */
function drawDiff(diff, most) {
  const lines = diff.trimEnd().split(/\r\n|\r|\n/);
  /** @param {string} line */
  const kind = (line) => (/^(\+\+\+ |--- |@@|\\)/.test(line) ? "faint" : { "+": "plus", "-": "minus" }[line[0]]);
  const rest = button(
    {},
    () => element.replaceWith(drawDiff(diff, Infinity)),
    `Show all ${count(lines.length, "line")}`,
  );
  const rows = lines.slice(0, most).map((line) => html("div", { class: kind(line) }, line));
  const element = html("pre", { class: "diff", "aria-label": "The change" }, ...rows, lines.length > most && rest);
  return element;
}
