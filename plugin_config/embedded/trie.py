"""The layout of the embedded store's tries: `NODE` uint32 values a node, in breadth-first order.

A node's children are the `COUNT` nodes from `FIRST`. A word ends in a `$` node, where the two locate its postings.
`BELOW` holds the least rarity of the words below in its low half, and their least form cost in its high half.
`CHARS_LOW` and `CHARS_HIGH` are the set of characters that those words have after the node.
"""

CHAR, FIRST, COUNT, BELOW, CHARS_LOW, CHARS_HIGH = range(6)
NODE = 6
#: A character is bit `code point % CHAR_BITS` of a set. This keeps the letters of any one alphabet apart.
CHAR_BITS = 61
#: The nodes start with one root for each field, in this order, for word class 0 and then for each further class.
FIELD_NAMES = ("letters", "phones")
