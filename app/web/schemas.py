"""The bodies of requests and answers, from which the OpenAPI description is made."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from byear.support.limits import MAX_HEADWORD_LENGTH, MAX_HITS, MAX_QUERY_LENGTH

_Word = Annotated[str, Field(max_length=MAX_HEADWORD_LENGTH)]
_Limited = Annotated[str, Field(description="Only if the request asked for too much: what was left out.")]


class Candidate(BaseModel):
    """A word to rank. Any other fields are yours, and are not read."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    headword: _Word
    id: str | None = None
    pronunciation: _Word | None = Field(None, description="In IPA or a romanisation.")
    frequency: float | None = Field(None, ge=0, allow_inf_nan=False, description="A count; common words come sooner.")


def _as_candidate(value: Any) -> Any:
    return {"headword": value} if isinstance(value, str) else value


class _OrText:
    """Describes what `_as_candidate` takes. Pydantic 2.9's own option for that leaves a dangling reference."""

    @staticmethod
    def __get_pydantic_json_schema__(schema: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [{"type": "string", "maxLength": MAX_HEADWORD_LENGTH}, handler(schema)]}


class Reranking(BaseModel):
    """A query, and the words to put in order for it."""

    model_config = ConfigDict(extra="forbid")

    query: str = Field(max_length=MAX_QUERY_LENGTH, examples=["tad5eem"])
    candidates: list[Annotated[Candidate, BeforeValidator(_as_candidate), _OrText]] = Field(
        max_length=MAX_HITS, examples=[["تكريم", "تضخيم"]]
    )
    k: int | None = Field(None, ge=1, le=MAX_HITS, description="How many hits; all of them by default.")
    explain: bool = False


class Edit(BaseModel):
    """One piece of the query, lined up with a piece of the entry. Either may be empty."""

    field: Literal["letters", "phones"]
    intended: str
    typed: str
    cost: float
    differs: bool = Field(description="False when `typed` is an ordinary way to write `intended`.")


class Affix(BaseModel):
    """A prefix or suffix that a word was heard with."""

    side: Literal["prefix", "suffix"]
    text: str
    ipa: str
    meaning: str


class Hit(BaseModel):
    """An entry that the query may have meant. All its texts are plain text, never HTML."""

    id: str
    headword: str
    ipa: str
    glosses: list[str]
    glosses_by_language: dict[str, list[str]] = Field({}, description="Only if they are in several languages.")
    pos: str = Field(description="The part of speech, as the dictionary wrote it.")
    by: Literal["sound", "meaning"]
    completes: bool = Field(False, description="Only if the query is just the start of the word, or of its meaning.")
    cost: float | None = Field(description="0 for an exact match; null for a candidate with nothing in common.")
    confidence: float = Field(description="From 0 to 1, the chance that this spelling is the one that was meant.")
    explanation: str = Field("", description="Only with `explain`.")
    edits: list[Edit] = Field([], description="Only with `explain`.")
    form: str = Field("", description="Only with `explain`: the written form that matched, if it is not the headword.")
    built: str = Field("", description="Only with `explain`, for an inflected word: its parts, such as 'my + حَبِيب'.")
    affixes: list[Affix] = Field([], description="Only with `built`.")


class Word(BaseModel):
    """One part of a phrase, as it was typed."""

    text: str
    hits: list[Hit]


class Result(BaseModel):
    """The hits of a search, best first."""

    query: str
    hits: list[Hit]
    words: list[Word] = Field([], description="Only with `words`: the query's parts, in the order typed.")
    limited: _Limited = ""


class Answer(BaseModel):
    """What a query most likely is."""

    query: str
    sure: bool = Field(description='Whether the first hit is likely enough to be offered as "Did you mean".')
    hits: list[Hit] = Field(description="Words, inflected words, completions and meanings in one order, best first.")
    words: list[Word] = Field([], description="Only if the query is most likely several words: its parts, as typed.")
    limited: _Limited = ""


class RankedCandidate(Hit):
    """A candidate as a hit. One that came with no id has its position for an id."""

    position: int = Field(description="Its place in `candidates`, from 0.")


class RankedCandidates(BaseModel):
    """The candidates, best first."""

    query: str
    hits: list[RankedCandidate]
    limited: _Limited = ""


class Gloss(BaseModel):
    """A meaning or a translation. Its language is a tag, or empty."""

    text: str
    language: str


class Example(BaseModel):
    """A sentence or phrase that uses a word."""

    text: str
    translations: list[Gloss]
    audio: list[str]


class Sense(BaseModel):
    """One meaning of a word."""

    glosses: list[Gloss]
    pos: str
    examples: list[Example]


class Entry(BaseModel):
    """A whole entry. All its texts are the dictionary's own, and those in `audio` and `image` may be any URL."""

    id: str
    headword: str
    ipa: str
    respelling: str = Field(description="The IPA in plain letters.")
    glosses: list[Gloss]
    pronunciations: list[str]
    spellings: list[str]
    variants: list[str]
    inflections: list[str]
    pos: str
    frequency: float | None
    language: str
    senses: list[Sense]
    audio: list[str]
    image: str
    root: str
    extra: dict[str, str]


class Choice(BaseModel):
    """What a visitor typed, and the entry that they chose for it."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    query: str = Field(max_length=MAX_QUERY_LENGTH, examples=["tad5eem"])
    id: str
    headword: str | None = Field(
        None, description="The hit's. If the id has since gone to another word, nothing is kept."
    )
    by: Literal["sound", "meaning"] = Field("sound", description="The hit's. A choice by meaning is not kept.")
    completes: bool = Field(False, description="The hit's. The query is then marked as the start of the word.")
    replaces: _Word | None = Field(None, description="A headword that this visitor chose before for the same query.")


class Health(BaseModel):
    """The index can be read."""

    status: Literal["ok"]
    entries: int
    language: str


class Error(BaseModel):
    """What went wrong, in one line."""

    error: str


#: The errors of a route, for its description.
BAD_REQUEST: dict[int | str, Any] = {"4XX": {"model": Error, "description": "The request cannot be used."}}
UNAVAILABLE: dict[int | str, Any] = {503: {"model": Error, "description": "The index cannot be read now."}}
