// The widget: a combobox whose list floats over the page. The focus stays in the box, and the arrows move a cursor.

import { element, fill, isPlainClick, joined, quoted } from "./dom.js";
import { Searcher } from "./searcher.js";
import { reportChoice, searchPage } from "./server.js";
import { label, texts } from "./wording.js";
import { headword, partOfSpeech, pronunciation } from "./words.js";

// Pixels: the list's least width, its gap from the box, its margin in the window, and the least room that it needs.
const WIDTH = 340;
const GAP = 6;
const MARGIN = 8;
const ROOM = 200;

// Up to `k` choices in their sections. Each later section has one, if that leaves the first the most.
function shared(sections, query, k) {
  const all = sections.map(({ name, hits, words }) => ({
    name,
    choices: words
      ? words.filter(({ hits }) => hits.length).map(({ text, hits }) => ({ query: text, hit: hits[0], isPart: true }))
      : hits.map((hit) => ({ query, hit })),
  }));
  let left = k;
  for (const [place, section] of all.entries()) {
    const kept = Math.min(all.length - 1 - place, Math.floor((left - 1) / 2));
    section.choices = section.choices.slice(0, left && left - kept);
    left -= section.choices.length;
  }
  return all.filter(({ choices }) => choices.length);
}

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
  // As a popover it is above all else, and no header's overflow clips it.
  #popup = element("div", { class: "popup", popover: "manual" }, this.#message, this.#list);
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
    this.#input.addEventListener("blur", (event) => event.relatedTarget && this.#want(false));
    this.#popup.addEventListener("mousedown", (event) => event.preventDefault());
    addEventListener("pointerdown", (event) => event.composedPath().includes(host) || this.#want(false), true);
    addEventListener("blur", () => this.#want(false)); // as when the click is in a frame
    for (const type of ["scroll", "resize"]) addEventListener(type, () => this.#place(), true);
  }

  outdate() {
    this.#list.ariaBusy = "true";
    this.#moveTo(-1);
  }

  show({ state, message, sections, query, language }) {
    this.#choices = [];
    const isPlain = sections.length === 1 && sections[0].kind === "sound";
    const group = ({ name, choices }) =>
      element(
        "div",
        { role: "group", "aria-label": texts[name] },
        !isPlain && element("p", { class: "group", "aria-hidden": true }, texts[name]),
        choices.map((choice) => this.#option(choice, language)),
      );
    fill(this.#list, shared(sections, query, this.k).map(group)).ariaBusy = "false";
    this.#list.hidden = !this.#choices.length;
    fill(this.#status, fill(this.#message, message).textContent);
    this.#popup.dataset.state = state;
    this.#isEmpty = state === "empty";
    this.#want(this.#isWanted);
  }

  #option({ query, hit, isPart }, language) {
    // Homographs that are also said alike lend their meanings, as the listener cannot tell them apart.
    const alike = [hit, ...hit.homographs.filter((other) => other.ipa === hit.ipa)];
    const glosses = [...new Set(alike.flatMap((one) => one.glosses))].join("; ");
    const built = hit.built?.split(" + ").map((part) => `\u2068${label(part)}\u2069`).join(" + ");
    const said = [isPart && quoted(query), built].filter(Boolean);
    const id = `option-${this.#choices.length}`;
    const href = this.link?.(hit) ?? searchPage(hit.headword);
    const option = element(
      "a",
      { id, class: "hit", role: "option", "aria-selected": false, tabindex: -1, href },
      headword("bdi", hit.headword, language),
      element(
        "div",
        { class: "about" },
        element("p", { class: "glosses" }, partOfSpeech(hit.pos), quoted(glosses)),
        isPart || built ? element("p", { class: "said" }, joined(said, ": ")) : pronunciation(hit),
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

  #onKey(event) {
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      this.#want(true);
      // The box itself is one stop in the round.
      const stops = this.#choices.length + 1;
      const next = ((this.#cursor + 1 + step + stops) % stops) - 1;
      if (!event.altKey && this.#list.ariaBusy !== "true") this.#moveTo(next);
    } else if (event.key === "Enter" && this.#cursor >= 0) {
      event.preventDefault();
      this.#choices[this.#cursor].click();
    } else if (event.key === "Escape" && this.#popup.matches(":popover-open")) {
      event.preventDefault(); // a second press clears the box
      this.#want(false);
    } else if (event.key === "Tab") this.#want(false);
  }
}
