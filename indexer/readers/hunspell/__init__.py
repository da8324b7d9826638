"""Hunspell's spelling dictionaries, each a .dic file of words and an .aff file of rules."""
