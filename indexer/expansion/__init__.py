"""Entries into documents: the language, the forms and the word prior."""
