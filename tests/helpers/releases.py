"""Put what an earlier release stored on a cluster."""

import json

from byear.plugin_config.cluster.connection import connect


def load(target, body, documents, index=None):
    with connect(target) as cluster:
        cluster.request("PUT", f"/{index or cluster.name}", body)
        for name, source in documents.items():
            cluster.request("PUT", f"/{cluster.name}/_doc/{name}", source)
        cluster.request("POST", f"/{cluster.name}/_refresh")


def load_released_index(folder, target, **description):
    """Only its name changes, so that tests do not meet."""
    stored, name = json.loads((folder / "cluster.json").read_text("utf-8")), target.rpartition("/")[2]
    mark = stored["mappings"]["_meta"]["byear"]
    mark["index"] = stored["index"].replace("released", name)
    if description:
        mark["description"] = json.dumps(json.loads(mark["description"]) | description)
    body = {"mappings": stored["mappings"], "aliases": {name: stored["aliases"]["released"]}}
    load(target, body, stored["documents"], mark["index"])
