"""The engines under test, the JDK for each, and their files."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
CACHE = HERE.parents[1] / ".cache" / "engines"
_DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1"


class Engine(NamedTuple):
    product: str
    version: str
    oldest_java: int


ENGINES = {
    "opensearch-1": Engine("opensearch", "1.3.20", 11),
    "opensearch-2": Engine("opensearch", "2.19.6", 17),
    "opensearch-3": Engine("opensearch", "3.9.0", 21),
    "elasticsearch-7": Engine("elasticsearch", "7.17.29", 11),
    "elasticsearch-8": Engine("elasticsearch", "8.19.6", 17),
    "elasticsearch-9": Engine("elasticsearch", "9.2.0", 21),
}


class MissingToolError(Exception):
    """This machine lacks what an engine needs."""


def find_jdk(engine):
    """The oldest JDK that is new enough, among $JAVA_HOME, the one on the path and those installed beside them."""
    known = [Path(os.environ["JAVA_HOME"])] if os.environ.get("JAVA_HOME") else []
    if java := shutil.which("java"):
        known.append(Path(java).resolve().parents[1])
    found = []
    for home in {sibling.resolve() for jdk in known for sibling in jdk.parent.glob("*")}:
        if os.access(home / "bin" / "javac", os.X_OK) and os.access(home / "release", os.R_OK):
            version = re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text())
            if version and int(version[1]) >= engine.oldest_java:
                found.append((int(version[1]), home))
    if not found:
        raise MissingToolError(f"{engine.product} {engine.version} needs a JDK, Java {engine.oldest_java} or later")
    return min(found)[1]


def fetch(engine):
    """The folder that holds the engine's jars or its zip file. Downloads once."""
    folder = CACHE / f"{engine.product}-{engine.version}"
    if folder.exists():
        return folder
    if not shutil.which("mvn"):
        raise MissingToolError(f"fetching {engine.product} needs Maven (mvn)")
    CACHE.mkdir(parents=True, exist_ok=True)
    if engine.product == "opensearch":
        version = [f"-Dengine={engine.version}", f"-Dmajor={engine.version.partition('.')[0]}"]
        goal = ["-f", HERE / "pom.xml", f"{_DEPENDENCY_PLUGIN}:copy-dependencies", *version]
    else:
        artifact = f"org.elasticsearch.distribution.integ-test-zip:elasticsearch:{engine.version}:zip"
        goal = [f"{_DEPENDENCY_PLUGIN}:copy", f"-Dartifact={artifact}"]
    with tempfile.TemporaryDirectory(dir=CACHE) as work:
        draft = Path(work, "files")
        done = subprocess.run(
            ["mvn", "-B", "-q", *goal, f"-DoutputDirectory={draft}"], cwd=work, capture_output=True, text=True
        )
        if done.returncode:
            raise RuntimeError(f"Maven could not fetch {engine.product} {engine.version}:\n{done.stdout}{done.stderr}")
        if not folder.exists():
            draft.rename(folder)
    return folder
