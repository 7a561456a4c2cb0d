"""Real Maven distributions, a probe extension for them, and a loopback repository server."""

import contextlib
import fcntl
import functools
import hashlib
import http.server
import os
import shutil
import subprocess
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import urlsplit

CACHE = Path(os.environ.get("MAVEN_ORACLE_CACHE", Path.home() / ".cache/maven-oracle")).absolute()
JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss2m"
RUNS_PER_JVM = 150  # Each run leaves classes and threads behind.
RELEASES = ["3.6.3", "3.8.9", "3.9.16", "3.10.2", "4.0.0-rc-6"]


def noon_zone() -> str:
    """Returns a time zone in which it is about noon, so that no test of the `daily` policy runs near midnight."""
    return f"Etc/GMT{datetime.now(UTC).hour - 12:+d}"


def home(version: str) -> Path:
    """Returns the folder of that Maven version, which is downloaded from Maven Central on first use."""
    target = CACHE / f"apache-maven-{version}"
    if not target.exists():
        download(version, target)
    return target


def download(version: str, target: Path) -> None:
    with fetching(target) as (scratch, fetch):
        fetch("copy", f"-Dartifact=org.apache.maven:apache-maven:{version}:tar.gz:bin", f"-DoutputDirectory={scratch}")
        subprocess.run(["tar", "xf", f"{target.name}-bin.tar.gz"], cwd=scratch, check=True)


def libraries(coordinate: str) -> Path:
    """Returns a folder with that library and its dependencies, which are downloaded from Central on first use."""
    target = CACHE / coordinate.replace(":", "-")
    if not target.exists():
        with fetching(target) as (scratch, fetch):
            names = "<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>"
            needed = f"<dependencies><dependency>{names.format(*coordinate.split(':'))}</dependency></dependencies>"
            own = f"<modelVersion>4.0.0</modelVersion>{names.format('g', 'a', '1')}"
            (scratch / "pom.xml").write_text(f"<project>{own}{needed}</project>")
            fetch("copy-dependencies", f"-DoutputDirectory={scratch / target.name}")
    return target


@contextlib.contextmanager
def fetching(target: Path) -> Iterator[tuple[Path, Callable[..., None]]]:
    """Yields a temporary folder, and a function that runs the dependency plugin with the `mvn` on PATH.

    ~/.m2 is not used. Afterwards, the entry of that folder with the name of `target` is renamed to `target`, so
    `target` is either complete or absent.
    """
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="download-", dir=CACHE) as scratch:

        def fetch(goal: str, *flags: str) -> None:
            plugin = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1"
            command = ["mvn", "-B", "-q", f"{plugin}:{goal}", *flags, f"-Dmaven.repo.local={CACHE}/repository"]
            options = f"{JVM} {os.environ.get('MAVEN_OPTS', '')} -Duser.home={scratch}"
            subprocess.run(command, cwd=scratch, env=os.environ | {"HOME": scratch, "MAVEN_OPTS": options}, check=True)

        with (CACHE / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)  # Downloads share one local repository.
            yield Path(scratch), fetch
            if not target.exists():  # Otherwise another process has already downloaded it.
                Path(scratch, target.name).rename(target)


@functools.cache
def probe_jar() -> Path:
    """Compiles the Java files of this folder against the oldest Maven version, so that all five can load them."""
    sources = sorted(Path(__file__).parent.glob("*.java"))
    digest = hashlib.sha1(b"".join(source.read_bytes() for source in sources)).hexdigest()
    jar = CACHE / f"probe-{digest[:12]}.jar"
    if not jar.exists():
        oldest = home(RELEASES[0])
        with tempfile.TemporaryDirectory(prefix="probe-", dir=CACHE) as scratch:
            classes = Path(scratch, "classes")
            (classes / "META-INF/sisu").mkdir(parents=True)
            (classes / "META-INF/sisu/javax.inject.Named").write_text("Probe\n")
            options = ["-nowarn", "-proc:none", "--release", "11", "-cp", f"{oldest}/lib/*:{oldest}/boot/*"]
            subprocess.run(["javac", *options, "-d", classes, *sources], check=True)
            subprocess.run(["jar", "cf", f"{scratch}/probe.jar", "-C", classes, "."], check=True)
            Path(scratch, "probe.jar").rename(jar)
    return jar


class MavenDied(RuntimeError):
    """Maven ended before the probe ran. The message is the end of its log."""


