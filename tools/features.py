"""Rebuild the table of phones' features from panphon, as a step of `make models`."""

import json

from byear.analyzers.phonetics import features, phones

#: Phones that panphon writes another way, or has only a near relative of.
_IN_PANPHON = {
    "ʣ": "d͡z",
    "ʤ": "d͡ʒ",
    "ʥ": "d͡ʑ",
    "ʦ": "t͡s",
    "ʧ": "t͡ʃ",
    "ʨ": "t͡ɕ",
    "ᵊ": "ə",
    "ɚ": "ə˞",
    "ɝ": "ɜ˞",
    "ʜ": "ħ",
    "ʢ": "ʕ",
    "ʡ": "ʔ",
    "ⱱ": "ʋ",
}
#: A phone on which each modifier's effect is read.
_CARRIERS = {"ˤ": "t", "ʲ": "t", "ʰ": "t", "\u0303": "a", "ː": "a"}


def rebuild() -> None:
    """Write the table. The `models` extra installs panphon."""
    import panphon

    source = panphon.FeatureTable()

    def values(ipa: str) -> str:
        (segment,) = source.word_to_vector_list(ipa)
        return "".join(segment)

    modifiers = {
        modifier: "".join(
            "." if a == b else b for a, b in zip(values(carrier), values(carrier + modifier), strict=True)
        )
        for modifier, carrier in _CARRIERS.items()
    }
    bases = {base: values(_IN_PANPHON.get(base, base)) for base in phones.BASES}
    table = {"names": source.names, "modifiers": modifiers, "phones": bases}
    features.TABLE.write_text(json.dumps(table, ensure_ascii=False, indent=0) + "\n", "utf-8")
