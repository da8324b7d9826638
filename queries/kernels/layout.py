"""Where things lie in the flat arrays that kernels take. `tables.py` writes these layouts."""

#: Costs are whole numbers of this fraction of 1.
SCALE = 100
#: The cost of what cannot be. Sums stop at it.
NEVER = 0xFFFF
#: The most dictionary symbols, and the most typed characters, in one rule.
MAX_INTENDED, MAX_TYPED = 3, 4
#: An n-best list is a query's readings end to end, each `<cost>^text$`. The cost is a character, counted from here.
READING = 0x100000
#: Pads a reading, so that the next one starts a vector.
FILLER = 0x10FFFF

# A table is one int32 array. It starts with this header, whose last seven items are offsets into the same array.
ALPHABET, GRAMS, SUBSTITUTE, INSERT, SYMBOLS, BITS, DELETES, GRAM_TRIE, TYPED_TRIE, TYPED_NODES, RULES = range(11)
TABLE_HEADER = 11
# BITS has each symbol's bit in a trie node's set of characters.
# SYMBOLS maps a code point, capped at 0xFFFF, to a symbol. A gram is up to three symbols; a symbol is its own gram.
NO_GRAM, UNKNOWN, START_SYMBOL, END_SYMBOL = range(4)
# Each typed string is a node of TYPED_NODES. Its rules, then its prefixes, are (gram, cost) pairs in RULES.
# Rules of one symbol come first, the cheapest first.
# A prefix is the start of a longer rule's gram, with the least cost of any such rule.
FIRST_RULE, FIRST_PREFIX, CHEAPEST, INSERTED = range(4)
TYPED_NODE = 4

# A scorer is one int32 array too: this header, then a table for each of the two fields, then any affixes.
(
    PRIOR_WEIGHT,
    FIRST_LETTER,
    LAST_LETTER,
    VARIANT_WEIGHT,
    SHORTLIST,
    MARGIN,
    RETRY_ABOVE,
    EAR_COST,
    EAR_WEIGHT,
    EAR_LETTERS,
    SPELLED_PRIOR,
    CLASSES,
    CHAINS_AT,
    INFLECTED,
    DISAGREEING,
    USAGE_WEIGHT,
    REPEATED,
    REPEATED_TIES,
    ATTESTED,
    UNFINISHED,
    UNTYPED,
    KIND_COSTS,
) = range(22)
FIELDS = KIND_COSTS + 16
# For each field: where its table starts (0 for none) and how its trie is searched. Then for affixes: its table with
# every rule reversed, how badly an affix may be misheard, and its tries of prefixes and of reversed suffixes.
TABLE_AT, SHARE, BUDGET, HEURISTIC, LOOKAHEAD, SLACK, MIRROR_AT, REACH, AFFIX_TRIES = range(9)
FIELD = AFFIX_TRIES + 2
SCORER_HEADER = FIELDS + 2 * FIELD

# A chain of affixes has its cost, class and key; 1 if it means something; its marks; and where its text for each
# field starts, which ends with a 0.
# Chains 2c and 2c + 1 are the empty prefix and suffix of class c, and cost `NEVER` if it must have one.
CHAIN_COST, CHAIN_CLASS, CHAIN_KEY, MEANINGFUL, GIVES, NEEDS, BARS, CHAIN_TEXTS = range(8)
CHAIN = CHAIN_TEXTS + 2
# A trie of affixes is its nodes in depth-first order, and then a depth of 0. `SKIP` is where the node after a node's
# last descendant is, and `ENDING` how many chains end at it. Their numbers follow.
DEPTH, AFFIX_CHAR, SKIP, ENDING = range(4)
AFFIX_NODE = 4

# A hit is one int64 that sorts best first: cost, then rarity, then the entry's place.
COST_SHIFT, RARITY_SHIFT = 42, 28
#: The bits of the entry's place.
ENTRY = (1 << RARITY_SHIFT) - 1
NO_HIT = (1 << 63) - 1
