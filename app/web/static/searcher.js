// Searches as one types in a box, for both the page and the widget, and hands on only the newest answer.

import { element, quoted } from "./dom.js";
import { request } from "./server.js";
import { say, texts } from "./wording.js";

// Milliseconds: the pause in typing before a search, and how long old hits may linger, faded, while it runs.
const PAUSE = 70;
const LINGER = 300;
// A hit with this reason is an exact match for other letters than those in the box.
const OTHER_LAYOUT = "typed with the keyboard on another layout";
const NO_HITS = { message: [], hits: [], words: [] };
const INPUT = {
  maxlength: 200,
  placeholder: texts.placeholder,
  "aria-label": texts.box_label,
  autocomplete: "off",
  autocapitalize: "none",
  autocorrect: "off",
  spellcheck: "false",
  enterkeyhint: "search",
};

// The name of the text that introduces an answer.
function verdict({ sure, reading, hits: [first] }) {
  if (reading === "phrase") return "phrase";
  if (!first) return "nothing";
  if (reading === "meaning") return "means";
  if (first.exact && !first.explanation.includes(OTHER_LAYOUT)) return "exact";
  if (reading === "nothing") return "far";
  return sure ? "sure" : reading === "start" ? "starts" : "unsure";
}

// An answer with its `query`, a `message` and a `state` to style it by.
function introduced(query, answer) {
  const { sure, reading, hits, language } = answer;
  const [name, [first]] = [verdict(answer), hits];
  const typed = name === "means" && first.completes ? `${query}…` : query;
  const message = say(name, { query: quoted(typed), word: first && quoted(first.headword, language) });
  return { ...answer, query, message, state: sure ? "sure" : reading === "nothing" ? "far" : reading };
}

export function retryButton(retry) {
  const button = element("button", { type: "button", class: "retry" }, texts.retry);
  button.addEventListener("click", retry);
  return button;
}

export class Searcher {
  #pending = null;
  #timer = 0;
  #lingering = 0;
  #isBusy = false;
  #shown = "";
  #heldKeys = [];

  // `view.show(outcome)` is given each outcome, and `view.outdate()` is called when that no longer fits the box.
  // `onSearch(query)` is called as a search starts.
  constructor(input, k, view, onSearch) {
    Object.assign(this, { input, k, view, onSearch });
    for (const [name, value] of Object.entries(INPUT)) input.setAttribute(name, value);
    input.addEventListener("input", () => this.search(PAUSE));
  }

  // Drop any search that is under way, and the keys that wait for it.
  cancel() {
    this.#pending?.abort();
    clearTimeout(this.#timer);
    this.#heldKeys = [];
  }

  // Do what a key asks of the hits: now, or as soon as there are hits for what has been typed.
  withHits(action) {
    if (this.#isBusy) this.#heldKeys.push(action);
    else action();
  }

  get holdsKeys() {
    return this.#heldKeys.length > 0;
  }

  search(pause = 0) {
    this.cancel();
    const query = this.input.value.trim();
    // An empty box follows the wording, so that its placeholder does.
    this.input.dir = query ? "auto" : texts.direction;
    if (!query) {
      this.onSearch?.(query);
      return this.#settle({ state: "empty" });
    }
    // The wait for old hits runs from the first key that outdated them, however long the typing goes on.
    if (!this.#isBusy) this.#lingering = setTimeout(() => this.#wait(), LINGER);
    this.#isBusy = true;
    this.#shown = "";
    this.view.outdate();
    this.#timer = setTimeout(() => {
      this.onSearch?.(query);
      this.#ask(query, (status) => this.#fail(status));
    }, pause);
  }

  // Ask again for the hits on show, as the index may have been replaced. They stay unless the answer has changed.
  recheck() {
    this.cancel();
    this.#ask(this.input.value.trim());
  }

  #wait() {
    this.view.show({ ...NO_HITS, state: "waiting", message: say("searching") });
    this.view.outdate();
  }

  #ask(query, onFailure) {
    const { signal } = (this.#pending = new AbortController());
    const onAnswer = (answer) => {
      const before = this.#shown;
      this.#shown = JSON.stringify(answer);
      if (this.#shown !== before) this.#settle(introduced(query, answer));
    };
    request("static/search", { q: query, k: this.k }, { signal, onAnswer, onFailure });
  }

  #fail(status) {
    if (status === 400) return this.#settle({ state: "error", message: say("too_long") });
    this.#settle({ state: "error", message: say("unreachable"), retry: retryButton(() => this.search()) });
  }

  #settle(outcome) {
    clearTimeout(this.#lingering);
    this.#isBusy = false;
    this.view.show({ ...NO_HITS, ...outcome });
    for (const action of this.#heldKeys.splice(0)) action();
  }
}
