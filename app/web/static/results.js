// The page's list of hits.

import { element, fill, joined, quoted } from "./dom.js";
import { differingSpans, matchedIpa } from "./marks.js";
import { Searcher } from "./searcher.js";
import { entryPage } from "./server.js";
import { reason, say, texts } from "./wording.js";
import { glossesOf, headword, howBuilt, howFound, inBrief, inIpa, partOfSpeech, pronunciation } from "./words.js";

// Pixels: the least width of a phrase's part, where the parts stand side by side.
const PART_WIDTH = 144;
// Keys that edit the box, apart from those that type one character; and those that do so with Ctrl or Cmd.
const EDITING = /^(Backspace|Delete|ArrowLeft|ArrowRight|Dead|Process|Unidentified)$/;
const SHORTCUT = /^([avz]|Backspace)$/;

// Some browsers break Arabic joining at the edge of an element. A highlight paints over text that stays whole.
// A browser without highlights still has the marks in the IPA, and the reasons.
const highlight = globalThis.CSS?.highlights && new Highlight();
if (highlight) CSS.highlights.set("byear", highlight);

function reasons(hit, list) {
  const { by, explanation, built = "", completes } = hit;
  // The reason for a hit by meaning is in its glosses.
  const own = by === "meaning" ? [] : explanation.slice(built.length).split(", ").filter(Boolean);
  const news = own.filter((said) => said !== hit.form && !(completes && said === "starts as typed"));
  const all = [...howFound(hit, list), ...news.map(reason)];
  const spans = all.map((said, place) => element("span", {}, said, place < all.length - 1 && texts.comma));
  return all.length > 0 && element("p", { class: "why" }, joined(spans, " "));
}

// Whether a key that was pressed on a hit is meant for the box. A slash is a shortcut, unless it closes some IPA.
function isForTheBox(event, typed) {
  if ((event.ctrlKey || event.metaKey) && !event.altKey) return SHORTCUT.test(event.key);
  if (event.key === "/") return /^\/[^/]+$/.test(typed);
  if (event.key === " ") return !event.target.matches("button");
  return [...event.key].length === 1 || EDITING.test(event.key);
}

export class Results {
  #status = element("p", { class: "status", role: "status" });
  #lists = element("div");
  // The link of each card, with its hit and the element that has the form that matched.
  #cards = new Map();
  // What the hits on show answer, while they are up to date.
  query = null;

