"""Dictionary files to stores: readers, expansion into documents, and writers."""
