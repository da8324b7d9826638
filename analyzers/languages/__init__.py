"""The language packs, and which of them serves a language."""
