"""What every reader uses: the file being read, the entry being gathered, and the cleaning of its values."""
