"""Text as letters: normalising and romanising."""
