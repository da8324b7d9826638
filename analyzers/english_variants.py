"""Model-written rules for what a table of English lemmas does not say: British spellings, and plurals in -ves.

The rules overreach, so a caller keeps only the results that are words.
"""

import re

#: A British spelling, and what stands for it in an American one. The letters that must come before it keep short
#: words apart, such as "four" and "for", or "filled" and "filed".
_AMERICAN = {
    "(?<=[a-z]{2}[^aeioucflmpsty])our|(?<=[a-z]{2}[ilm])our|(?<=od)our|(?<=[a-z]{2}[cp])our": "or",
    "(?<=[a-z]{2}[btgv])re(?=s?$)": "er",
    "(?<=[a-z]{3}[iy])s(?=e[drs]?s?$|ing$|ation|able$)": "z",
    "(?<=[a-z]{3}[aeio]l)l(?=ed$|ing$|[eo]rs?$|ous|ist|en$)|(?<=[ui][ae]l)l(?=ed$|ing$)|(?<=wool)l": "",
    "(?<=[a-z]{3}[aio])l(?=$|ment)|(?<=[a-z]{2}i)l(?=ful)": "ll",
    "(?<=[a-z]{2}og)ue(?=s?$)|(?<=gram)me(?=s?$)|(?<=dg)e(?=ment)|(?<=ag)e(?=ing)": "",
    "(?<=[a-z]{3}en)c(?=e)": "s",
    "[ao]e(?=[a-z]{3})|(?<=rh)oe": "e",
    "(?<=m)ou(?=l[dt]|st)": "o",
    "oeuvre": "euver",
    "(?<=pract)ise": "ice",
}
#: Spellings that follow no rule, each as the start of a word.
_STARTS = (
    "aeroplane:airplane aluminium:aluminum cheque:check chilli:chili cosy:cozy doughnut:donut draught:draft grey:gray "
    "jewellery:jewelry kerb:curb moustache:mustache plough:plow pyjama:pajama sceptic:skeptic speciality:specialty "
    "storey:story sulph:sulf tyre:tire yoghurt:yogurt"
)
_RULES = [(re.compile(british), american) for british, american in _AMERICAN.items()]
_BY_START = dict(pair.split(":") for pair in _STARTS.split())
_START = re.compile("|".join(_BY_START))
#: Every word that a rule changes has one of these, and most words have none.
_SIGN = re.compile("ou|res?$|[iy]s[eia]|ll|[aio]l(?:$|[mf])|ogue|mme|dgem|geing|ence|[ao]e")


def american_spellings(word: str) -> set[str]:
    """How a word might be spelled in America, if this is its British spelling.

    >>> american_spellings("colours"), american_spellings("greyish"), american_spellings("four")
    ({'colors'}, {'grayish'}, set())
    """
    found = {rule.sub(american, word) for rule, american in _RULES} if _SIGN.search(word) else set()
    if start := _START.match(word):
        found.add(_BY_START[start[0]] + word[start.end() :])
    return found - {word}


def singulars(word: str) -> list[str]:
    """What a word in -ves might be the plural of. A table with one lemma for each form takes "leaves" for a verb."""
    return [word[:-3] + "f", word[:-3] + "fe"] if word.endswith("ves") and len(word) > 4 else []
