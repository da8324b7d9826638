// The page around the search box: its address, the examples and the guide.

import { SearchBox, pageFor } from "./box.js";
import { element, isPlainClick } from "./dom.js";

const TITLE = document.title;
const CARDS = 10;
const examples = document.getElementById("examples");
const queryInAddress = () => new URLSearchParams(location.search).get("q") ?? "";

// Typing rewrites the address. Choosing an example or a hit adds a step that Back undoes.
function remember(query, chosen) {
  document.title = query ? `\u2068${query}\u2069 · ${TITLE}` : TITLE;
  if (query !== queryInAddress()) history[chosen ? "pushState" : "replaceState"](null, "", pageFor(query));
}

function example({ query, gloss }) {
  const link = element("a", { href: pageFor(query) }, element("bdi", { class: "query" }, query));
  if (gloss) link.append(" ", element("bdi", { class: "gloss" }, gloss));
  link.addEventListener("click", (event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    box.ask(query, true);
  });
  return element("li", {}, link);
}

function describe(dictionary) {
  examples.querySelector("ul").replaceChildren(...dictionary.examples.map(example));
  examples.hidden = !dictionary.examples.length;
  document.getElementById("guide").hidden = !dictionary.arabizi;
}

// Entries that are written and said alike share a card, which leaves room for other words.
function merged(hits) {
  const cards = new Map();
  for (const hit of hits) {
    const key = JSON.stringify([hit.headword, hit.ipa]);
    const card = cards.get(key) ?? hit;
    cards.set(key, { ...card, glosses: [...new Set([...card.glosses, ...hit.glosses])] });
  }
  return [...cards.values()].slice(0, CARDS);
}

const options = { k: 2 * CARDS, arrange: merged, onSearch: remember, onDictionary: describe };
const box = new SearchBox(document.querySelector("form"), options);
document.getElementById("guide").open = matchMedia("(min-width: 40rem)").matches;
// What was typed while this script loaded is kept.
box.ask(box.input.value || queryInAddress());
addEventListener("popstate", () => box.ask(queryInAddress()));
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === box.input || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  box.input.focus();
  box.input.select();
});
