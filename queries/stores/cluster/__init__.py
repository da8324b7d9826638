"""Finding candidates on Elasticsearch or OpenSearch."""
