"""Real Elasticsearch and OpenSearch nodes on loopback, fetched with Maven."""
