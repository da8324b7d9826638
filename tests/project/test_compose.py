"""docker-compose.yml is valid and agrees with the rest of the project. Nothing here runs Docker."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from engines.fetch import ENGINES

ROOT = Path(__file__).parents[2]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def test_it_meets_the_compose_specification():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", "docker-compose.yml"]
    done = subprocess.run(check, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("product", ["opensearch", "elasticsearch"])
def test_a_profile_serves_the_demo_from_a_tested_engine(product):
    engine, demo = (service for service in SERVICES.values() if service["profiles"] == [product])
    assert engine["image"].split(":")[1] in {known.version for known in ENGINES.values() if known.product == product}
    assert demo["environment"]["BYEAR_INDEX"] == f"http://{product}:9200/words"
    assert demo["depends_on"] == {product: {"condition": "service_healthy"}}
    for service in (engine, demo):
        assert service["healthcheck"]["test"]
        assert [port.split(":")[0] for port in service["ports"]] == ["127.0.0.1"]


def test_the_image_is_made_from_files_that_exist():
    scripts = re.findall(r"/src/(\S+)", (ROOT / "Dockerfile").read_text())
    assert scripts
    assert all((ROOT / script).exists() for script in scripts)
