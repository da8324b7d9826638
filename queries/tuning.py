"""The constants that steer a search, in one place, so that they can be seen and refitted together.

Each is read when it is used, so a script can set any of them before it opens an index, and measure the effect. They
were chosen on the dev sets. What differs between rankers and languages is in each model instead (`scoring/model.py`),
and a cluster's fitted weights are in `stores/cluster/data/`. A cost in nats is multiplied by the temperature.
"""

#: Confidence is shared among this many of the best hits, the rivals, however many were asked for.
RIVALS = 10


class Search:
    """How a scorer's own search effort is changed for some searches."""

    #: The most alignment cells that one walk may fill, and that all the walks for the words of one phrase may.
    cells, cells_of_a_phrase = 700_000, 2_400_000
    #: Without the word prior, the margin grows by this share, as rare words are no longer out of the way.
    without_prior = 0.5
    #: The narrow beam for the pieces of a phrase: its budget, its shortlist and its share of the usual margin.
    narrow_budget, narrow_shortlist, narrow_margin = 1500, 12, 0.5
    #: Its heuristic grows by this power of the factor by which its budget was cut.
    narrow_heuristic = 0.13


class Inflection:
    """Costs of affixes that are the same for every scorer."""

    #: An affix may be misheard by at most this share of what it costs to lose a sound outright.
    reach = 0.6
    #: The cost of a prefix and a suffix whose marks disagree, such as the article with a possessive.
    disagreeing = 4.0
    #: What affixes and guessed stems cost under a ranker whose method knows nothing of them.
    unmodelled = 6.0


class Confidence:
    """How hits share the confidence. Costs are in nats."""

    #: The exact matches together are this many times as likely as another hit that costs nothing.
    exact_odds = 1e5
    #: Among exact matches, the cost of lacking a mark that was typed, and of any other difference from the query.
    missing_mark, not_as_typed = 6.0, 1.0
    #: An inflected word that is spelled just as typed counts as an exact match too, at this further cost. It stops
    #: counting once it costs the second figure more than the exact match, and never counts for more than that less.
    inflected, inflected_within = 1.0, 5.0
    #: A rival that costs at most this much more than the best keeps its place, whatever a longer list finds.
    likely_within = 5.3
    #: In the scorer's own units: the cost of each accent that a headword lacks, where an accent may be a tone.
    missing_accent = 0.6


class Start:
    """Taking the query as the start of a word. Costs are in nats."""

    #: The cost of being unfinished, of each letter still to come, and of a prefix beyond its usual cost.
    unfinished, untyped, prefix = 0.5, 0.03, 3.5
    #: In the scorer's own units: the least that a homograph of a better hit pays in a list of completions.
    repeated = 3.0
    #: Many words start alike, so a walk takes at least this many. A hundred would gain 0.2 of top-10 at most.
    shortlist = 60


class Phrase:
    """Splitting the query into words. Costs are in nats."""

    #: The cost of each word, and of a space inside a word.
    word, join = 4.0, 4.0
    #: The cost of a space after a proclitic, such as "el", in place of that. It is a gain, as those seldom stand alone.
    clitic_join = -2.0
    #: The most that a proclitic adds to the cost of the word after it.
    clitic = 6.0
    #: A proclitic's prefixes cost at most the first figure in the pack, and it may be misheard by the second. It is
    #: taken for a free function word that costs less than the third.
    clitic_chain, clitic_misheard, function_word = 4.0, 2.9, 2.3
    #: The cost of a cut where there is no space, and what that costs more in a query that has spaces elsewhere.
    cut, cut_despite_spaces = 1.5, 3.0
    #: A typed word that costs less than this is not cut, as no two words would cost less.
    whole = 13.0
    #: What each letter adds to that for a word in no dictionary, and for a run of letters too long to be one word.
    unknown_letter, letter_of_no_word = 2.5, 3.2


