"""Text to sounds: normalising, IPA, variants, sound keys and the text corrector."""
