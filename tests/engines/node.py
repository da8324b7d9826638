"""Start and stop real nodes."""

import contextlib
import hashlib
import json
import os
import shutil
import socket
import ssl
import subprocess
import tempfile
import time
import urllib.request
import zipfile
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from engines.fetch import ENGINES, HERE, fetch, find_jdk

#: A test node lives for seconds, so starting fast matters more than peak speed.
_QUICK_START = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
]
_START_SECONDS = 240
#: Runs a command, and kills its process group when standard input closes: a node never outlives its starter.
_TETHER = ["sh", "-c", 'exec 3<&0; (cat <&3 >/dev/null; kill -KILL 0) & exec "$@" </dev/null', "sh"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Node:
    """A node with its data in a temporary folder, running for the length of a `with` block.

    With a `password`, an Elasticsearch node speaks TLS under `ca_file` and asks for it. Its users are "admin"
    and one for each of `roles`, which maps a name to the privileges that it has.
    """

    def __init__(self, name, *, port=None, heap="512m", quick=True, password=None, roles=None, discovery=None):
        self.engine = ENGINES[name]
        self.jdk = find_jdk(self.engine)
        self.files = fetch(self.engine)
        self.port = port or free_port()
        self.url = f"{'https' if password else 'http'}://127.0.0.1:{self.port}"
        self.password = password
        self.roles = roles or {}
        self.discovery = discovery or {"transport.port": 0, "discovery.type": "single-node"}
        self.java_options = [f"-Xms{heap}", f"-Xmx{heap}", *(_QUICK_START if quick else ["-XX:+UseG1GC"])]
        # Elasticsearch does not run as root.
        self.user = "nobody" if self.engine.product == "elasticsearch" and os.geteuid() == 0 else None
        self.process = None

    def __enter__(self):
        self.home = Path(tempfile.mkdtemp(prefix="byear-node-"))
        self.ca_file = self.home / "config" / "ca.pem"
        try:
            self._install()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.kill()
        shutil.rmtree(self.home)

    def start(self):
        """Start, or start again on the same data and port, and wait until the node serves."""
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                raise RuntimeError(f"port {self.port} is in use")
        if self.engine.product == "opensearch":
            classes = ["-cp", self.files / "*", HERE / "OpenSearchNode.java"]
            command = [self.jdk / "bin" / "java", *self.java_options, *classes, self.home]
        else:
            command = [self.home / "bin" / "elasticsearch"]
        log = self.home / "output.log"
        environment = {"PATH": os.defpath, "ES_JAVA_HOME": str(self.jdk), "ES_TMPDIR": str(self.home / "tmp")}
        environment["CLI_JAVA_OPTS"] = " ".join(_QUICK_START)  # Elasticsearch's launcher is a JVM too
        with log.open("w") as output:
            self.process = subprocess.Popen(
                [*_TETHER, *command],
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=output,
                cwd=self.home,
                user=self.user,
                env=environment,
                start_new_session=True,
            )
        deadline = time.monotonic() + _START_SECONDS
        while not self._serving():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{self.engine.product} did not start:\n{log.read_text()[-4000:]}")
            time.sleep(0.2)

    def kill(self):
        """Stop at once, as a power cut would."""
        if self.process:
            self.process.communicate()

    def _serving(self):
        request = urllib.request.Request(f"{self.url}/_cluster/health?wait_for_status=yellow&timeout=1s")
        context = None
        if self.password:
            request.add_header("Authorization", "Basic " + b64encode(f"admin:{self.password}".encode()).decode())
            context = ssl.create_default_context(cafile=self.ca_file)
        try:
            urllib.request.urlopen(request, timeout=5, context=context).close()
        except OSError:
            return False
        return True

    def _install(self):
        config = self.home / "config"
        config.mkdir()
        for folder in ("tmp", "plugins", "logs"):
            (self.home / folder).mkdir()
        settings = {
            "network.host": "127.0.0.1",
            "http.port": self.port,
            **self.discovery,
            "node.attr.zone": "a",
            "cluster.routing.allocation.disk.threshold_enabled": False,
        }
        if self.engine.product == "elasticsearch":
            self._unzip()
            (config / "jvm.options").write_text("\n".join([*self.java_options, "-Djava.io.tmpdir=${ES_TMPDIR}"]))
            settings |= self._secure(config) if self.password else {"xpack.security.enabled": False}
        lines = [f"{key}: {json.dumps(value)}\n" for key, value in settings.items()]
        (config / f"{self.engine.product}.yml").write_text("".join(lines))
        if self.user:
            for path in [self.home, *self.home.rglob("*")]:
                shutil.chown(path, self.user)

    def _unzip(self):
        with zipfile.ZipFile(next(self.files.glob("*.zip"))) as archive:
            for member in archive.infolist():
                member.filename = member.filename.partition("/")[2]
                if member.filename and not member.is_dir():
                    os.chmod(archive.extract(member, self.home), 0o755)

    def _secure(self, config):
        import trustme

        authority = trustme.CA()
        authority.cert_pem.write_to_path(self.ca_file)
        certificate = authority.issue_cert("127.0.0.1")
        certificate.private_key_pem.write_to_path(config / "node.key")
        certificate.cert_chain_pems[0].write_to_path(config / "node.pem")
        salt = os.urandom(32)
        digest = hashlib.pbkdf2_hmac("sha512", self.password.encode(), salt, 10000, 32)
        hashed = f"{{PBKDF2}}10000${b64encode(salt).decode()}${b64encode(digest).decode()}"
        members = {"superuser": "admin", **{name: name for name in self.roles}}
        (config / "users").write_text("".join(f"{user}:{hashed}\n" for user in members.values()))
        (config / "users_roles").write_text("".join(f"{role}:{user}\n" for role, user in members.items()))
        (config / "roles.yml").write_text("".join(f"{name}: {json.dumps(role)}\n" for name, role in self.roles.items()))
        return {
            "xpack.security.enabled": True,
            "xpack.security.http.ssl.enabled": True,
            "xpack.security.http.ssl.key": "node.key",
            "xpack.security.http.ssl.certificate": "node.pem",
        }


class Nodes(list):
    """One cluster of several nodes, running for the length of a `with` block. `url` names them all."""

    def __init__(self, name, count):
        ports = set()
        while len(ports) < 2 * count:
            ports.add(free_port())
        transport = {f"node-{number}": ports.pop() for number in range(count)}
        shared = {
            "discovery.seed_hosts": [f"127.0.0.1:{port}" for port in transport.values()],
            "cluster.initial_master_nodes": list(transport),
        }
        super().__init__(
            Node(name, port=ports.pop(), discovery={"node.name": node, "transport.port": port, **shared})
            for node, port in transport.items()
        )
        self.url = "http://" + ",".join(f"127.0.0.1:{node.port}" for node in self)

    def __enter__(self):
        with contextlib.ExitStack() as stack:
            # No node serves until most of them have started.
            with ThreadPoolExecutor(len(self)) as pool:
                list(pool.map(stack.enter_context, self))
            self._running = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._running.close()
