// The only way that this code makes elements. A child that is a string becomes a text node, never markup.
// Children may come in lists, and those that are empty or false are left out.

const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e800}-\u{1efff}]/u;

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  const checked = { ...attributes, lang: attributes.lang && localeOf(attributes.lang)?.baseName };
  for (const [name, value] of Object.entries(checked)) if (value !== undefined) node.setAttribute(name, value);
  return fill(node, children);
}

// A dictionary's language tag, unless it is not one.
export function localeOf(tag) {
  try {
    return new Intl.Locale(tag.replaceAll("_", "-"));
  } catch {
    return undefined;
  }
}

// Replace what an element holds.
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

// Someone else's text, which keeps its own direction inside ours.
export function quoted(text, language) {
  return element("bdi", { lang: language || undefined }, text);
}

// A list of such texts, which runs the way that the first does.
export function series(texts, separator, language) {
  const dir = RIGHT_TO_LEFT.test(texts[0]) ? "rtl" : "ltr";
  return element("span", { dir }, joined(texts.map((text) => quoted(text, language)), separator));
}

export function joined(items, separator) {
  return items.flatMap((item) => [separator, item]).slice(1);
}

// Whether a click asks for this tab, and not for a new one.
export function isPlainClick(event) {
  return !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
}

export function isTouch() {
  return matchMedia("(pointer: coarse)").matches;
}
