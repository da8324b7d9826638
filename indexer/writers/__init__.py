"""A writer for each store."""
