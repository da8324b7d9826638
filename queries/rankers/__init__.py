"""The named rankers.

Each is a module here with `default(pack) -> Model`. One that can learn also has
`train(start: Model, corpus: Corpus) -> Model`. A ranker's trained model for a language, if one ships, is
`data/<ranker>.<language>.json.gz`, and takes the place of its `default`.
"""

NAMES = ("auto", "levenshtein", "multiscript", "confusion", "noisy-channel")
