"""The hits of an answer as the cards that the page and the widget draw, in the answer's order."""

from collections.abc import Sequence
from typing import Any

from byear.analyzers.phonetics.respelling import respell
from byear.analyzers.text.normalise import Normaliser
from byear.queries.results.hit import Hit
from byear.web.bounds import Allowance

#: How many of the first hits are too likely to lose anything by sharing a card, and how many others a card can show.
_LIKELY, _HOMOGRAPHS = 3, 4


def cards(normaliser: Normaliser, language: str, lists: Sequence[tuple[list[Hit], int]]) -> list[list[dict[str, Any]]]:
    """For each list of hits with its most cards, the cards. One is an explained hit with the `homographs` under it."""
    grouped = [_grouped(normaliser, hits, most) for hits, most in lists]
    described = Allowance(explain=True).describe(*([group[0] for group in groups] for groups in grouped))
    return [
        [_card(values, group, language) for values, group in zip(own, groups, strict=True)]
        for own, groups in zip(described, grouped, strict=True)
    ]


def _grouped(normaliser: Normaliser, hits: list[Hit], most: int) -> list[list[Hit]]:
    """A homograph goes under an earlier hit of its spelling, unless it is likely and that card would misdescribe it."""
    groups: list[list[Hit]] = []
    latest: dict[tuple[str, str, bool], list[Hit]] = {}
    for place, hit in enumerate(hits):
        group = latest.get(kind := (normaliser.spelling(hit.headword), hit.by, hit.completes), [])
        if 0 < len(group) <= _HOMOGRAPHS and (place >= _LIKELY or (group is groups[-1] and _alike(group[0], hit))):
            group.append(hit)
        elif len(groups) < most:
            latest[kind] = [hit]
            groups.append(latest[kind])
    return groups


def _alike(one: Hit, other: Hit) -> bool:
    return (one.headword, one.ipa, one.explanation) == (other.headword, other.ipa, other.explanation)


def _card(values: dict[str, Any], group: list[Hit], language: str) -> dict[str, Any]:
    homographs = [hit.to_dict() for hit in group[1:]]
    return values | {"respelling": respell(values["ipa"], language), "exact": group[0].exact, "homographs": homographs}
