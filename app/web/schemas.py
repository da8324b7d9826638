"""The bodies of requests and answers, from which the OpenAPI description is made."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from byear.support.limits import MAX_HEADWORD_LENGTH, MAX_HITS, MAX_QUERY_LENGTH

_Word = Annotated[str, Field(max_length=MAX_HEADWORD_LENGTH)]


class Candidate(BaseModel):
    """A word to rank. Any other fields are yours, and are not read."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    headword: _Word
    id: str | None = None
    pronunciation: _Word | None = Field(None, description="In IPA or a romanisation.")
    frequency: float | None = Field(None, ge=0, allow_inf_nan=False, description="A count; common words come sooner.")


def _as_candidate(value: Any) -> Any:
    return {"headword": value} if isinstance(value, str) else value


class Reranking(BaseModel):
    """A query, and the words to put in order for it."""

    model_config = ConfigDict(extra="forbid")

    query: str = Field(max_length=MAX_QUERY_LENGTH, examples=["tad5eem"])
    candidates: list[Annotated[Candidate, BeforeValidator(_as_candidate, json_schema_input_type=_Word | Candidate)]] = (
        Field(max_length=MAX_HITS, examples=[["تكريم", "تضخيم"]])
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


class Hit(BaseModel):
    """An entry that the query may have meant. All its texts are plain text, never HTML."""

    id: str
    headword: str
    ipa: str
    glosses: list[str]
    cost: float | None = Field(description="0 for an exact match; null for a candidate with nothing in common.")
    confidence: float = Field(description="From 0 to 1, the chance that this spelling is the one that was meant.")
    explanation: str = Field("", description="Only with `explain`.")
    edits: list[Edit] = Field([], description="Only with `explain`.")


class Result(BaseModel):
    """The hits of a search, best first."""

    query: str
    hits: list[Hit]


class RankedCandidate(Hit):
    """A candidate as a hit. One that came with no id has its position for an id."""

    position: int = Field(description="Its place in `candidates`, from 0.")


class RankedCandidates(BaseModel):
    """The candidates, best first."""

    query: str
    hits: list[RankedCandidate]


class Health(BaseModel):
    """The index can be read."""

    status: Literal["ok"]
    entries: int
    language: str


class Error(BaseModel):
    """What went wrong, in one line."""

    error: str
