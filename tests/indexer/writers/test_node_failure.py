"""A node that dies in the middle of a build."""

import pytest
from engines.fixtures import node_or_skip
from helpers.editions import build, documents, indices, served

from byear.support.errors import ClusterError


def test_nothing_is_lost_when_the_node_stops_midway(short_waits):
    with node_or_skip("opensearch-2") as node:
        target = f"{node.url}/words"
        build(target, documents(10, 1))
        with pytest.raises(ClusterError, match="cannot reach the cluster"):
            build(target, documents(2500, 2, midway=node.kill))
        node.start()
        assert served(target) == {1: 10}
        assert len(indices(target)) == 2
        build(target, documents(5, 3))
        assert served(target) == {3: 5}
        assert len(indices(target)) == 1
