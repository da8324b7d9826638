# The demo on one node of either engine, served at http://127.0.0.1:8000:
#
#   docker compose --profile opensearch up
#   docker compose --profile elasticsearch up
#
# Security is off, so every port is published on loopback only.

x-engine: &engine
  ports: ["127.0.0.1:9200:9200"]
  healthcheck:
    test: ["CMD", "curl", "-fs", "http://localhost:9200/_cluster/health?wait_for_status=yellow&timeout=2s"]
    interval: 5s
    timeout: 5s
    retries: 36

x-demo: &demo
  build: .
  init: true
  ports: ["127.0.0.1:8000:8000"]
  command: ["sh", "-c", "index build dictionary.xml && exec index serve --host 0.0.0.0"]
  healthcheck:
    test: ["CMD", "python", "-c", "import urllib.request; urllib.request.urlopen('http://localhost:8000/health')"]
    interval: 5s
    timeout: 5s
    start_period: 180s

services:
  opensearch:
    <<: *engine
    profiles: [opensearch]
    image: opensearchproject/opensearch:2.19.6
    environment:
      discovery.type: single-node
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      DISABLE_SECURITY_PLUGIN: "true"
      OPENSEARCH_JAVA_OPTS: -Xms1g -Xmx1g
    volumes: ["opensearch:/usr/share/opensearch/data"]

  demo-opensearch:
    <<: *demo
    profiles: [opensearch]
    environment:
      BYEAR_INDEX: http://opensearch:9200/words
    depends_on:
      opensearch: {condition: service_healthy}

  elasticsearch:
    <<: *engine
    profiles: [elasticsearch]
    image: elasticsearch:9.2.0
    environment:
      discovery.type: single-node
      xpack.security.enabled: "false"
      ES_JAVA_OPTS: -Xms1g -Xmx1g
    volumes: ["elasticsearch:/usr/share/elasticsearch/data"]

  demo-elasticsearch:
    <<: *demo
    profiles: [elasticsearch]
    environment:
      BYEAR_INDEX: http://elasticsearch:9200/words
    depends_on:
      elasticsearch: {condition: service_healthy}

volumes:
  opensearch:
  elasticsearch:
