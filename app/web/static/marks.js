// Find the parts of a word or its IPA that differed from what was typed.
//
// Edits describe the matched form in normalised letters or phones. The text on show may also have vowel marks,
// capitals, stress or other words, so the two are lined up symbol by symbol. A hit that has a `form` was matched by
// that and not by its headword, so its marks belong on the form.

// What is marked as one: a letter with its marks, and with the modifiers that belong to a phone.
const CLUSTER = /[\p{L}\p{M}](?<!\p{Lm})[\p{M}ːˤˁʰʲʷ:]*|[\p{N}ー]/gu;
// What is lined up: a letter, a part of a Korean syllable, or a mark that writers never leave out, such as a vowel sign
// of Hindi. Accents, the vowel points of Hebrew and Arabic, and the voicing marks of kana are passed over.
const SYMBOL = /[^\P{L}\p{Lm}]|[\p{N}ー]|(?=[\u0900-\u1aaf])\p{M}/gu;
const SAME = { ɡ: "g", ٱ: "ا", ى: "ي", ی: "ي", ک: "ك", ة: "ه", ς: "σ", ß: "ss", œ: "oe", ł: "l", ø: "o", đ: "d", ı: "i" };
// With more than this share of its symbols missing, the matched form is not the one on show.
const MOST_MISSING = 1 / 3;
const AFFIX_TEXT = { letters: "text", phones: "ipa" };

function symbols(text) {
  return [...text.matchAll(CLUSTER)].flatMap(({ 0: cluster, index: start }) =>
    (cluster.normalize("NFKD").toLowerCase().match(SYMBOL) ?? [])
      .flatMap((symbol) => [...(SAME[symbol] ?? symbol)])
      .map((key) => ({ key, start, end: start + cluster.length })),
  );
}

// The pairs of equal symbols in the best fit of all of `wanted` to any stretch of `shown`.
function lineUp(wanted, shown) {
  const unequal = (i, j) => Number(wanted[i - 1].key !== shown[j - 1].key);
  const cost = [Array(shown.length + 1).fill(0)];
  for (let i = 1; i <= wanted.length; i++) {
    cost.push([i]);
    for (let j = 1; j <= shown.length; j++) {
      cost[i][j] = Math.min(cost[i - 1][j - 1] + unequal(i, j), cost[i - 1][j] + 1, cost[i][j - 1] + 1);
    }
  }
  const pairs = [];
  let i = wanted.length;
  let j = cost[i].indexOf(Math.min(...cost[i]));
  while (i && j) {
    if (cost[i][j] === cost[i - 1][j - 1] + unequal(i, j)) {
      if (!unequal(i, j)) pairs.unshift([wanted[i - 1], shown[j - 1]]);
      i--;
      j--;
    } else if (cost[i][j] === cost[i - 1][j] + 1) i--;
    else j--;
  }
  return pairs;
}

// The [start, end] spans of `text` to mark, from the edits of one field: "letters" or "phones".
// The edits also spell out any `affixes`, which the text may have or lack.
export function differingSpans(text, edits, field, affixes = []) {
  const whole = edits
    .filter((edit) => edit.field === field)
    .flatMap(({ intended, differs }) => symbols(intended).map(({ key }) => ({ key, differs })));
  const spelled = whole.map(({ key }) => key).join("");
  // An ending that was heard as a bare vowel has no letter in the edits.
  const length = (side) => {
    const own = affixes.filter((affix) => affix.side === side).flatMap((affix) => symbols(affix[AFFIX_TEXT[field]]));
    return spelled[side === "prefix" ? "startsWith" : "endsWith"](own.map(({ key }) => key).join("")) ? own.length : 0;
  };
  const shown = symbols(text);
  const isWhole = lineUp(whole, shown).length === whole.length;
  const wanted = isWhole ? whole : whole.slice(length("prefix"), whole.length - length("suffix"));
  const pairs = lineUp(wanted, shown);
  if (wanted.length - pairs.length > wanted.length * MOST_MISSING) return [];
  const spans = [];
  for (const [{ differs }, { start, end }] of pairs) {
    if (!differs) continue;
    if (spans.at(-1)?.[1] >= start) spans.at(-1)[1] = end;
    else spans.push([start, end]);
  }
  return spans;
}

// The IPA that a hit was heard as, affixes and all. A reason may name a sound that only this has, and the headword lacks.
export function matchedIpa({ edits = [] }) {
  const sounds = edits.filter((edit) => edit.field === "phones").map((edit) => edit.intended);
  return sounds.join("").replaceAll("ᵊ", "");
}
