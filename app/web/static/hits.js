// Hits as elements.

import { element } from "./dom.js";
import { differingSpans } from "./marks.js";

const RIGHT_TO_LEFT = "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc";
const RIGHT_TO_LEFT_RUN = new RegExp(`([${RIGHT_TO_LEFT}]+(?: [${RIGHT_TO_LEFT}]+)*)`);

// Some browsers break Arabic joining at the edge of an element. A highlight paints over text that stays whole.
// A browser without highlights still has the marks in the IPA, and the explanation.
const highlight = globalThis.CSS?.highlights && (CSS.highlights.get("byear") ?? new Highlight());
if (highlight) CSS.highlights.set("byear", highlight);

function paint(node, spans) {
  for (const [start, end] of spans) {
    const range = new Range();
    range.setStart(node, start);
    range.setEnd(node, end);
    highlight?.add(range);
  }
}

// Let go of the highlights in a list that is about to be emptied.
export function unpaint(list) {
  for (const range of highlight ?? []) if (list.contains(range.startContainer)) highlight.delete(range);
}

function marked(text, spans) {
  let done = 0;
  const parts = spans.flatMap(([start, end]) => {
    const before = text.slice(done, start);
    done = end;
    return [before, element("mark", {}, text.slice(start, end))];
  });
  return [...parts, text.slice(done)];
}

// An English sentence with its right-to-left pieces set apart. Otherwise "for ض, ت heard" would swap the two letters.
function isolated(sentence) {
  return sentence.split(RIGHT_TO_LEFT_RUN).map((part, place) => (place % 2 ? element("bdi", {}, part) : part));
}

// Add a hit to a list. Its headword links to `href`.
export function appendHit(list, hit, href, language) {
  const word = element("a", { class: "headword", dir: "auto", translate: "no", lang: language, href }, hit.headword);
  const about = element("div", { class: "about" });
  if (hit.ipa) {
    const slash = /^[/[]/.test(hit.ipa) ? "" : "/";
    const sounds = marked(hit.ipa, differingSpans(hit.ipa, hit.edits, "phones"));
    about.append(element("p", { class: "ipa", translate: "no" }, element("bdi", {}, slash, ...sounds, slash)));
  }
  if (hit.glosses.length) {
    const glosses = hit.glosses.flatMap((gloss) => ["; ", element("bdi", {}, gloss)]).slice(1);
    about.append(element("p", { class: "glosses", dir: "ltr" }, ...glosses));
  }
  const reasons = hit.explanation.split(/(?<=,) /).flatMap((reason) => [" ", element("span", {}, ...isolated(reason))]);
  about.append(element("p", { class: "why" }, ...reasons.slice(1)));
  const item = element("li", { class: "hit" }, word, about);
  list.append(item);
  // A range does not follow its text when that moves, so paint last.
  if (word.firstChild) paint(word.firstChild, differingSpans(hit.headword, hit.edits, "letters"));
  return item;
}
