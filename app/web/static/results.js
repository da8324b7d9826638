// The page's list of hits.

import { element, fill, joined, quoted } from "./dom.js";
import { differingSpans } from "./marks.js";
import { entryPage } from "./server.js";
import { reason, say, texts } from "./wording.js";
import { glossesOf, headword, howBuilt, inBrief, partOfSpeech, pronunciation } from "./words.js";

// Cards in a section that has others beside it, so that all are in reach; and homographs on a card.
const LEADING = 6;
const FOLLOWING = 4;
const HOMOGRAPHS = 4;

// Some browsers break Arabic joining at the edge of an element. A highlight paints over text that stays whole.
// A browser without highlights still has the marks in the IPA, and the reasons.
const highlight = globalThis.CSS?.highlights && new Highlight();
if (highlight) CSS.highlights.set("byear", highlight);

function reasons({ by, explanation, built = "", completes }) {
  if (by === "meaning") return null; // its glosses are the reason
  const rest = explanation.slice(built.length).split(", ").filter(Boolean).map(reason);
  const isSaid = explanation === "starts as typed";
  const all = completes ? [say("completes"), ...(isSaid ? [] : rest)] : rest;
  const spans = all.map((said, place) => element("span", {}, said, place < all.length - 1 && texts.comma));
  return all.length > 0 && element("p", { class: "why" }, joined(spans, " "));
}

export class Results {
  #status = element("p", { class: "status", role: "status" });
  #sections = element("div");
  #words = new Map();
  // What the hits on show answer, while they are up to date.
  query = null;

  // `onChoose(event, query, hit)` is called for a click on the link to an entry.
  constructor(root, input, onChoose) {
    Object.assign(this, { root, input, onChoose });
    const legend = element("p", { class: "legend" }, say("legend", { marked: element("mark", {}, texts.marked) }));
    fill(root, element("div", { class: "heading" }, this.#status, legend), this.#sections);
    for (const part of [input, root]) part.addEventListener("keydown", (event) => this.#onKey(event));
  }

  outdate() {
    this.root.ariaBusy = "true";
    this.query = null;
  }

  show({ state, message, sections, query, language }) {
    if (this.root.matches(":focus-within")) this.input.focus();
    this.query = query;
    this.#words.clear();
    const most = (place) => (sections.length === 1 ? Infinity : place ? FOLLOWING : LEADING);
    const isPlain = sections.length === 1 && sections[0].kind === "sound";
    const made = sections.map(({ kind, name, hits, words, isFar }, place) =>
      element(
        "section",
        { class: `by-${kind}${isFar ? " far" : ""}`, "aria-label": texts[name] },
        element("h2", { class: isPlain ? "unseen" : undefined }, texts[name]),
        words ? this.#parts(words, language) : this.#list(hits.slice(0, most(place)), query, language),
      ),
    );
    fill(this.#sections, made);
    fill(this.#status, message);
    this.#paint();
    this.root.classList.toggle("marked", Boolean(highlight?.size || this.#sections.querySelector("mark")));
    this.root.dataset.state = state;
    this.root.ariaBusy = "false";
  }

  #parts(words, language) {
    const part = ({ text, hits }) =>
      element("li", { class: "part" }, element("h3", {}, quoted(text)), this.#list(hits, text, language));
    // The parts run the way that they were typed.
    return element("ol", { class: "parts", dir: this.input.matches(":dir(rtl)") ? "rtl" : "ltr" }, words.map(part));
  }

  #list(hits, query, language) {
    return element("ol", { class: "hits", dir: texts.direction }, hits.map((hit) => this.#card(hit, query, language)));
  }

  #card(hit, query, language) {
    const leading = (link, chosen) => {
      link.href = entryPage(chosen.id);
      for (const type of ["click", "auxclick"]) link.addEventListener(type, (e) => this.onChoose(e, query, chosen));
      return link;
    };
    const word = leading(headword("a", hit.headword, language), hit);
    this.#words.set(word, hit);
    const others = hit.homographs
      .slice(0, HOMOGRAPHS)
      .map((other) => element("li", {}, leading(element("a", {}, inBrief(other, language)), other)));
    const glosses = glossesOf(hit);
    const pos = partOfSpeech(hit.pos);
    if (pos && glosses.length === 1) glosses[0].prepend(...pos);
    else if (pos) glosses.unshift(element("p", {}, pos));
    return element(
      "li",
      { class: "hit" },
      word,
      element("div", { class: "about" }, glosses, pronunciation(hit), howBuilt(hit, language), reasons(hit)),
      others.length > 0 && element("ul", { class: "homographs", "aria-label": texts.homographs }, others),
    );
  }

  // A range does not follow its text when that moves, so this comes last.
  #paint() {
    highlight?.clear();
    for (const [word, hit] of this.#words) {
      for (const [start, end] of differingSpans(hit.headword, hit.edits, "letters", hit.affixes)) {
        const range = new Range();
        range.setStart(word.firstChild, start);
        range.setEnd(word.firstChild, end);
        highlight?.add(range);
      }
    }
  }

  #onKey(event) {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    const stops = [this.input, ...(this.root.ariaBusy === "true" ? [] : this.#words.keys())];
    const place = stops.indexOf(event.target.closest(".hit")?.querySelector(".headword") ?? event.target);
    const next = stops[place + { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (next && place >= 0) {
      event.preventDefault();
      next.focus();
      next.closest("li")?.scrollIntoView({ block: "nearest" });
    } else if (event.target !== this.input && /^([^\s/]|Backspace|Escape)$/u.test(event.key)) {
      if (event.key === "Escape") event.preventDefault();
      this.input.focus(); // so typing goes on in the box
    }
  }
}
