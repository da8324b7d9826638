"""Find a dictionary word from how it sounded."""
