"""Bases for test classes that run on every store. A class names its `dictionaries`, and gets them as `indexes`."""

import contextlib
import secrets

import pytest

import byear
from byear.plugin_config.cluster.connection import connect


class _OnAStore:
    @pytest.fixture(scope="class")
    @classmethod
    def indexes(cls, place):
        with contextlib.ExitStack() as stack:
            opened = {}
            for name, (entries, options) in cls.dictionaries.items():
                target, layout = place(name)
                byear.build(entries, target, **options, **layout)
                opened[name] = stack.enter_context(byear.open(target))
            yield opened


class OnAFile(_OnAStore):
    @pytest.fixture(scope="class")
    @classmethod
    def place(cls, tmp_path_factory):
        return lambda name: (tmp_path_factory.mktemp("behaviour") / f"{name}.byear", {})


class OnACluster(_OnAStore):
    shards = 1

    @pytest.fixture(scope="class")
    @classmethod
    def place(cls, cluster_url):
        prefix = f"byear-test-{secrets.token_hex(4)}"
        yield lambda name: (f"{cluster_url}/{prefix}-{name}", {"shards": cls.shards})
        with connect(f"{cluster_url}/{prefix}") as cluster:
            for index in cluster.request("GET", f"/{prefix}*/_alias"):
                cluster.request("DELETE", f"/{index}")
