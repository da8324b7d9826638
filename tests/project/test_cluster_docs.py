"""The examples in docs/cluster.md run, on each engine."""

import json
import re
import shlex
from pathlib import Path

import elasticsearch
import pytest
from click.testing import CliRunner
from engines.fetch import ENGINES
from helpers.cluster_words import REAL

import byear
from byear.cli import main
from byear.plugin_config.cluster.connection import connect

PAGE = (Path(__file__).parents[2] / "docs" / "cluster.md").read_text("utf-8")


def run(*arguments):
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture
def examples(cluster_url, cluster_target):
    """The page's examples in one language, pointed at the node and at this test's names."""
    name = cluster_target.rpartition("/")[2]
    page = PAGE.replace("http://localhost:9200", cluster_url).replace("lessons", f"{name}-lessons")
    page = re.sub(r'(?<=["/])words\b', name, page)
    return lambda language: re.findall(f"```{language}\n(.*?)```", page, re.DOTALL)


def test_the_commands(examples, cluster_target, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    entries = "".join(f"<entry><form><orth>{entry.headword}</orth></form></entry>" for entry in REAL)
    Path("dictionary.xml").write_text(f"<TEI><text><body>{entries}</body></text></TEI>", "utf-8")
    _, found, mapping, query = (run(*shlex.split(line)[1:]) for line in "".join(examples("sh")).splitlines())
    assert "تَضْخِيم" in found.splitlines()[1]
    assert json.loads(mapping) == byear.cluster_mapping()
    assert json.loads(query) == byear.cluster_query("tabheem", "ar")
    assert run("export", "query", "tabheem", "--index", cluster_target) == query
    with connect(cluster_target) as cluster:
        answer = cluster.request("POST", f"/{cluster.name}/_search", json.loads(query))
    assert answer["hits"]["hits"][0]["_source"]["headword"] == "تَضْخِيم"


def test_the_python(examples, cluster_target):
    byear.build(REAL, cluster_target)
    with connect(cluster_target) as cluster:
        elastic = cluster.driver.engine == "elasticsearch"
        (server,) = {node["version"] for node in cluster.request("GET", "/_nodes/_local")["nodes"].values()}
    assert len(examples("python")) == 2
    # The second example makes calls of its own, which no client can do to an older server.
    for code in examples("python")[: 1 if elastic and int(server[0]) < elasticsearch.__version__[0] else 2]:
        exec(
            code.replace("opensearchpy", "elasticsearch").replace("OpenSearch", "Elasticsearch") if elastic else code,
            {},
        )


def test_the_page_lists_the_tested_versions():
    listed = re.findall(r"^\| (OpenSearch|Elasticsearch) \| (.*?) \|", PAGE, re.MULTILINE)
    assert {(product.lower(), version) for product, versions in listed for version in versions.split(", ")} == {
        engine[:2] for engine in ENGINES.values()
    }


def test_a_query_needs_no_index_when_the_script_tells_the_language(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exported = run("export", "query", "تدخيم", "--field", "title.sounds", "--size", "5")
    assert json.loads(exported) == byear.cluster_query("تدخيم", "ar", field="title.sounds", size=5)
