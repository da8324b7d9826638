"""Limits on input files. Each lies well above what real dictionaries need; docs/formats.md lists them."""

#: Characters in one entry, row or line. The largest Wiktionary entries have a few million.
MAX_ENTRY_SIZE = 16_000_000
#: Tags in one XML entry, and cells in one row.
MAX_TAGS = 500_000
MAX_CELLS = 20_000
#: Levels of XML elements or JSON values.
MAX_DEPTH = 100
#: Characters that one XML entity or default attribute value expands to.
MAX_ENTITY_SIZE = 10_000
#: XML entities that refer to other entities.
MAX_NESTED_ENTITIES = 1_000
#: Files that include one another in a chain.
MAX_INCLUDE_DEPTH = 8
#: Bytes in a Hunspell .aff, which is held whole. The largest have a few million.
MAX_AFFIX_FILE_SIZE = 50_000_000
#: A compressed file may always unpack to this many bytes, and beyond that to MAX_UNPACK_RATIO times its size.
FREE_UNPACK_SIZE = 32_000_000
MAX_UNPACK_RATIO = 200
