// The page: which of the search and an entry it shows, its address, the examples and the guide.

import { reportChoice } from "./choices.js";
import { element, fill, isPlainClick, isTouch } from "./dom.js";
import { entryView } from "./entry.js";
import { silence } from "./listening.js";
import { Results } from "./results.js";
import { retryButton } from "./searcher.js";
import { request, searchPage } from "./server.js";
import site from "./site.js";
import { texts } from "./wording.js";

const CARDS = 10;
// Milliseconds: the first and the longest wait before the description of the dictionary is asked for again.
const [SOON, SELDOM] = [2000, 60000];
const [input, entry, search, examples, guide] = ["input", "#entry", "#search", "#examples", "#guide"].map((selector) =>
  document.querySelector(selector),
);
const inAddress = (name) => new URLSearchParams(location.search).get(name);
let opening = null;
// The link and the hit that were last clicked in the list.
let chosen = null;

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

// Whether an entry is the one that a hit showed. A rebuilt index may have given the id to another.
function isEntryOf(hit, { headword, glosses }) {
  const sharesMeaning = !hit.glosses.length || glosses.some(({ text }) => hit.glosses.includes(text));
  return headword === hit.headword && sharesMeaning;
}

// The hits give way at once, so that no second entry can be opened behind one that is slow to come.
function showEntry(id) {
  opening?.abort();
  searcher.cancel();
  silence();
  const { query = "", hit } = history.state ?? {};
  input.value = query;
  const back = element("a", { class: "back", href: searchPage(query) }, texts.back);
  const show = (subject, ...content) => {
    fill(entry, back, content);
    [entry.hidden, search.hidden] = [false, true];
    entitle(subject);
    entry.querySelector("h2").focus({ preventScroll: true });
    scrollTo(0, 0);
  };
  const notice = (kind, text) => element("h2", { class: kind, tabindex: -1 }, text);
  const onFailure = (status) => {
    if (status === 404) return show("", notice("problem", texts.no_entry));
    show("", notice("problem", texts.entry_unreachable), retryButton(follow));
  };
  const onAnswer = (found) => (hit && !isEntryOf(hit, found) ? onFailure(404) : show(found.headword, entryView(found)));
  show(hit?.headword, notice("loading", texts.loading));
  opening = new AbortController();
  request("static/entry", { id }, { signal: opening.signal, onAnswer, onFailure });
}

// Show what the address names. Hits that are still there are kept, with the visitor's place among them.
function follow() {
  if (inAddress("entry") !== null) return showEntry(inAddress("entry"));
  const query = inAddress("q") ?? "";
  input.value = query;
  if (chosen?.link.isConnected && query === results.query) {
    showSearch(query);
    searcher.recheck();
    return chosen.link.focus();
  }
  searcher.search();
  if (!isTouch()) input.focus();
}

// A step in the history keeps what is in the box, which an entry's address lacks, and the hit that led there.
function go(href, hit) {
  const state = { query: input.value.trim(), hit: hit && { headword: hit.headword, glosses: hit.glosses } };
  if (href !== location.href) history.pushState(state, "", href);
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

// The page works without the description, so a failure is not shown. A search will say what is wrong.
function loadDescription(wait = SOON) {
  let timer = 0;
  const onAnswer = (dictionary) => {
    clearTimeout(timer);
    describe(dictionary);
  };
  const onFailure = () => (timer ||= setTimeout(loadDescription, wait, Math.min(2 * wait, SELDOM)));
  request("static/dictionary.json", {}, { onAnswer, onFailure });
}

function onChoose(event, query, hit) {
  if (event.button > 1 || event.detail > 1) return; // a menu, or the second half of a double click
  reportChoice(query, hit);
  chosen = { link: event.currentTarget, hit };
}

const results = new Results(document.querySelector(".results"), input, CARDS, { onSearch, onChoose });
const { searcher } = results;

// An entry that came now would take the focus from someone who is typing.
input.addEventListener("input", () => opening?.abort());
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
  // The second half of a double click lands on whatever the first has put there.
  if (event.detail < 2) go(link.href, link === chosen?.link ? chosen.hit : undefined);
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
loadDescription();
// What was typed while this script loaded is kept.
if (input.value && inAddress("entry") === null) searcher.search();
else follow();
