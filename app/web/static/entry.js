// The page's view of one whole entry.

import { element, fill, quoted, series } from "./dom.js";
import { recording, waysToHear } from "./listening.js";
import { entryPage } from "./server.js";
import { label, say, texts } from "./wording.js";
import { byLanguage, headword, inBrief, partOfSpeech, pronunciation } from "./words.js";

// The forms that are shown until more are asked for. A verb may list hundreds.
const FORMS = 8;

function grouped(glosses) {
  const groups = new Map();
  for (const { text, language } of glosses) groups.set(language, [...(groups.get(language) ?? []), text]);
  return [...groups];
}

function senses(entry, sourcesOf, onFailure) {
  const named = grouped(entry.glosses).length > 1;
  const listen = (source) => recording(source, [], onFailure, { "aria-label": texts.listen_to_example });
  const example = ({ text, translations, audio }) =>
    element(
      "li",
      {},
      element("p", { class: "sentence" }, quoted(text, entry.language), sourcesOf(audio).map(listen)),
      byLanguage(grouped(translations), grouped(translations).length > 1, "translation"),
    );
  const sense = ({ glosses, pos, examples }, place) =>
    element(
      "li",
      {},
      pos !== (place ? entry.senses[place - 1].pos : "") && pos && element("p", {}, partOfSpeech(pos)),
      byLanguage(grouped(glosses), named),
      examples.length > 0 && element("ul", { class: "examples" }, examples.map(example)),
    );
  return entry.senses.length > 0 && element("ol", { class: "senses" }, entry.senses.map(sense));
}

function facts(entry) {
  const listed = (list, language) => series(list, `${texts.comma} `, language);
  const words = (list) => {
    const [shown, rest] = [list.slice(0, FORMS), list.slice(FORMS)];
    const summary = element("summary", {}, say("more", { number: String(rest.length) }));
    const more = rest.length > 0 && element("details", {}, summary, listed(rest, entry.language));
    return list.length > 0 && element("div", { class: "word" }, listed(shown, entry.language), more);
  };
  const rows = [
    [texts.pronunciations, entry.pronunciations.length > 1 && listed(entry.pronunciations.slice(1))],
    ...["spellings", "variants", "inflections"].map((name) => [texts[name], words(entry[name])]),
    [texts.root, words(entry.root ? [entry.root] : [])],
    ...Object.entries(entry.extra).map(([name, text]) => [quoted(label(name)), quoted(text)]),
  ].filter(([, value]) => value);
  const row = ([name, value]) => [element("dt", {}, name), element("dd", {}, value)];
  return rows.length > 0 && element("dl", { class: "facts" }, rows.map(row));
}

function picture(source, entry) {
  const image = element("img", { src: source, alt: say("picture", { word: entry.headword }).join("") });
  image.addEventListener("error", () => image.remove());
  return image;
}

function homographs({ homographs: others, language }) {
  const item = (hit) => element("li", {}, element("a", { href: entryPage(hit.id) }, inBrief(hit, language)));
  const list = element("ul", { class: "homographs" }, others.map(item));
  return others.length > 0 && [element("h3", {}, texts.homographs), list];
}

function copier(entry, note) {
  if (!navigator.clipboard) return null;
  const button = element("button", { type: "button", class: "copy" }, texts.copy_link);
  const copy = () => navigator.clipboard.writeText(entryPage(entry.id));
  button.addEventListener("click", () => copy().then(() => fill(note, texts.copied), () => {}));
  return button;
}

// The view. Its heading can take the focus.
export function entryView(entry) {
  // Only the addresses that the server has checked are ever loaded.
  const addresses = new Map(entry.addresses);
  const sourcesOf = (references) => references.map((name) => addresses.get(name)).filter(Boolean);
  const note = element("p", { class: "note", role: "status" });
  const onFailure = () => fill(note, texts.unplayable);
  const ways = waysToHear(entry.headword, entry.language, sourcesOf(entry.audio), onFailure);
  return element(
    "div",
    { class: "sheet" },
    element("h2", { tabindex: -1 }, headword("bdi", entry.headword, entry.language)),
    pronunciation(entry),
    element("div", { class: "actions" }, ways, copier(entry, note)),
    note,
    sourcesOf([entry.image]).map((source) => picture(source, entry)),
    senses(entry, sourcesOf, onFailure),
    facts(entry),
    homographs(entry),
  );
}
