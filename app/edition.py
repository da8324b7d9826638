"""One build of an index, open and ready to search. The front doors work on this, and `Index` follows rebuilds."""

import os
import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from byear.analyzers.analyzer import Analyzer, Query
from byear.choices import choose_pipeline
from byear.plugin_config import packing
from byear.plugin_config.document import Record
from byear.queries.evaluation.density import neighbourhood_density
from byear.queries.pipeline import Pipeline
from byear.queries.request import Request
from byear.queries.results.hit import Hit, Word
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.stores.store import IndexStore
from byear.support.atomic import StrPath
from byear.support.errors import InputError, StoreError

if TYPE_CHECKING:
    from byear.analyzers.corrector import Corrector
    from byear.queries.answering.answer import Answer


class Options(NamedTuple):
    """Those of `byear.open` that outlast a rebuild."""

    ranker: str | None
    model: StrPath | None
    prior: bool | None
    corrector: "Corrector | None"


class Edition:
    """A store with the pipelines made for it. Those of the `previous` edition are kept if the pack is the same."""

    def __init__(self, store: IndexStore, options: Options, previous: "Edition | None" = None) -> None:
        self.store, self.options = store, options
        if previous and _rules(previous.store) == _rules(store):
            own = previous.pipeline()
        else:
            own = choose_pipeline(Analyzer(store.pack), store.grammar, options.ranker, options.model, options.prior)
        self.analyzer: Analyzer = own.analyzer
        self._pipelines: dict[str | None, Pipeline] = {None: own, own.scoring.model.ranker: own}

    def pipeline(self, ranker: str | None = None) -> Pipeline:
        """The pipeline of the ranker that the index was opened with, or of another by its name."""
        if ranker not in self._pipelines:
            grammar, prior = self.store.grammar, self.options.prior
            self._pipelines[ranker] = choose_pipeline(self.analyzer, grammar, ranker, None, prior)
        return self._pipelines[ranker]

    def query(self, text: str) -> Query:
        """Analyse what was typed."""
        query, corrector = self.analyzer.query(text), self.options.corrector
        return self.analyzer.query(text, corrector.correct(query.text)) if corrector else query

    @property
    def has_meanings(self) -> bool:
        """Whether it can be searched by meaning."""
        return "meanings" in self.store.description.features

    def record(self, entry_id: str) -> Record | None:
        """The record with an id."""
        return self.store.record(entry_id)

    def search(self, texts: Sequence[str], options: Request, ranker: str | None) -> list[list[Hit]]:
        """The hits of each text."""
        pipeline, request = self.pipeline(ranker), Request([*map(self.query, texts)], *options[1:])
        if "meaning" in request.ways and not self.has_meanings:
            raise InputError(self.store.description.lack("meanings", "it cannot be searched by meaning"))
        return pipeline.search(self.store, request)

    def words(self, text: str, options: Request, ranker: str | None) -> list[Word]:
        """The words of a text, each with its hits."""
        return self.pipeline(ranker).words(self.store, options._replace(queries=[self.query(text)]))

    def answer(self, text: str, k: int) -> "Answer":
        """What `Index.answer` gives."""
        return self.pipeline().answer(self.store, self.query(text), text, k, self.has_meanings)

    def info(self, density: bool) -> dict[str, Any]:
        """What `Index.info` gives."""
        facts = self.store.info() | self.store.description.facts() | {"ranker": self.pipeline().scoring.model.ranker}
        if density:
            first_forms = (form for _, packed in self.store.documents() for form in packing.forms_of(packed)[:1])
            spellings = (self.analyzer.normaliser.fold(form.letters) for form in first_forms)
            facts["neighbourhood_density"] = round(neighbourhood_density(spellings), 2)
        return facts


def _rules(store: IndexStore) -> object:
    return store.description.pack, store.description.word_classes


#: Held only to switch or close, never while an index is read. A fork waits for it, so a child never inherits it held.
_SWITCHING = threading.Lock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_SWITCHING.acquire, after_in_parent=_SWITCHING.release, after_in_child=_SWITCHING.release
    )


class Editions:
    """The edition in use, until it is closed."""

    def __init__(self, first: Edition) -> None:
        self._current: Edition | None = first

    def current(self) -> Edition:
        """The edition in use."""
        if (edition := self._current) is None:
            raise StoreError("this index is closed; open it again with byear.open")
        return edition

    def refresh(self) -> bool:
        """Switch to a rebuilt index, unless another thread has meanwhile closed this one or switched it."""
        old = self.current()
        if (store := old.store.reopened()) is old.store:
            return False
        self._switch(old, store)
        return True

    def keep_in_memory(self) -> None:
        """Read an index file, and each later one, into private memory, where nothing done to the file can reach it."""
        old = self.current()
        if isinstance(old.store, EmbeddedStore) and not old.store.private and os.path.exists(old.store.path):
            self._switch(old, EmbeddedStore(old.store.path, private=True))

    def _switch(self, old: Edition, store: IndexStore) -> None:
        new = Edition(store, old.options, old)
        with _SWITCHING:
            if self.current() is old:
                self._current = new

    def close(self) -> None:
        """Close the store, once."""
        with _SWITCHING:
            edition, self._current = self._current, None
        if edition:
            edition.store.close()
