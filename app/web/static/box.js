// The search box of both the page and the widget: it searches as you type, and shows only the newest answer.

import { element, isPlainClick } from "./dom.js";
import { appendHit, unpaint } from "./hits.js";

const ROOT = new URL("..", import.meta.url);
// Milliseconds: the pause in typing before a search, and how long old hits may linger, faded, while it runs.
const PAUSE = 70;
const LINGER = 300;
// The confidence from which a hit is offered as the word, and under which nothing counts as close.
const SURE = 0.5;
const CLOSE = 0.02;
const SHOWN_WHEN_FAR = 3;
const INPUT = {
  dir: "auto",
  maxlength: 200,
  placeholder: "What did you hear?",
  "aria-label": "The word as you heard it",
  autocomplete: "off",
  autocapitalize: "none",
  autocorrect: "off",
  spellcheck: "false",
  enterkeyhint: "search",
};

// The address of the page for a query.
export function pageFor(query) {
  return new URL(query ? `?${new URLSearchParams({ q: query })}` : "", ROOT).href;
}

async function get(path, signal) {
  const response = await fetch(new URL(path, ROOT), { signal });
  if (!response.ok) throw Object.assign(new Error(`${path}: ${response.status}`), { status: response.status });
  return response.json();
}

function verdict(query, [best]) {
  const quoted = (text) => element("bdi", {}, text);
  if (best?.cost === 0 && !best.edits.length) return ["sure", quoted(query), " is in the dictionary."];
  if (best?.confidence >= SURE) return ["sure", "Did you mean ", quoted(best.headword), "?"];
  if (best?.confidence >= CLOSE) return ["unsure", "It could be one of these."];
  return ["far", "Nothing sounds close to ", quoted(query), best ? ". The nearest:" : "."];
}

export class SearchBox {
  #hits = [];
  #language = "";
  #pending = null;
  #timer = 0;
  #lingering = 0;

  // Options: `k`; `link(hit)`, where a hit leads, which is otherwise a search for it in this box; `onSelect(hit)`,
  // which may return false to stay; `arrange(hits)`, those to show; `onSearch(query, chosen)`; `onDictionary(facts)`.
  constructor(form, options) {
    this.options = options;
    this.input = form.querySelector("input");
    for (const [name, value] of Object.entries(INPUT)) this.input.setAttribute(name, value);
    this.status = element("p", { class: "status", role: "status" });
    this.list = element("ol", { class: "hits", "aria-label": "Words found" });
    const legend = element("p", { class: "legend" }, element("mark", {}, "marked"), " = not as you typed it");
    const heading = element("div", { class: "heading" }, this.status, legend);
    this.results = element("div", { class: "results", "data-state": "empty" }, heading, this.list);
    form.after(this.results);

    this.input.addEventListener("input", () => this.#search(PAUSE));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (matchMedia("(pointer: coarse)").matches) this.input.blur(); // puts the phone's keyboard away
      this.#search(0);
    });
    for (const part of [form, this.results]) part.addEventListener("keydown", (event) => this.#onKey(event));
    this.#describe();
  }

  // Put a query in the box and search for it. `chosen` says that the visitor picked it.
  ask(query, chosen = false) {
    this.input.value = query;
    if (chosen && !matchMedia("(pointer: coarse)").matches) this.input.focus();
    if (chosen) this.input.scrollIntoView({ block: "nearest" });
    this.options.onSearch?.(query.trim(), chosen);
    this.#search(0);
  }

  async #describe() {
    const facts = await get("static/dictionary.json").catch(() => null);
    if (!facts) return; // A search will say what is wrong, and try this again once it works.
    this.#language = facts.language;
    for (const word of this.list.querySelectorAll(".headword")) word.lang = facts.language;
    this.options.onDictionary?.(facts);
  }

  #search(pause) {
    this.#pending?.abort();
    clearTimeout(this.#timer);
    const query = this.input.value.trim();
    if (!query) {
      this.options.onSearch?.(query, false);
      return this.#show([], "empty");
    }
    // The wait for old hits runs from the first key that outdated them, however long the typing goes on.
    if (this.results.ariaBusy !== "true") this.#lingering = setTimeout(() => this.#wait(), LINGER);
    this.results.ariaBusy = "true";
    this.#pending = new AbortController();
    this.#timer = setTimeout(() => this.#fetch(query, this.#pending.signal), pause);
  }

  #wait() {
    this.#show([], "waiting", "Searching…");
    this.results.ariaBusy = "true";
  }

  async #fetch(query, signal) {
    this.options.onSearch?.(query, false);
    let hits;
    try {
      ({ hits } = await get(`search?${new URLSearchParams({ q: query, k: this.options.k, explain: true })}`, signal));
    } catch (error) {
      if (signal.aborted) return;
      const ours = error.status === 400;
      const advice = ours ? "That can’t be searched. Try a shorter word." : "The dictionary can’t be reached.";
      return this.#show([], "error", advice, ours ? "" : " Press Enter to try again.");
    }
    if (signal.aborted) return;
    hits = this.options.arrange?.(hits) ?? hits;
    const [state, ...message] = verdict(query, hits);
    this.#show(state === "far" ? hits.slice(0, SHOWN_WHEN_FAR) : hits, state, ...message);
    if (!this.#language) this.#describe();
  }

  #show(hits, state, ...message) {
    clearTimeout(this.#lingering);
    if (this.list.matches(":focus-within")) this.input.focus();
    unpaint(this.list);
    this.list.replaceChildren();
    this.#hits = hits.map((hit) => {
      const href = this.options.link?.(hit) ?? pageFor(hit.headword);
      const link = appendHit(this.list, hit, href, this.#language).querySelector("a");
      link.addEventListener("click", (event) => this.#select(event, hit));
      return link;
    });
    this.status.replaceChildren(...message);
    const isMarked = ({ edits }) => edits.some((edit) => edit.differs && edit.intended);
    this.results.classList.toggle("marked", hits.some(isMarked));
    this.results.dataset.state = state;
    this.results.ariaBusy = "false";
  }

  #select(event, hit) {
    if (!isPlainClick(event)) return;
    if (this.options.onSelect?.(hit) === false) return event.preventDefault();
    if (this.options.link) return;
    event.preventDefault();
    this.ask(hit.headword, true);
  }

  #onKey(event) {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    const stops = [this.input, ...(this.results.ariaBusy === "true" ? [] : this.#hits)];
    const place = stops.indexOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && place >= 0 && stops[place + step]) {
      event.preventDefault();
      stops[place + step].focus();
      stops[place + step].closest("li")?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Escape" && this.input.value) {
      event.preventDefault();
      if (place === 0) this.ask("");
      this.input.focus();
    } else if (place !== 0 && (event.key === "Backspace" || /^[^\s/]$/u.test(event.key))) {
      this.input.focus(); // so typing goes on in the box
    }
  }
}
