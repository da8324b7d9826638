"""Writing a dictionary to Elasticsearch or OpenSearch."""
