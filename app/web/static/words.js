// The pieces that show a word, wherever it stands.

import { element, joined, quoted, series } from "./dom.js";
import { differingSpans } from "./marks.js";
import { label, languageName, say, texts } from "./wording.js";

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

// Some IPA, with what was misheard marked.
export function inIpa({ ipa, edits = [], affixes }) {
  const slash = /^[/[]/.test(ipa) ? "" : "/";
  const sounds = marked(ipa, differingSpans(ipa, edits, "phones", affixes));
  return ipa && element("bdi", { class: "ipa", translate: "no" }, slash, sounds, slash);
}

// The IPA of a hit or an entry, and its respelling.
export function pronunciation(word) {
  const { ipa, respelling } = word;
  if (!ipa) return null;
  const plain = element("bdi", { translate: "no" }, respelling);
  return element(
    "p",
    { class: "said" },
    inIpa(word),
    respelling && [GAP, element("span", { class: "respelling" }, say("respelling", { respelling: plain }))],
  );
}

export function partOfSpeech(pos) {
  return pos && [element("bdi", { class: "pos" }, label(pos)), GAP];
}

// Pairs of a language tag and its texts, with a line for each language. `named` says whether to name the languages.
export function byLanguage(groups, named, className = "glosses") {
  return groups.map(([tag, own]) =>
    element(
      "p",
      { class: className },
      named && tag && [element("span", { class: "language" }, languageName(tag)), GAP],
      series(own, "; ", tag),
    ),
  );
}

export function glossesOf(hit) {
  const groups = hit.glosses_by_language ?? (hit.glosses.length ? { "": hit.glosses } : {});
  return byLanguage(Object.entries(groups), true);
}

// The texts that say how a hit was found. Its way is named if the first hit of its list has another.
export function howFound({ by, completes }, [first]) {
  const way = by !== first.by && element("b", { class: "way" }, texts[`by_${by}`]);
  return [way, completes && texts[by === "meaning" ? "completes_meaning" : "completes"]].filter(Boolean);
}

// How an inflected word was built: each meaning, with the affix that gave it, around the headword.
export function howBuilt(hit, language) {
  if (!hit.built) return null;
  const { affixes } = hit;
  const { before, stem, after, alternative } = partsOf(hit);
  const unused = [...affixes];
  const piece = (meaning) => {
    const at = unused.findIndex((affix) => affix.meaning === meaning);
    const [affix] = at < 0 ? [] : unused.splice(at, 1);
    const isNews = affix?.text && !meaning.includes(affix.text);
    return element("span", { class: "affix" }, quoted(label(meaning)), isNews && [" ", quoted(affix.text, language)]);
  };
  const word = element("span", { class: "stem" }, quoted(stem, language));
  const all = joined([...before.map(piece), word, ...after.map(piece)], " + ");
  return element("p", { class: "built" }, all, alternative && [" ", element("span", { class: "or" }, alternative)]);
}

// The same in one plain line.
export function builtInBrief(hit) {
  const { before, stem, after, alternative } = partsOf(hit);
  const all = [...before.map(label), stem, ...after.map(label)].map((part) => `\u2068${part}\u2069`);
  return [all.join(" + "), alternative && [" ", alternative]];
}

// The pieces of a `built` such as "I + كَتَب (or you all)". A headword may itself have a plus or brackets.
function partsOf({ built, headword: stem }) {
  const at = Math.max(` + ${built}`.indexOf(` + ${stem}`), 0);
  const [, rest, other] = /^(.*?)(?: \(or (.+)\))?$/s.exec(built.slice(at + stem.length));
  const pieces = (text) => text.split(" + ").filter(Boolean);
  const others = other?.split(", or ").map((one) => say("or", { other: quoted(pieces(one).map(label).join(" + ")) }));
  const alternative = others && ["(", joined(others, `${texts.comma} `), ")"];
  return { before: pieces(built.slice(0, at)), stem, after: pieces(rest), alternative };
}

// A link's worth of a homograph.
export function inBrief(hit, language) {
  const gloss = quoted(hit.glosses.slice(0, 2).join("; "));
  return [element("bdi", { class: "word", lang: language }, hit.headword), GAP, partOfSpeech(hit.pos), gloss];
}
