"""The layout of an index file."""
