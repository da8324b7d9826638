"""Where candidates come from: an index file, or a cluster."""
