"""Builds with real plugins: m2doctor must list each file that Maven downloads, and know what happens without it."""

import contextlib
import random
import re
import shutil
from pathlib import Path

import maven
from graphs import samples
from graphs.rig import Rig, lay_out, write
from graphs.seeds import differences

PROJECTS = {
    "plain": (samples.plain, "clean verify"),
    "prefix": (samples.plain, "dependency:tree"),
    "boot": (samples.boot, "verify"),
    "shop": (samples.shop, "verify"),
    "shop-part": (samples.shop, "-pl core -am test-compile"),
    "newer-model": (samples.newer_model, "compile"),
}


# Resolution errors: from Resolver, from Maven 2's resolver in old plugins, for a plugin's version, for an extension.
UNRESOLVED = re.compile(
    "ERROR.*(offline mode|ArtifactsNotFoundException|Error resolving version for plugin|Unresolveable build extension)"
)


class Downloads:
    """Serves the files of a local repository under the paths that they had on the remote repository."""

    def __init__(self, root: Path) -> None:
        self.root = root

    def file(self, path: str) -> Path:
        return self.root / path[1:].replace("maven-metadata.xml", "maven-metadata-central.xml")

    def __contains__(self, path: str) -> bool:
        return self.file(path).is_file()

    def __getitem__(self, path: str) -> bytes:
        return self.file(path).read_bytes()


def build(rig: Rig, project: Path, *arguments: str) -> tuple[bool, str]:
    """Maven 4 rejects a parent outside its root directory. A reused JVM has the wrong root, so this uses bin/mvn."""
    has_modules = any(project.glob("*/pom.xml"))
    return rig.mvn(project, *arguments, cold=has_modules and rig.release.startswith("4"))


def is_content(path: Path) -> bool:
    return path.is_file() and path.suffix in (".jar", ".pom", ".xml")


@contextlib.contextmanager
def without(file: Path):
    aside = file.rename(file.with_name("aside"))
    yield
    aside.rename(file)


def is_named(file: Path, repository: Path, answer: dict) -> bool:
    """Whether one of the answer's `needs` matches the file's folder and type."""
    for need in answer["needs"]:
        group, *rest = need["coordinate"].split(":")
        folder = repository / group.replace(".", "/")
        if file.suffix == ".xml" and file.parent in (folder, folder / rest[0]):
            return True
        if file.parent == folder / rest[0] / rest[-1] and file.suffix[1:] == rest[1]:
            return True
    return False


def take_each_away(rig: Rig, project: Path, goals: list[str], asked: int) -> list[str]:
    """Removes each file in turn; m2doctor must name it. Maven also runs for `asked` of them, half of them jars."""
    files = sorted(file for file in rig.repository.rglob("*") if file.suffix in (".jar", ".pom"))
    shuffled = random.Random(0).sample(files, len(files))
    judged = [
        file for kind in (".jar", ".pom") for file in [each for each in shuffled if each.suffix == kind][: asked // 2]
    ]
    found = []
    for file in files:
        with without(file):
            answer = rig.doctor(project, "resolve", "-o", *goals)
            if not is_named(file, rig.repository, answer):
                found.append(f"{file.name} is not named")
            if file in judged:
                passed, log = build(rig, project, "-o", *goals)
                # Without a POM, Maven may resolve everything that it knows of, and then fail on a missing class.
                resolves = passed or not UNRESOLVED.search(log)
                found += differences(
                    f"without {file.name}, the verdict", ["local" if resolves else "fail"], [answer["verdict"]]
                )
    return found


def compare_alone(rig: Rig, project: Path, goals: list[str], asked: int) -> list[str]:
    found = differences("at first, the verdict", ["fail"], [rig.doctor(project, "resolve", "-o", *goals)["verdict"]])
    passed, log = build(rig, project, *goals)
    assert passed, log[-3000:]
    answer = rig.doctor(project, "resolve", "-o", "--files", *goals)
    found += differences("the verdict", ["local", True], [answer["verdict"], answer["complete"]])
    theirs = sorted(str(file.relative_to(rig.repository)) for file in rig.repository.rglob("*") if is_content(file))
    ours = sorted(str(Path(file).relative_to(rig.repository)) for file in answer["files"] if is_content(Path(file)))
    found += differences(f"the list of {len(theirs)} files", theirs, ours)

    for file in rig.repository.rglob("*"):
        if file.is_file() and str(file) not in answer["files"]:
            file.unlink()
    if not build(rig, project, "-o", *goals)[0]:
        found.append("with nothing but the files that we list, the build fails")
    return found or (take_each_away(rig, project, goals, asked) if asked else [])


def compare(rig: Rig, name: str, asked: int) -> list[str]:
    """Fills the rig's repository from Central, then serves it to fill a second one with only this build's files."""
    make, command = PROJECTS[name]
    project, goals = rig.folder / "projects" / name, command.split()
    shutil.rmtree(project, ignore_errors=True)
    lay_out(project, make())
    passed, log = build(rig, project, *goals)
    assert passed, log[-3000:]
    filled, settings = rig.repository, rig.settings.read_text()
    with contextlib.closing(maven.Remote()) as remote:
        remote.files, rig.repository = Downloads(filled), rig.folder / f"only-{name}"
        shutil.rmtree(rig.repository, ignore_errors=True)
        rig.use_mirror(remote.url)
        try:
            return compare_alone(rig, project, goals, asked)
        finally:
            rig.repository = filled
            write(rig.settings, settings)
