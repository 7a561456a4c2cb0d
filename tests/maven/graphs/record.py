"""Runs builds with real Maven, and saves each one's inputs and results as a case. m2doctor is not involved."""

import argparse
import contextlib
import io
import json
import lzma
import random
import re
import shutil
import tempfile
import time
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import casefile

import maven
from graphs import models, reactors, scenes, seeds, stubs
from graphs.replay import CASES
from graphs.rig import Rig, lay_out, write
from graphs.world import TANGLED, World


@dataclass
class Build:
    name: str
    project: dict[str, str]
    arguments: list[str]
    settings: str
    served: Mapping[str, bytes]
    removals: int = 0  # How many downloads to remove, one at a time, for a further run offline.


def seed_builds(release: str, url: str) -> Iterator[Build]:
    """Each Maven version gets its own seeds, so that together they cover more graphs."""
    first = 1000 + 100 * maven.RELEASES.index(release)
    for seed in [*range(first, first + 24), *range(TANGLED + first, TANGLED + first + 2)]:
        world = World(seed, url)
        yield Build(str(seed), {"pom.xml": world.project}, seeds.GOAL, world.settings(), world.files, removals=2)


def scene_builds(release: str, url: str) -> Iterator[Build]:
    world = scenes.stage(url)
    for name, (files, command) in scenes.scenes_for(release).items():
        yield Build(name, files, command.split(), world.settings(), world.files)


def model_builds(release: str, url: str) -> Iterator[Build]:
    world = models.stage(url)
    for name, (files, command) in models.builds_for(release, url).items():
        yield Build(name, files, command.split(), world.settings(), world.files)


def reactor_builds(release: str, url: str) -> Iterator[Build]:
    first, world = 100 * maven.RELEASES.index(release), stubs.stage(url)
    for seed in range(first, first + 24):
        reactor = reactors.Reactor(seed)
        yield Build(str(seed), reactor.files, reactor.arguments, world.settings(), world.files, removals=seed % 2 * 2)


KINDS = {"seeds": seed_builds, "scenes": scene_builds, "models": model_builds, "reactors": reactor_builds}


def without_classes(archive: bytes) -> bytes:
    """m2doctor reads only the descriptors in a jar."""
    with zipfile.ZipFile(io.BytesIO(archive)) as whole, zipfile.ZipFile(smaller := io.BytesIO(), "w") as kept:
        for name in whole.namelist():
            if not name.endswith(".class"):
                kept.writestr(zipfile.ZipInfo(name), whole.read(name))
    return smaller.getvalue()


def saved(file: Path) -> dict:
    content = file.read_bytes()
    if file.suffix in (".jar", ".war"):
        content = without_classes(content)
    elif file.suffix in (".repositories", ".properties", ".lastUpdated"):
        content = re.sub(rb"(?m)^#.*\n", b"", content)
    return {"age": 0, "text": content.decode("latin-1")}


class Recorder:
    def __init__(self, release: str, folder: Path) -> None:
        self.rig, self.project = Rig("", release, folder), folder / "project"
        self.project.mkdir()
        self.rig.maven.directory = self.project  # Maven 4 takes this as the root of the build.

    def close(self) -> None:
        self.rig.close()

    def run(self, build: Build, *flags: str) -> dict:
        """Runs the build in a fresh copy of its project, and returns what Maven did."""
        for entry in self.project.iterdir():  # The folder itself is the JVM's working directory.
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
        lay_out(self.project, build.project)
        passed, log = self.rig.mvn(self.project, *flags, *build.arguments, cold=(self.project / ".mvn").exists())
        if not passed:
            return {
                "passed": False,
                "errors": re.findall(r"\[(?:ERROR|FATAL)\] +(\S.{0,400})", log)[:3] or [log[-400:]],
            }
        listings = {
            str(file.parent.relative_to(self.project)): seeds.read_listing(file)
            for file in sorted(self.project.rglob("graph.txt"))
        }
        return {"passed": True, "modules": re.findall(r"-< (\S+) >-", log), "listings": listings}

    def run_without_some_files(self, build: Build) -> dict[str, dict]:
        """Removes a POM, then a jar, and so on in turn. Each is put back before the next one is removed."""
        repository, results = self.rig.repository, {}
        choice = random.Random(build.name).choice
        for turn in range(build.removals):
            files = [each for each in repository.rglob(("*.pom", "*.jar")[turn % 2]) if "SNAPSHOT" not in str(each)]
            if files:
                file = choice(sorted(files))
                aside = file.rename(self.rig.folder / "aside")
                results[str(file.relative_to(repository))] = self.run(build, "-o")
                aside.rename(file)
        return results

    def record(self, build: Build, remote: maven.Remote) -> dict:
        rig = self.rig
        shutil.rmtree(rig.repository, ignore_errors=True)
        write(rig.settings, build.settings)
        remote.files, remote.log = build.served, []
        observed = self.run(build)
        observed["requests"] = {path: path in build.served for path in seeds.requests_in(remote)}
        files = {f"project/{name}": {"age": 0, "text": text} for name, text in build.project.items()}
        for file in [rig.settings, *sorted(rig.repository.rglob("*"))]:
            if file.is_file() and file.suffix != ".sha1" and ".locks" not in file.parts:
                files[str(file.relative_to(rig.folder))] = saved(file)
        case = {
            "format": 2,
            "maven": rig.release,
            "name": build.name,
            "arguments": build.arguments,
            "url": remote.url,
            "now": int(time.time() * 1000),
            "folders": ["project", "repository"],
            "files": files,
            "observed": observed,
            "without": self.run_without_some_files(build) if observed["passed"] else {},
        }
        return casefile.portable(case, rig.folder, [])


def record(kind: str, release: str, names: list[str]) -> Iterator[dict]:
    with (
        tempfile.TemporaryDirectory() as scratch,
        contextlib.closing(maven.Remote()) as remote,
        contextlib.closing(Recorder(release, Path(scratch).resolve())) as recorder,
    ):
        for build in KINDS[kind](release, remote.url):
            if not names or build.name in names:
                case = recorder.record(build, remote)
                print(kind, release, build.name, *case["observed"].get("errors", ["passes"])[:2], flush=True)
                yield case


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m graphs.record", description=__doc__)
    parser.add_argument("--kind", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--release", nargs="+", default=maven.RELEASES, help="Maven versions")
    parser.add_argument("--name", nargs="+", default=[], help="record only these cases, and keep the others")
    options = parser.parse_args()
    CASES.mkdir(exist_ok=True)
    for kind in options.kind:
        file = CASES / f"{kind}.jsonl.xz"
        for release in options.release:
            cases = list(record(kind, release, options.name))
            for old in casefile.load([file] if file.exists() else []):
                if old["maven"] != release or (options.name and old["name"] not in options.name):
                    cases.append(old)
            cases.sort(key=lambda case: (case["name"], case["maven"]))
            file.write_bytes(lzma.compress("".join(json.dumps(case) + "\n" for case in cases).encode()))


if __name__ == "__main__":
    main()
