"""Runs real Maven and m2doctor on the same local repository."""

import json
import re
import subprocess
from pathlib import Path

import maven

LIST = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:list"
SCOPES = "compile|provided|runtime|test|system"


def element(name: str, *content: str) -> str:
    """Returns an XML element, or an empty string if there is no content."""
    body = "".join(content)
    return f"<{name}>{body}</{name}>" if body else ""


def fields(**values: str) -> str:
    return "".join(element(name, value) for name, value in values.items())


def pom(coordinate: str, *body: str) -> str:
    group, artifact, version = coordinate.split(":")
    head = fields(modelVersion="4.0.0", groupId=group, artifactId=artifact, version=version)
    return "\n".join(["<project>", head, *filter(None, body), "</project>\n"])


def dependency(coordinate: str, *body: str, **more: str) -> str:
    group, artifact, version = [*coordinate.split(":"), ""][:3]
    return element("dependency", fields(groupId=group, artifactId=artifact, version=version, **more), *body) + "\n"


def write(path: Path, content: str | bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def lay_out(folder: Path, files: dict[str, str]) -> None:
    for path, text in files.items():
        write(folder / path, text)


def read_list(text: str) -> list[str]:
    """Returns `coordinate:scope` for each line of the output of `dependency:list`."""
    return sorted(re.findall(rf"(?m)^(?:\[INFO\])? +(\S+:(?:{SCOPES}))\b", text))


def listed(module: dict) -> list[str]:
    """Returns `coordinate:scope` for each dependency of a module in m2doctor's JSON."""
    return sorted(f"{each['coordinate']}:{each['scope']}" for each in module["dependencies"])


class Rig:
    """One Maven version in a reused JVM, with its home and local repository in `folder`."""

    def __init__(self, binary: str, release: str, folder: Path) -> None:
        self.binary, self.release, self.folder = binary, release, folder
        self.repository, self.settings = folder / "repository", write(folder / "settings.xml", "<settings/>")
        self.maven = maven.Maven(release, maven.noon_zone(), user_home=folder)

    def close(self) -> None:
        self.maven.close()

    def flags(self, project: Path) -> list[str]:
        return ["-s", str(self.settings), "-f", str(project), f"-Dmaven.repo.local={self.repository}"]

    def mvn(self, project: Path, *arguments: str, cold: bool = False) -> tuple[bool, str]:
        """Returns whether the build passes, and its log. Only a `cold` run uses bin/mvn, and so reads `.mvn`."""
        line = ["-B", "-ntp", *self.flags(project), *arguments]
        if cold:
            command = [self.maven.home / "bin/mvn", *line]
            done = subprocess.run(command, cwd=project, env=self.maven.environment, capture_output=True, text=True)
            return done.returncode == 0, done.stdout + done.stderr
        self.maven.log.truncate(0)
        self.maven.run_warm(line)
        log = (self.maven.scratch / "log").read_text(errors="replace")
        return "BUILD SUCCESS" in log, log

    def doctor(self, project: Path, *arguments: str) -> dict:
        """Returns m2doctor's JSON. If it rejects the project, the result has only `verdict` and `error`."""
        command = [self.binary, "--json", "--maven", self.maven.home, *self.flags(project), *arguments]
        done = subprocess.run(command, cwd=project, env=self.maven.environment, capture_output=True, text=True)
        assert done.returncode in (0, 1, 3), done.stderr
        return {"verdict": "fail", "error": done.stderr} if done.returncode == 3 else json.loads(done.stdout)

    def use_mirror(self, url: str, id: str = "central") -> None:
        mirror = fields(id=id, url=url, mirrorOf="*")
        write(self.settings, element("settings", element("mirrors", element("mirror", mirror))))

    def use_only_central(self) -> None:
        """Real POMs declare other repositories, which the tests must not contact."""
        write(self.settings, "<settings/>")
        project = write(self.folder / "empty/pom.xml", pom("test:empty:1")).parent
        asked = self.doctor(project, "explain", "never:asked:1")["requests"][0]["url"]
        self.use_mirror(asked.removesuffix("/never/asked/1/asked-1.jar"))
