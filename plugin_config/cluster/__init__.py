"""An index on Elasticsearch or OpenSearch: its fields and settings, and the connection to it."""
