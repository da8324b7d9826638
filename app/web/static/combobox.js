// The widget: a combobox whose list floats over the page. The focus stays in the box, and the arrows move a cursor.

import { reportChoice } from "./choices.js";
import { element, fill, isPlainClick, joined, quoted } from "./dom.js";
import { Searcher } from "./searcher.js";
import { searchPage } from "./server.js";
import { texts } from "./wording.js";
import { builtInBrief, headword, howFound, partOfSpeech, pronunciation } from "./words.js";

// Pixels: the list's least width, its gap from the box, its margin in the window, and the least room that it needs.
const WIDTH = 340;
const GAP = 6;
const MARGIN = 8;
const ROOM = 200;

export class Combobox {
  #input = element("input", {
    type: "search",
    role: "combobox",
    "aria-autocomplete": "list",
    "aria-controls": "list",
    "aria-expanded": false,
  });
  #list = element("div", { id: "list", role: "listbox", "aria-label": texts.found, tabindex: -1 });
  #message = element("p", { class: "status", "aria-hidden": true });
  #retry = element("div");
  // As a popover it is above all else, and no header's overflow clips it.
  #popup = element("div", { class: "popup", popover: "manual" }, this.#message, this.#retry, this.#list);
  #status = element("p", { class: "unseen", role: "status" });
  #choices = [];
  #cursor = -1;
  #isWanted = false;
  #isEmpty = true;

  // `link(hit)`, if given, is where a hit leads. `onSelect(hit)` may return false to stay.
  constructor(host, { k, link, onSelect }) {
    Object.assign(this, { k, link, onSelect });
    this.searcher = new Searcher(this.#input, k, this);
    const form = element("form", { role: "search" }, this.#input);
    this.root = element("div", { class: "byear", dir: texts.direction, lang: texts.language }, form, this.#popup);
    this.root.append(this.#status);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#want(true);
      this.searcher.search();
    });
    for (const type of ["input", "click"]) this.#input.addEventListener(type, () => this.#want(true));
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
    // A phone's keyboard takes the focus with it when it is put away, and then the list is still wanted.
    this.#input.addEventListener("blur", ({ relatedTarget }) => {
      if (relatedTarget && !this.#retry.contains(relatedTarget)) this.#want(false);
    });
    this.#retry.addEventListener("click", () => this.#input.focus());
    this.#retry.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget && relatedTarget !== this.#input) this.#want(false);
    });
    this.#popup.addEventListener("mousedown", (event) => event.preventDefault());
    addEventListener("pointerdown", (event) => event.composedPath().includes(host) || this.#want(false), true);
    addEventListener("blur", () => this.#want(false)); // as when the click is in a frame
    for (const type of ["scroll", "resize"]) addEventListener(type, () => this.#place(), true);
  }

  outdate() {
    this.#list.ariaBusy = "true";
    this.#moveTo(-1);
  }

  show({ state, message, retry, hits, words, query, language }) {
    this.#choices = [];
    const group = (name, options) =>
      options.length > 0 &&
      element(
        "div",
        { role: "group", "aria-label": texts[name] },
        name !== "found" && element("p", { class: "group", "aria-hidden": true }, texts[name]),
        options,
      );
    // Every word of a phrase has its best hit, and the hits of the whole query get the room that is left.
    const parts = words.filter((part) => part.hits.length);
    const ofParts = parts.map(({ text, hits: [best] }) => this.#option(text, best, language, [quoted(text)]));
    const whole = hits.slice(0, Math.max(this.k - parts.length, 0));
    const ofWhole = whole.map((hit) => this.#option(query, hit, language, howFound(hit, whole)));
    fill(this.#list, group("by_parts", ofParts), group(parts.length ? "as_one_word" : "found", ofWhole));
    this.#list.ariaBusy = "false";
    fill(this.#retry, retry);
    this.#list.hidden = !this.#choices.length;
    fill(this.#status, fill(this.#message, message).textContent);
    this.#popup.dataset.state = state;
    this.#isEmpty = state === "empty";
    this.#want(this.#isWanted);
  }

  #option(query, hit, language, notes) {
    // Homographs that are also said alike lend their meanings, as the listener cannot tell them apart.
    const alike = hit.homographs.filter((other) => other.ipa === hit.ipa);
    const lent = [...new Set(alike.flatMap(({ glosses }) => glosses.slice(0, 2)))];
    const also = lent.filter((gloss) => !hit.glosses.includes(gloss)).join("; ");
    const how = [hit.form && quoted(hit.form, language), hit.built && builtInBrief(hit)].filter(Boolean);
    // There is no room for reasons here, so nothing is marked.
    const sounds = !how.length && pronunciation({ ...hit, edits: [] });
    const said = [...notes, ...(sounds ? [[...sounds.childNodes]] : how)];
    const id = `option-${this.#choices.length}`;
    const href = this.link?.(hit) ?? searchPage(hit.headword);
    const option = element(
      "a",
      { id, class: "hit", role: "option", "aria-selected": false, tabindex: -1, href },
      headword("bdi", hit.headword, language),
      element(
        "div",
        { class: "about" },
        element("p", { class: "glosses" }, partOfSpeech(hit.pos), quoted(hit.glosses.join("; "))),
        also && element("p", { class: "also" }, quoted(also)),
        element("p", { class: "said" }, joined(said, " · ")),
      ),
    );
    option.addEventListener("click", (event) => this.#select(event, query, hit));
    this.#choices.push(option);
    return option;
  }

  #select(event, query, hit) {
    reportChoice(query, hit);
    if (!isPlainClick(event)) return;
    const goesOn = this.onSelect(hit) !== false;
    if (!goesOn || !this.link) event.preventDefault();
    if (!goesOn || this.link) return this.#want(false);
    this.#input.value = hit.headword;
    this.searcher.search();
  }

  #want(isWanted) {
    this.#isWanted = isWanted;
    const isOpen = isWanted && !this.#isEmpty;
    if (this.#popup.isConnected) this.#popup.togglePopover(isOpen);
    this.#input.ariaExpanded = String(isOpen && this.#choices.length > 0);
    if (!isOpen) this.#moveTo(-1);
    this.#place();
  }

  #place() {
    if (!this.#popup.matches(":popover-open")) return;
    const box = this.#input.getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    const width = Math.min(Math.max(box.width, WIDTH), clientWidth - 2 * MARGIN);
    const left = texts.direction === "rtl" ? box.right - width : box.left;
    const below = innerHeight - box.bottom;
    const isAbove = below < ROOM && box.top > below;
    Object.assign(this.#popup.style, {
      width: `${width}px`,
      left: `${Math.max(MARGIN, Math.min(left, clientWidth - MARGIN - width))}px`,
      top: isAbove ? "auto" : `${box.bottom + GAP}px`,
      bottom: isAbove ? `${innerHeight - box.top + GAP}px` : "auto",
      maxHeight: `${(isAbove ? box.top : below) - GAP - MARGIN}px`,
    });
  }

  #moveTo(cursor) {
    this.#cursor = cursor;
    for (const [place, option] of this.#choices.entries()) option.ariaSelected = String(place === cursor);
    const option = this.#choices[cursor];
    option?.scrollIntoView({ block: "nearest" });
    if (option) this.#input.setAttribute("aria-activedescendant", option.id);
    else this.#input.removeAttribute("aria-activedescendant");
  }

  // The box itself is one stop in the round.
  #step(step) {
    const stops = this.#choices.length + 1;
    if (this.#isWanted) this.#moveTo(((this.#cursor + 1 + step + stops) % stops) - 1);
  }

  #onKey(event) {
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      this.#want(true);
      if (!event.altKey) this.searcher.withHits(() => this.#step(step));
    } else if (event.key === "Enter" && (this.#cursor >= 0 || this.searcher.holdsKeys)) {
      event.preventDefault();
      this.searcher.withHits(() => this.#choices[this.#cursor]?.click());
    } else if (event.key === "Escape" && this.#popup.matches(":popover-open")) {
      event.preventDefault(); // a second press clears the box
      this.#want(false);
    } else if (event.key === "Tab" && !this.#retry.firstChild) this.#want(false);
  }
}
