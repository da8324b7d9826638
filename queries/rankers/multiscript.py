"""MultiScript (Zhang et al. 2017): the query is read as phones, and phones are compared by their features."""

from byear.analyzers.languages.pack import Pack
from byear.queries.rankers.multiscript_scripts import scripts
from byear.queries.rankers.multiscript_training import fit
from byear.queries.scoring.model import Model
from byear.queries.training.corpus import Corpus


def default(pack: Pack) -> Model:
    """The untrained ranker, in which every feature and every insertion or deletion weighs 1."""
    scorers = {style: script.scorer(script.untrained()) for style, script in scripts(pack).items()}
    return Model("multiscript", pack.code, scorers, prior=False)


def train(start: Model, corpus: Corpus) -> Model:
    """Learn the weights of each style of query that the corpus has."""
    model = start
    for style, script in scripts(corpus.analyzer.pack).items():
        examples = [example for example in corpus.examples if start.style(example.query.style) == style]
        if examples:
            model = fit(model, style, script, corpus.having(examples))
    return model