class Glosses:
    """Taking the query as a gloss. Costs are in nats."""

    #: The cost of a meaning that has the query's stems but not its words, and of one with a remark in brackets.
    inflected, aside = 3.0, 0.3
    #: What the first costs more if the meaning is no shorter than the query, as it is then seldom the query's lemma.
    derived = 1.0
    #: The cost of a meaning with more words than the query, and of each doubling of the words that it adds.
    longer, each_more = 5.0, 0.5
    #: The cost of having the query's words in another order or only in brackets, and of lacking each of them.
    scattered, missing = 1.0, 6.0
    #: What lacking the query's rarest word costs more, so that "look for" finds "look" before "for".
    missing_rarest = 4.0
    #: The weights of the log of a meaning's place among the entry's meanings, and of the entry's rarity.
    later, rarity = 0.35, 0.9
    #: The cost of a capital in only one of the query and the gloss.
    capital = 1.5
    #: What a capital in only the gloss costs more, if the glosses also have the query in another spelling.
    respellable_name = 2.5
    #: The cost of not being a verb when the query starts with "to", or of being one when it starts with an article.
    other_part = 2.0
    #: The cost of meaning a synonym of the query, as "large" is of "big". Synonyms are the other meanings of the best
    #: `synonym_sources` entries, and at most `synonyms` of them are looked up.
    synonym, synonym_sources, synonyms = 6.0, 3, 6
    #: The cost at which a hit is as likely as that no entry is meant.
    null_cost = 9.0
    #: The most candidates to take from one look-up, unless more hits are asked for.
    shortlist = 80
    #: The cost of another accepted spelling, and of a space that only one of the query and the gloss has.
    respelled, compound = 0.5, 1.0
    #: The cost of a typo; and beyond that, of a second one, of a wrong first letter, and of a letter that only one of
    #: the two words has anywhere.
    typo, second_typo, first_letter, other_letters = 3.0, 2.5, 1.5, 1.0
    #: The fewest letters of a word that may have one typo, and two.
    one_typo, two_typos = 4, 8
    #: The most corrections to look up, and the most words of a query that is corrected.
    corrections, longest_corrected = 4, 4
    #: Words cost `rare` for each unit by which their Zipf frequency is below `common`, up to `rarest` units. One that
    #: is no real word of the gloss language counts as `not_real` units rarer.
    rare, common, rarest, not_real = 1.5, 4.0, 3.0, 1.0
    #: What a typo or an unfinished meaning costs more when the query may also be a word as it sounded.
    guessed = 1.5
    #: The cost of being unfinished, and of each letter still to come.
    unfinished, untyped = 2.0, 0.1
    #: The cost of going on from what is already a gloss's word, and the least that this falls to if that word is rarer
    #: than its completions.
    finished, finished_but_rare = 4.0, 1.0
    #: The cost of each byte that a start is short of `telling_start`. Bytes let one Chinese character count as three.
    short_start, telling_start = 0.7, 5
    #: The cost of each unit of Zipf frequency by which a completion is rarer than the commonest.
    rarer_completion = 1.5
    #: How many completions to look up for the rivals, how many if the query is already a gloss's word, and the most for
    #: a longer list.
    completions, completions_of_a_word, most_completions = 4, 2, 30
    #: Where sounds share the list, a rival costs at most this much more than the best of its way.
    within = 4.5


class Answering:
    """Giving one answer. Scores are the second stage's, in nats, and the null hypothesis scores 0."""

    #: The second stage weighs the matches that cost at most this much more than the best of their way.
    within = 6.0
    #: To save time, a way is tried only if the best score so far is above some figure: one for completions, one for
    #: phrases, and one for cutting a query that has no spaces and is no set phrase.
    complete_above, phrase_above, cut_above = -5.0, -8.0, -3.0
    #: A query without spaces needs this many letters to be taken as a phrase.
    shortest_unspaced = 6
    #: How badly a set phrase may be misheard, for each letter typed.
    set_phrase_misheard = 1.2
    #: The chance from which the first hit's meaning is sure, and that from which the query is taken for no word.
    sure, nothing = 0.6, 0.7
    #: The least chance that a hit's cost shows.
    least_chance = 1e-6


class Shortlist:
    """The query that asks a cluster for candidates."""

    #: The weight of commonness when the word prior is off, and only breaks ties.
    prior_as_tie_break = 0.1
    #: Turns the cost of a reading or a stem into minus the log of its chance.
    reading_weight = 0.4
    #: A key or a token with less than this chance is not worth a clause or neighbours of its own.
    least_chance = 0.08
    #: The most stems of a query to consider, and the most that their affixes may cost.
    stems, dearest_stem = 24, 12.0
    #: Of two stems that differ only in a vowel at one end, the shorter is used unless it costs this much more.
    shorter_stem = 2.5
    #: The chance given to a pair of letters that only a stem of the query has, at one of its ends.
    stem_end = 0.5
    #: The shortlist grows by this factor if affixes of `affix_letters` letters or more cost less than `cheap_affixes`.
    more_for_affixes, affix_letters, cheap_affixes = 1.8, 3, 3.5
    #: For the start of a word: how much more the start of an outline is worth than that of a skeleton.
    begun_outline = 1.0
    #: For a piece of a phrase: what each consonant is worth, where being ten times commoner is worth 1.
    piece_consonant = 1.2


class Inversion:
    """Turning a channel round, from what was typed to the sounds that may have been meant."""

    #: How often a phone that the pack does not list is meant, against 1 for one that it does. A pack with a script of
    #: its own lists all of its sounds, and so has the first figure.
    foreign, unlisted = 0.02, 0.3
    #: How much less often each further sound of a run is meant.
    each_further_sound = 0.3
    #: The weight of a typed vowel that stands for no sound.
    stray_vowel = 0.3
    #: The weight of reading a group such as "sh" as two sounds, and of so reading a doubled letter.
    apart, doubled = 0.12, 0.3
    #: The weight that a group of letters needs to be read as one, and the chance that a pair of sounds needs to count.
    least_group, least_pair = 0.03, 0.02
    #: The least share of a typed letter that a sound needs. A letter such as d stands for several, which thins each.
    least_sound = 0.005
    #: A key is dropped at this share of the likeliest one's chance, which leaves room for two misheard sounds.
    least_key = 0.002
    #: How often a word's last consonant is an ending that the headword does not have.
    ending = 0.15
    #: Chances are raised to this power, which flattens them, as one listener's habits are not the average of all.
    smoothing = 0.75
    #: A consonant counts as heard if a typed letter stands for it this often.
    clear = 0.3
