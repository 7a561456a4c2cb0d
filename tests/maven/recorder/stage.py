"""The folder, servers and JVMs that run the histories, one after another.

Every history uses the same folder, because a reused JVM cannot change its home or its working directory.
"""

import contextlib
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import maven
from recorder.config import Address

SERVED = "served"  # The folder of the `file:` repositories.


@dataclass
class Invocation:
    files: dict[str, str]
    flags: list[str]
    variables: dict[str, str] | None  # Not None if the run needs bin/mvn.


class Stage:
    def __init__(self, cold: bool = False) -> None:
        self.cold, self.zone = cold, maven.noon_zone()
        self.cleanup = contextlib.ExitStack()
        scratch = Path(self.cleanup.enter_context(tempfile.TemporaryDirectory(prefix="stage-"))).resolve()
        self.root, self.journal = scratch / "case", scratch / "journal"
        for name in ("home", "project"):
            (self.root / name).mkdir(parents=True)
        self.served: dict[str, bytes] = {}
        self.broken: dict[str, int] = {}
        # 127.0.0.2 is a loopback address too, but Maven's mirror patterns treat it as external.
        loopback, external, self.proxy = (self.serve(host) for host in ("127.0.0.1", "127.0.0.2", "127.0.0.1"))
        self.sites = {
            "loopback": loopback.url,
            "localhost": f"http://localhost:{loopback.server_port}",
            "external": external.url,
            "file": f"file://{self.root}/{SERVED}",
            "short-file": f"file:{self.root}/{SERVED}",
        }
        self.variables = {
            "HOME": f"{self.root}/home",
            "MAVEN_OPTS": f"{maven.JVM} -Duser.home={self.root}/home",
            "MAVEN_REPO_CENTRAL": f"{loopback.url}/default-central",
            "REPO_SITE": loopback.url,
            "REPO_POLICY": "never",
            "BUILD_STAGE": "nightly",
        }
        self.java_version = java_version()
        self.mavens: dict[str, maven.Maven] = {}
        self.config_files: set[Path] = set()

    def serve(self, host: str) -> maven.Remote:
        remote = maven.Remote(host=host)
        remote.files, remote.broken, remote.journal = self.served, self.broken, self.journal
        self.cleanup.callback(remote.close)
        return remote

    def url(self, address: Address) -> str:
        return f"{self.sites[address.site]}/{address.path}{'/' * address.slash}"

    def written(self, address: Address) -> str:
        """Returns the URL as it is written in a configuration file."""
        return self.url(address).replace(self.sites[address.site], address.spelling or self.sites[address.site])

    def publish(self, path: str, text: str) -> None:
        """Serves a file from every site."""
        self.served[f"/{path}"] = text.encode()
        write(self.root / SERVED / path, text)

    def withdraw(self) -> None:
        """From now on, every remote repository answers "not found", except for a prefixes file."""
        self.broken.clear()
        for path in [path for path in self.served if "/.meta/" not in path]:
            del self.served[path]
            (self.root / SERVED / path[1:]).unlink()

    def clear(self) -> None:
        self.served.clear()
        self.broken.clear()
        self.config_files.clear()
        kept = [self.root / "home", self.root / "project"]
        for entry in [entry for folder in (self.root, *kept) for entry in folder.iterdir() if entry not in kept]:
            if entry.is_dir():
                shutil.rmtree(entry)
            else:
                entry.unlink()

    def configure(self, invocation: Invocation) -> None:
        for file in self.config_files:
            file.unlink()
        self.config_files = {self.root / name for name in invocation.files}
        for name, text in invocation.files.items():
            write(self.root / name, text)

    def run(self, release: str, invocation: Invocation, job: str, last: bool = False) -> list[str]:
        """Runs the probe with the configuration that was written last, and returns its output lines."""
        if release not in self.mavens:
            self.mavens[release] = maven.Maven(
                release, self.zone, directory=self.root / "project", variables=self.variables
            )
            self.cleanup.callback(self.mavens[release].close)
        self.journal.write_text("")
        only = ",".join(f"{site}/" for site in self.sites.values())
        arguments = [*invocation.flags, f"-Dprobe.{job}", f"-Dprobe.journal={self.journal}", f"-Dprobe.only={only}"]
        variables = (invocation.variables or {}) if self.cold and last else invocation.variables
        return self.mavens[release].probe(self.root / "project", arguments, variables)

    def requests(self) -> list[list[str]]:
        """Returns the method and URL of each request of the last run, except for checksums and `.meta/` files."""
        lines = self.journal.read_text().splitlines()
        return [line.split(" ", 1) for line in lines if not re.search(r"/\.meta/|\.(sha1|md5)$", line)]

    def written_by_maven(self) -> list[Path]:
        files = (file for file in self.root.rglob("*") if file.is_file() and file not in self.config_files)
        return sorted(file for file in files if not {".locks", SERVED} & set(file.relative_to(self.root).parts))

    def close(self) -> None:
        self.cleanup.close()


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


def java_version() -> str:
    run = subprocess.run(["java", "-XshowSettings:properties", "-version"], capture_output=True, text=True, check=True)
    return re.search(r"java\.version = (\S+)", run.stderr)[1]
