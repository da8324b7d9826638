// The owner's wording. The server makes site.js.

import { localeOf, quoted } from "./dom.js";
import site from "./site.js";

export const { texts } = site;

const PLACE = /\{(\w+)\}/;
const literal = (text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
const phrases = new Map(Object.entries(site.phrases));
const languages = new Intl.DisplayNames(localeOf(texts.language) ?? [], { type: "language" });
const patterns = [...phrases]
  .filter(([english]) => PLACE.test(english))
  .map(([english, template]) => {
    const parts = english.split(PLACE);
    const source = parts.map((part, place) => (place % 2 ? "(.+?)" : literal(part))).join("");
    return { pattern: new RegExp(`^${source}$`), names: parts.filter((_, place) => place % 2), template };
  });

function filled(template, values) {
  return template.split(PLACE).map((part, place) => (place % 2 ? values[part] : part));
}

// One of the page's texts, as a list of children with `values` in their places.
export function say(name, values = {}) {
  return filled(texts[name], values);
}

// A label of the dictionary's or the language's, such as a part of speech.
export function label(text) {
  return phrases.get(text) ?? text;
}

// One of the search's reasons, as children. What it quotes is set apart, or "ض heard for ت" would swap the letters.
export function reason(english) {
  for (const { pattern, names, template } of phrases.has(english) ? [] : patterns) {
    const found = pattern.exec(english)?.slice(1);
    const value = (text) => (phrases.has(text) ? label(text) : quoted(text));
    if (found) return filled(template, Object.fromEntries(names.map((name, place) => [name, value(found[place])])));
  }
  return phrases.has(english) ? label(english) : quoted(english);
}

// A language's name in the page's language. A tag that the browser cannot read stands for itself.
export function languageName(tag) {
  const locale = !phrases.has(tag) && localeOf(tag);
  return locale ? languages.of(locale.baseName) : label(tag);
}
