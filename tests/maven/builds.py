"""A project, a loopback repository and a running Maven JVM, for setting up builds that fail.

No plugin is needed: a parent POM or a build extension that cannot be resolved already makes `validate` fail.
"""

import io
import os
import re
import zipfile
from pathlib import Path

from support import metadata, write

import maven

NO_RETRIES = [f"-Daether.{part}.http.retryHandler.count=0" for part in ("connector", "transport")]


def pom(coordinate, body=""):
    group, artifact, version = coordinate.split(":")
    names = f"<groupId>{group}</groupId><artifactId>{artifact}</artifactId><version>{version}</version>"
    return f"<project><modelVersion>4.0.0</modelVersion>{names}<packaging>pom</packaging>{body}</project>\n"


def reference(tag, coordinate, more=""):
    names = zip(("groupId", "artifactId", "version"), coordinate.split(":"), strict=True)
    return f"<{tag}>" + "".join(f"<{name}>{value}</{name}>" for name, value in names) + f"{more}</{tag}>"


def parent(coordinate):
    return reference("parent", coordinate, "<relativePath/>")


def extension(coordinate):
    return f"<build><extensions>{reference('extension', coordinate)}</extensions></build>"


def depends_on(coordinate, more=""):
    return f"<dependencies>{reference('dependency', coordinate, more)}</dependencies>"


def jar():
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("META-INF/maven/extension.xml", "<extension>" + "<!-- filler -->" * 50 + "</extension>")
    return content.getvalue()


def start(release, folder):
    """Starts a Maven that can resolve no host name except localhost, so that no request leaves this machine."""
    hosts = write(folder / "hosts", "127.0.0.1 localhost\n")
    no_patience = "-Dmaven.wagon.httpconnectionManager.maxBackoffSeconds=0"  # Up to 3.8, Maven waits after a 429.
    options = f"{maven.JVM} -Duser.home={folder} -Djdk.net.hosts.file={hosts} {no_patience}"
    return maven.Maven(release, maven.noon_zone(), variables={"MAVEN_OPTS": options})


class Build:
    def __init__(self, name, release, doctor, repo, remote):
        self.name, self.release, self.doctor, self.repo, self.remote = name, release, doctor, repo, remote
        self.log = doctor.folder / "build.log"
        doctor.env["TZ"] = maven.noon_zone()
        self.configure()
        self.publish("org.codehaus.plexus:plexus-utils:1.1")  # Up to 3.8, Maven adds it to every extension.

    def configure(self, more="", policy="daily", **addresses):
        """Writes settings with `central` and any other ids. Each uses the loopback server unless a URL is given."""
        policies = "".join(
            f"<{each}><updatePolicy>{policy}</updatePolicy></{each}>" for each in ("releases", "snapshots")
        )
        addresses = {
            id: url or f"{self.remote.url}/{id}"
            for id, url in (addresses | {"central": addresses.get("central")}).items()
        }

        def listed(tag):
            return "".join(f"<{tag}><id>{id}</id><url>{url}</url>{policies}</{tag}>" for id, url in addresses.items())

        self.settings = self.doctor.settings(
            f"{more}<profiles><profile><id>p</id><repositories>{listed('repository')}</repositories>"
            f"<pluginRepositories>{listed('pluginRepository')}</pluginRepositories></profile></profiles>"
            "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>"
        )

    def project(self, body):
        write(self.doctor.project / "pom.xml", pom("t:t:1", body))

    def publish(self, coordinate, body="", to="central", build=None):
        group, artifact, version = coordinate.split(":")
        stem = f"/{to}/{group.replace('.', '/')}/{artifact}/{version}/{artifact}-{build or version}"
        self.remote.files |= {f"{stem}.pom": pom(coordinate, body).encode(), f"{stem}.jar": jar()}

    def publish_metadata(self, coordinate, versioning):
        group, *rest = coordinate.split(":")
        path = "/".join(["/central", *group.split("."), *rest, "maven-metadata.xml"])
        self.remote.files[path] = metadata(coordinate, versioning).encode()

    def common_flags(self):
        return ["-s", str(self.settings), f"-Dmaven.repo.local={self.repo.root}"]

    def install(self, coordinate):
        self.project("")
        assert (
            self.release.probe(self.doctor.project, [*self.common_flags(), f"-Dprobe.install={coordinate}"])[0] == "ok"
        )

    def passes(self, *flags, goal="validate"):
        self.release.log.truncate(0)
        self.release.run_warm(
            ["-B", "-f", f"{self.doctor.project}/pom.xml", *self.common_flags(), *NO_RETRIES, *flags, goal]
        )
        self.text = (self.release.scratch / "log").read_text(errors="replace")
        write(self.log, self.text)
        return "BUILD SUCCESS" in self.text

    def fails(self, *flags, **options):
        assert not self.passes(*flags, **options), self.text
        if folder := os.environ.get("KEEP_LOGS"):
            write(Path(folder, f"{self.name}.log"), self.scrubbed())

    def scrubbed(self):
        """Returns the log as if it came from another machine, to be stored in tests/cli/logs."""
        text = self.text.replace(str(self.doctor.home), "/home/dev").replace(str(self.doctor.folder), "/home/dev")
        text = re.sub(r"127\.0\.0\.1:\d+", "repo.example:8081", text).replace(str(self.release.home), "/opt/maven")
        return re.sub(r"(?m)(^\s+at .*\n){4,}", lambda frames: "".join(frames[0].splitlines(True)[:3]), text)

    def diagnose(self, *flags, code=1):
        return self.doctor.json("diagnose", "--maven", self.release.version, self.log, *flags, code=code)["problems"]

    def is_cured(self, cause, *flags, **options):
        """Asserts that the last log has only this cause, that `--fix` fixes it, and that the build then passes."""
        assert [each["cause"] for each in self.diagnose()] == [cause], self.text
        self.diagnose("--fix", "--yes", code=0)
        self.diagnose(code=0)
        assert self.passes(*flags, **options), self.text

    def is_explained(self, cause):
        """Asserts that the last log has only this cause, and that `--fix` changes nothing. Returns the problem."""
        before = self.repo.files()
        problems = self.diagnose("--fix", "--yes")
        assert [(each["cause"], each["log_only"]) for each in problems] == [(cause, False)], self.text
        assert self.repo.files() == before
        return problems[0]