  // `onChoose(event, query, hit)` is called for a click on the link to an entry.
  constructor(root, input, k, { onSearch, onChoose }) {
    Object.assign(this, { root, input, onChoose, searcher: new Searcher(input, k, this, onSearch) });
    const legend = element("p", { class: "legend" }, say("legend", { marked: element("mark", {}, texts.marked) }));
    fill(root, element("div", { class: "heading" }, this.#status, legend), this.#lists);
    for (const part of [input, root]) part.addEventListener("keydown", (event) => this.#onKey(event));
  }

  outdate() {
    this.root.ariaBusy = "true";
    this.query = null;
  }

  show({ state, message, retry, hits, words, query, language }) {
    if (this.root.matches(":focus-within")) this.input.focus();
    this.query = query;
    this.#cards.clear();
    const section = (name, content) => {
      const heading = element("h2", { class: name === "as_one_word" ? undefined : "unseen" }, texts[name]);
      return element("section", { "aria-label": texts[name] }, heading, content);
    };
    fill(
      this.#lists,
      retry,
      words.length > 0 && section("by_parts", this.#parts(words, language)),
      hits.length > 0 && section(words.length ? "as_one_word" : "found", this.#list(hits, query, language)),
    );
    fill(this.#status, message);
    this.#paint();
    this.root.classList.toggle("marked", Boolean(highlight?.size || this.#lists.querySelector("mark")));
    this.root.dataset.state = state;
    this.root.ariaBusy = "false";
  }

  // Parts that do not fit side by side get a row each, and their runners-up wait behind a button.
  #parts(words, language) {
    const inRows = words.length * PART_WIDTH > this.root.clientWidth;
    const part = ({ text, hits }) => {
      const hidden = hits.length - 1 + (hits[0]?.homographs.length ?? 0);
      const more = element("button", { type: "button", "aria-expanded": false }, say("more", { number: `${hidden}` }));
      more.addEventListener("click", () => (more.ariaExpanded = String(more.ariaExpanded === "false")));
      const typed = element("div", {}, element("h3", {}, quoted(text)), inRows && hidden > 0 && more);
      return element("li", { class: "part" }, typed, this.#list(hits, text, language));
    };
    // Columns run the way that the parts were typed.
    const dir = inRows ? texts.direction : this.input.matches(":dir(rtl)") ? "rtl" : "ltr";
    return element("ol", { class: `parts ${inRows ? "rows" : "columns"}`, dir }, words.map(part));
  }

  #list(hits, query, language) {
    const cards = hits.map((hit) => this.#card(hit, query, language, hits));
    return element("ol", { class: "hits", dir: texts.direction }, cards);
  }

  #card(hit, query, language, list) {
    const leading = (link, chosen) => {
      link.href = entryPage(chosen.id);
      for (const type of ["click", "auxclick"]) link.addEventListener(type, (e) => this.onChoose(e, query, chosen));
      return link;
    };
    const word = leading(headword("a", hit.headword, language), hit);
    const form = hit.form && quoted(hit.form, language);
    this.#cards.set(word, { hit, matched: form || word });
    const other = (one) => element("li", {}, leading(element("a", {}, inBrief(one, language)), one));
    const others = hit.homographs.map(other);
    const glosses = glossesOf(hit);
    const pos = partOfSpeech(hit.pos);
    if (pos && glosses.length === 1) glosses[0].prepend(...pos);
    else if (pos) glosses.unshift(element("p", {}, pos));
    const formIpa = form && !hit.exact && inIpa({ ...hit, ipa: matchedIpa(hit) });
    const about = [
      glosses,
      // What differed in another form is marked on that form and its own IPA, and not on the headword's.
      pronunciation(form ? { ...hit, edits: [] } : hit),
      form && element("p", { class: "form" }, say("form", { form }), formIpa && [" ", formIpa]),
      howBuilt(hit, language),
      reasons(hit, list),
    ];
    return element(
      "li",
      { class: "hit" },
      word,
      element("div", { class: "about" }, about),
      others.length > 0 && element("ul", { class: "homographs", "aria-label": texts.homographs }, others),
    );
  }

  // A range does not follow its text when that moves, so this comes last.
  #paint() {
    highlight?.clear();
    for (const { hit, matched } of this.#cards.values()) {
      for (const [start, end] of differingSpans(matched.textContent, hit.edits, "letters", hit.affixes)) {
        const range = new Range();
        range.setStart(matched.firstChild, start);
        range.setEnd(matched.firstChild, end);
        highlight?.add(range);
      }
    }
  }

  #move(step) {
    const stops = [this.input, ...this.#cards.keys()].filter((stop) => stop.offsetParent);
    const focused = document.activeElement;
    const place = stops.indexOf(focused.closest("li.hit, .part")?.querySelector(".headword") ?? focused);
    const next = place >= 0 && stops[place + step];
    if (!next) return;
    next.focus();
    next.closest("li")?.scrollIntoView({ block: "nearest" });
  }

  #onKey(event) {
    if (event.isComposing) return;
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && isPlain && (this.root.offsetParent || this.root.ariaBusy === "true")) {
      event.preventDefault();
      this.searcher.withHits(() => this.#move(step));
    } else if (event.key === "Enter" && this.searcher.holdsKeys) {
      event.preventDefault();
      this.searcher.withHits(() => this.#cards.has(document.activeElement) && document.activeElement.click());
    } else if (event.target !== this.input && (event.key === "Escape" || isForTheBox(event, this.input.value))) {
      if (event.key === "Escape") event.preventDefault();
      event.stopPropagation();
      this.input.focus(); // so typing goes on in the box
    }
  }
}
