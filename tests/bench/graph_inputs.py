"""Projects that grow with `count`, for timing `resolve`. Each gives the arguments to run with `folder` as the cwd."""

import random
import shlex
import zipfile
from pathlib import Path

from graphs.rig import dependency, element, fields, pom, write
from graphs.samples import build, named, plugin

TOOL = "tools:tool:1"
VERSIONS = ["1", "2"]


def install(folder: Path, coordinate: str, *body: str) -> Path:
    """Gives the jar, which is empty."""
    group, artifact, version = coordinate.split(":")
    file = folder / "repository" / group / artifact / version / f"{artifact}-{version}.pom"
    return write(write(file, pom(coordinate, *body)).with_suffix(".jar"), "")


def arguments(folder: Path, *words: str) -> str:
    write(folder / "settings.xml", "<settings/>")
    return shlex.join(["resolve", "-o", "--maven", "3.9.16", "-s", "settings.xml", "--repo", "repository", *words])


def modules(folder: Path, count: int) -> str:
    """Teams of ten modules. Each module needs the one before it, the first ten of all, and three managed libraries."""
    mojo = fields(goal="run", phase="validate", requiresDependencyResolution="test")
    with zipfile.ZipFile(install(folder, TOOL), "w") as jar:
        jar.writestr("META-INF/maven/plugin.xml", fields(plugin=fields(mojos=fields(mojo=mojo))))
    install(folder, "lib:base:1")
    for number in range(count):
        install(folder, f"lib:l{number}:1", fields(dependencies=dependency("lib:base:1")))
        siblings = {min(number - 1, 9), number - 1 if number % 10 else -1} - {-1}
        # A POM is the one file of a module that is there without compiling.
        needs = [dependency(f"app:m{each}:${{project.version}}", type="pom") for each in sorted(siblings)]
        needs += [dependency(f"lib:l{(number + step) % count}") for step in range(min(3, count))]
        own = pom(f"app:m{number}:1", fields(parent=named("app:top:1")), element("dependencies", *needs))
        write(folder / f"m{number}/pom.xml", own)
    listed = element("modules", *(fields(module=f"m{number}") for number in range(count)))
    managed = element("dependencies", *(dependency(f"lib:l{number}:1") for number in range(count)))
    top = fields(packaging="pom", dependencyManagement=managed), listed, build(plugin(TOOL, goals="run"))
    write(folder / "pom.xml", pom("app:top:1", *top))
    return arguments(folder, "validate")


def dense_graph(folder: Path, count: int, family: int = 8) -> str:
    """Libraries in two versions with six dependencies each, of which a third are ranges and a third exclude something.

    They come in families. Half of the dependencies stay in the family, where they form cycles, and the others lead to
    any later library. With `family=count` all lie in one knot, which Maven itself never gets to the end of.
    """
    chance = random.Random(0)

    def edge(number: int) -> str:
        version = chance.choice([*VERSIONS, "[1,)"])
        excluded = fields(exclusion=named(f"lib:l{chance.randrange(count)}")) if chance.random() < 1 / 3 else ""
        return dependency(f"lib:l{number}:{version}", fields(exclusions=excluded))

    def some(numbers: range) -> set[int]:
        return set(chance.sample(numbers, min(3, len(numbers))))

    offered = fields(versioning=element("versions", *(fields(version=each) for each in VERSIONS)))
    for number in range(count):
        first = number - number % family
        for version in VERSIONS:
            needs = (some(range(first, min(first + family, count))) | some(range(number, count))) - {number}
            install(folder, f"lib:l{number}:{version}", element("dependencies", *map(edge, sorted(needs))))
        write(folder / f"repository/lib/l{number}/maven-metadata-local.xml", fields(metadata=offered))
    install(folder, "lib:all:1", element("dependencies", *map(edge, range(0, count, 8))))
    return arguments(folder, "lib:all:1")
