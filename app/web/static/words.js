// The pieces that show a word, wherever it stands.

import { element, joined, quoted, series } from "./dom.js";
import { differingSpans } from "./marks.js";
import { label, languageName, say } from "./wording.js";

// A margin would be on the wrong side of a piece that runs the other way.
const GAP = "\u2009 ";

function marked(text, spans) {
  let done = 0;
  const parts = spans.flatMap(([start, end]) => {
    const before = text.slice(done, start);
    done = end;
    return [before, element("mark", {}, text.slice(start, end))];
  });
  return [...parts, text.slice(done)];
}

export function headword(tag, text, language, attributes = {}) {
  return element(tag, { class: "headword", dir: "auto", translate: "no", lang: language, ...attributes }, text);
}

// The IPA of a hit or an entry, with what was misheard marked, and its respelling.
export function pronunciation({ ipa, respelling, edits = [], affixes }) {
  if (!ipa) return null;
  const slash = /^[/[]/.test(ipa) ? "" : "/";
  const sounds = marked(ipa, differingSpans(ipa, edits, "phones", affixes));
  const plain = element("bdi", { translate: "no" }, respelling);
  return element(
    "p",
    { class: "said" },
    element("bdi", { class: "ipa", translate: "no" }, slash, sounds, slash),
    respelling && [GAP, element("span", { class: "respelling" }, say("respelling", { respelling: plain }))],
  );
}

export function partOfSpeech(pos) {
  return pos && [element("bdi", { class: "pos" }, label(pos)), GAP];
}

// Pairs of a language tag and its texts, with a line for each language. `named` says whether to name the languages.
export function byLanguage(groups, named, className = "glosses") {
  return groups.map(([tag, texts]) =>
    element(
      "p",
      { class: className },
      named && tag && [element("span", { class: "language" }, languageName(tag)), GAP],
      series(texts, "; ", tag),
    ),
  );
}

export function glossesOf(hit) {
  const groups = hit.glosses_by_language ?? (hit.glosses.length ? { "": hit.glosses } : {});
  return byLanguage(Object.entries(groups), true);
}

// How an inflected word was built: each meaning, with the affix that gave it, around the headword.
export function howBuilt({ built, affixes, headword: word }, language) {
  if (!built) return null;
  const unused = [...affixes];
  const piece = (meaning) => {
    const at = unused.findIndex((affix) => affix.meaning === meaning);
    const [affix] = at < 0 ? [] : unused.splice(at, 1);
    const isNews = affix?.text && !meaning.includes(affix.text);
    return element("span", { class: "affix" }, quoted(label(meaning)), isNews && [" ", quoted(affix.text, language)]);
  };
  const pieces = (text) => text.split(" + ").filter(Boolean).map(piece);
  const at = ` + ${built} + `.indexOf(` + ${word} + `);
  const stem = element("span", { class: "stem" }, quoted(word, language));
  const all = [...pieces(built.slice(0, at)), stem, ...pieces(built.slice(at + word.length))];
  return element("p", { class: "built" }, joined(all, " + "));
}

// A link's worth of a homograph.
export function inBrief(hit, language) {
  const gloss = quoted(hit.glosses.slice(0, 2).join("; "));
  return [element("bdi", { class: "word", lang: language }, hit.headword), GAP, partOfSpeech(hit.pos), gloss];
}
