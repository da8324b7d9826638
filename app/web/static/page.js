// The page: which of the search and an entry it shows, its address, the examples and the guide.

import { element, fill, isPlainClick, isTouch } from "./dom.js";
import { entryView } from "./entry.js";
import { silence } from "./listening.js";
import { Results } from "./results.js";
import { Searcher } from "./searcher.js";
import { get, reportChoice, searchPage } from "./server.js";
import site from "./site.js";
import { texts } from "./wording.js";

const CARDS = 10;
const [input, entry, search, examples, guide] = ["input", "#entry", "#search", "#examples", "#guide"].map((selector) =>
  document.querySelector(selector),
);
const inAddress = (name) => new URLSearchParams(location.search).get(name);
let opening = null;
let lastChosen = null;

function entitle(subject) {
  document.title = subject ? `\u2068${subject}\u2069 · ${texts.title}` : texts.title;
}

function showSearch(query) {
  opening?.abort();
  if (!entry.hidden) silence();
  fill(entry).hidden = true;
  search.hidden = false;
  entitle(query);
}

// Typing rewrites the address of a search, and leaves that of an entry as a step for Back.
function onSearch(query) {
  const isEntry = inAddress("entry") !== null;
  if (isEntry) history.pushState(null, "", searchPage(query));
  else if (query !== (inAddress("q") ?? "")) history.replaceState(null, "", searchPage(query));
  showSearch(query);
}

async function showEntry(id) {
  opening?.abort();
  searcher.cancel();
  const { signal } = (opening = new AbortController());
  const found = await get("static/entry", { id }, signal).catch((error) => ({ error }));
  if (signal.aborted) return;
  const back = element("a", { class: "back", href: searchPage(input.value.trim()) }, texts.back);
  const problem = found.error && (found.error.status === 404 ? texts.no_entry : texts.entry_unreachable);
  silence();
  fill(entry, back, problem ? element("h2", { class: "problem", tabindex: -1 }, problem) : entryView(found));
  [entry.hidden, search.hidden] = [false, true];
  entitle(found.headword);
  entry.querySelector("h2").focus({ preventScroll: true });
  scrollTo(0, 0);
}

// Show what the address names. Hits that are still there are kept, with the visitor's place among them.
function follow() {
  if (inAddress("entry") !== null) return showEntry(inAddress("entry"));
  const query = inAddress("q") ?? "";
  if (lastChosen?.isConnected && query === results.query) {
    input.value = query;
    showSearch(query);
    return lastChosen.focus();
  }
  input.value = query;
  searcher.search();
  if (!isTouch()) input.focus();
}

function go(href) {
  if (href !== location.href) history.pushState(null, "", href);
  follow();
}

function example({ query, gloss, kind }) {
  return element(
    "li",
    {},
    element(
      "a",
      { href: searchPage(query) },
      kind !== "word" && [element("span", { class: "kind" }, texts[`example_${kind}`]), " "],
      element("bdi", { class: "query" }, query),
      gloss && [" ", element("bdi", { class: "gloss" }, gloss)],
    ),
  );
}

function describe(dictionary) {
  fill(examples.querySelector("ul"), dictionary.examples.map(example));
  examples.hidden = !dictionary.examples.length;
  guide.hidden = !dictionary.arabizi;
  if (dictionary.meanings) input.placeholder = texts.placeholder_with_meanings;
}

const results = new Results(document.querySelector(".results"), input, (event, query, hit) => {
  if (event.button > 1 || event.detail > 1) return; // a menu, or the second half of a double click
  reportChoice(query, hit);
  lastChosen = event.currentTarget;
});
const searcher = new Searcher(input, CARDS, results, onSearch);

input.form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (isTouch()) input.blur(); // puts the phone's keyboard away
  searcher.search();
});
// Every link is to this page.
addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !isPlainClick(event)) return;
  event.preventDefault();
  go(link.href);
});
addEventListener("popstate", follow);
addEventListener("keydown", (event) => {
  if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey) return;
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.focus();
    input.select();
  } else if (event.key === "Escape") {
    event.preventDefault();
    if (!entry.hidden) return go(searchPage(input.value.trim()));
    input.value = "";
    searcher.search();
  }
});

guide.open = matchMedia("(min-width: 40rem)").matches;
document.getElementById("logging").hidden = !site.logs;
get("static/dictionary.json").then(describe, () => {}); // a search will say what is wrong
// What was typed while this script loaded is kept.
if (input.value && inAddress("entry") === null) searcher.search();
else follow();
