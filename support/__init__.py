"""What knows nothing of words: errors, limits, atomic writes, compiling, and decoding and splitting files."""