class Maven:
    """One Maven version in a JVM that is reused for many runs. With `cold=True`, each run starts bin/mvn instead.

    A JVM cannot change its home, working directory or environment, so they are given here. The first two default to
    a temporary folder.
    """

    def __init__(
        self,
        version: str,
        zone: str,
        cold: bool = False,
        *,
        user_home: Path | None = None,
        directory: Path | None = None,
        variables: dict[str, str] | None = None,
    ) -> None:
        self.version, self.home, self.cold, self.runs = version, home(version), cold, 0
        self.scratch = Path(tempfile.mkdtemp(prefix="maven-"))
        self.remove_scratch = weakref.finalize(self, shutil.rmtree, self.scratch, ignore_errors=True)
        self.directory, user_home = directory or self.scratch, user_home or self.scratch
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(user_home),
            "TZ": zone,
            "MAVEN_OPTS": f"{JVM} -Duser.home={user_home}",
        } | (variables or {})
        self.jvm: subprocess.Popen | None = None
        self.log = (self.scratch / "log").open("a")

    def start(self) -> subprocess.Popen:
        boot = next((self.home / "boot").glob("plexus-classworlds*.jar"))
        command = [
            "java",
            *self.environment["MAVEN_OPTS"].split(),
            *("-cp", f"{boot}:{probe_jar()}"),
            f"-Dclassworlds.conf={self.home}/bin/m2.conf",
            f"-Dmaven.home={self.home}",
            "-Dmaven.mainClass=org.apache.maven.cling.MavenCling",
            f"-Dmaven.multiModuleProjectDirectory={self.directory}",
            "Driver",
        ]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": self.log}
        return subprocess.Popen(command, cwd=self.directory, env=self.environment, text=True, **pipes)

    def probe(self, project: Path, arguments: list[str], variables: dict[str, str] | None = None) -> list[str]:
        """Runs Maven with the probe on the POM in `project`, and returns the probe's output lines.

        If `variables` is given, even as an empty dict, this run starts bin/mvn with those environment variables.
        """
        out = self.scratch / "probe.out"
        out.unlink(missing_ok=True)
        probe = [f"-Dmaven.ext.class.path={probe_jar()}", f"-Dprobe.out={out}"]
        line = ["-B", "-f", f"{project}/pom.xml", *probe, *arguments, "validate"]
        self.log.truncate(0)
        if self.cold or variables is not None:
            environment = self.environment | (variables or {})
            command = [self.home / "bin/mvn", *line]
            subprocess.run(command, cwd=project, env=environment, stdout=self.log, stderr=subprocess.STDOUT)
        else:
            self.run_warm(line)
        if not out.exists():
            raise MavenDied((self.scratch / "log").read_text(errors="replace")[-3000:])
        return out.read_text("utf-8").split("\n")

    def run_warm(self, line: list[str]) -> None:
        if self.runs % RUNS_PER_JVM == 0 or not self.jvm:
            self.stop()
            self.jvm = self.start()
        self.runs += 1
        print("\t".join(line), file=self.jvm.stdin, flush=True)
        for reply in self.jvm.stdout:
            if reply.endswith("<<done>>\n"):
                return
            print(reply, end="", file=self.log, flush=True)  # Maven 4 logs to the real standard output.
        self.stop()

    def stop(self) -> None:
        if self.jvm:
            self.jvm.kill()
            self.jvm.communicate()
            self.jvm = None

    def close(self) -> None:
        self.stop()
        self.log.close()
        self.remove_scratch()


class Remote(http.server.ThreadingHTTPServer):
    """Serves `files` on loopback, returns an error for the path prefixes in `broken`, and logs each request.

    It also acts as a proxy that answers by itself and never forwards. If `journal` is set, the method and the full URL
    of each request are appended to that file.
    """

    daemon_threads = True

    def __init__(self, port: int = 0, host: str = "127.0.0.1") -> None:
        super().__init__((host, port), Handler)
        self.files: dict[str, bytes] = {}
        self.broken: dict[str, int] = {}
        self.log: list[tuple[str, str]] = []
        self.journal: Path | None = None
        self.url = f"http://{host}:{self.server_port}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def close(self) -> None:
        self.shutdown()
        self.server_close()


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        address = f"http://{self.headers['Host']}{self.path}" if self.path.startswith("/") else self.path
        self.path = urlsplit(address).path
        self.server.log.append((self.command, self.path))
        if self.server.journal:
            with self.server.journal.open("a") as journal:
                journal.write(f"{self.command} {address}\n")
        files, body = self.server.files, b""
        status = next((s for p, s in self.server.broken.items() if self.path.startswith(p)), 404)
        if status == 404 and self.path in files:
            status, body = 200, files[self.path]
        elif status == 404 and self.path.endswith(".sha1") and self.path[:-5] in files:
            status, body = 200, hashlib.sha1(files[self.path[:-5]]).hexdigest().encode()
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    do_HEAD = do_GET

    def log_message(self, *_: object) -> None:
        pass
