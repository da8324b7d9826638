// Searches as one types in a box, for both the page and the widget, and hands on only the newest answer.

import { quoted } from "./dom.js";
import { get } from "./server.js";
import { say, texts } from "./wording.js";

// Milliseconds: the pause in typing before a search, and how long old hits may linger, faded, while it runs.
const PAUSE = 70;
const LINGER = 300;
// The confidence from which a hit is offered as the word, and under which nothing counts as close.
const SURE = 0.5;
const CLOSE = 0.02;
const SHOWN_WHEN_FAR = 3;
const INPUT = {
  maxlength: 200,
  placeholder: texts.placeholder,
  "aria-label": texts.box_label,
  autocomplete: "off",
  autocapitalize: "none",
  autocorrect: "off",
  spellcheck: "false",
  enterkeyhint: "search",
};

// What to make of an answer: a `state`, a `message`, and the `sections` that have something, likeliest first.
function judged(query, { language, isGloss, sounds, meanings, words }) {
  const [best] = sounds;
  const confidence = best?.confidence ?? 0;
  const isFar = !best?.exact && confidence < CLOSE;
  const isPhrase = words.length && !(best?.completes && confidence >= SURE);
  // Far sounds are worth showing only when there is nothing else.
  const close = !isFar ? sounds : isGloss || words.length ? [] : sounds.slice(0, SHOWN_WHEN_FAR);
  const sound = { kind: "sound", name: isPhrase ? "as_one_word" : "by_sound", hits: close, isFar };
  const meaning = { kind: "meaning", name: "by_meaning", hits: meanings };
  const parts = { kind: "parts", name: "by_parts", hits: words.flatMap((word) => word.hits), words };
  const verdict = (state, text, ...sections) => ({
    query,
    language,
    state,
    message: say(text, { query: quoted(query), word: best && quoted(best.headword, language) }),
    sections: sections.filter(({ hits }) => hits.length),
  });
  if (isGloss) return verdict("meaning", "means", meaning, sound);
  if (isPhrase) return verdict("phrase", "phrase", parts, meaning, sound);
  if (best?.exact) return verdict("sure", "exact", sound, meaning);
  if (confidence >= SURE) return verdict("sure", "sure", sound, parts, meaning);
  if (!isFar) return verdict("unsure", best.completes ? "starts" : "unsure", sound, meaning);
  return verdict("far", best ? "far" : "nothing", meaning, sound);
}

export class Searcher {
  #pending = null;
  #timer = 0;
  #lingering = 0;
  #isBusy = false;

  // `view.show(outcome)` is given each outcome, and `view.outdate()` is called when that no longer fits the box.
  // `onSearch(query)` is called as a search starts.
  constructor(input, k, view, onSearch) {
    Object.assign(this, { input, k, view, onSearch });
    for (const [name, value] of Object.entries(INPUT)) input.setAttribute(name, value);
    input.addEventListener("input", () => this.search(PAUSE));
  }

  // Drop any search that is under way.
  cancel() {
    this.#pending?.abort();
    clearTimeout(this.#timer);
  }

  search(pause = 0) {
    this.cancel();
    const query = this.input.value.trim();
    // An empty box follows the wording, so that its placeholder does.
    this.input.dir = query ? "auto" : texts.direction;
    if (!query) {
      this.onSearch?.(query);
      return this.#settle({ state: "empty" });
    }
    // The wait for old hits runs from the first key that outdated them, however long the typing goes on.
    if (!this.#isBusy) this.#lingering = setTimeout(() => this.#wait(), LINGER);
    this.#isBusy = true;
    this.view.outdate();
    this.#pending = new AbortController();
    this.#timer = setTimeout(() => this.#fetch(query, this.#pending.signal), pause);
  }

  #wait() {
    this.view.show({ state: "waiting", message: say("searching"), sections: [] });
    this.view.outdate();
  }

  async #fetch(query, signal) {
    this.onSearch?.(query);
    const outcome = await get("static/search", { q: query, k: this.k }, signal).then(
      (answer) => judged(query, answer),
      (error) => ({ state: "error", message: say(error.status === 400 ? "too_long" : "unreachable") }),
    );
    if (!signal.aborted) this.#settle(outcome);
  }

  #settle(outcome) {
    clearTimeout(this.#lingering);
    this.#isBusy = false;
    this.view.show({ message: [], sections: [], ...outcome });
  }
}
