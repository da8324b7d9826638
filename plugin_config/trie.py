"""The layout of the embedded store's tries: `NODE` uint32 values a node, in breadth-first order.

A node's children are `COUNT` nodes from `FIRST`. Every word ends in a `$` node, for which they are postings.
`BELOW` holds the least rarity of the words below in its low half, and their least form cost in its high half.
"""

CHAR, FIRST, COUNT, BELOW = range(4)
NODE = 4
#: The nodes start with one root for each field, in this order.
FIELD_NAMES = ("letters", "phones")
