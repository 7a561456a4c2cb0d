"""The repositories and projects that the benchmark works on. Each is made once, and kept in the build folder."""

import json
import os
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import maven

RELEASE = "3.9.16"
SPARK = ("org.apache.spark", "spark-sql_2.12", "3.5.1")
BOOT = [("org.springframework.boot", f"spring-boot-starter-{name}", "3.3.5") for name in ("web", "data-jpa", "test")]
DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1"
ARCHIVES = (".jar", ".zip", ".war", ".gz")

Made = TypeVar("Made")


def environment(folder: Path) -> dict[str, str]:
    """Keeps Maven and m2doctor away from the user's own repository and index."""
    home = folder / "home"
    return {
        "PATH": f"{maven.home(RELEASE)}/bin:{os.environ['PATH']}",
        "HOME": str(home),
        "MAVEN_OPTS": f"-Duser.home={home}",
    }


def project(folder: Path, dependencies: list[tuple[str, str, str]]) -> Path:
    names = "<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>"
    listed = "".join(f"<dependency>{names.format(*each)}</dependency>" for each in dependencies)
    folder.mkdir(parents=True, exist_ok=True)
    own = f"<modelVersion>4.0.0</modelVersion>{names.format('bench', 'bench', '1')}"
    (folder / "pom.xml").write_text(f"<project>{own}<dependencies>{listed}</dependencies></project>")
    return folder


def real_repository(folder: Path, central: str) -> Path:
    """What Maven downloads for Spark SQL's tree and a Spring Boot application's jars."""
    root, done = folder / "home/.m2/repository", folder / "filled"
    root.parent.mkdir(parents=True, exist_ok=True)
    mirror = f"<mirror><id>central</id><url>{central}</url><mirrorOf>*</mirrorOf></mirror>"
    (root.parent / "settings.xml").write_text(f"<settings><mirrors>{mirror}</mirrors></settings>")
    if not done.exists():
        for name, dependencies, goal in [("spark", [SPARK], "tree"), ("boot", BOOT, "resolve")]:
            command = ["mvn", "-B", "-q", f"{DEPENDENCY_PLUGIN}:{goal}", "dependency:help"]
            subprocess.run(command, cwd=project(folder / name, dependencies), env=environment(folder), check=True)
        done.touch()
    return root


def repeat(source: Path, target: Path, files: int) -> Path:
    """Copies of `source` under other group names, up to that many files. Archives are sparse."""
    done = target.with_name(f"{target.name}.done")
    if done.exists():
        return target
    shutil.rmtree(target, ignore_errors=True)
    folders = [
        (os.path.relpath(path, source), [(name, content(Path(path, name))) for name in names])
        for path, _, names in os.walk(source)
        if names and path != str(source)
    ]
    made, copy = 0, 0
    while made < files:
        for relative, contents in folders:
            if made < files:
                first, _, rest = relative.partition("/")
                made += write_folder(target / f"{first}{copy or ''}" / rest, contents)
        copy += 1
    done.touch()
    return target


def multiply(source: Path, target: Path, times: int) -> None:
    """Copies of `source` under other group names. The files are hard links, so that the whole fits in the cache."""
    for copy in range(times):
        for group in source.iterdir():
            subprocess.run(["cp", "-al", group, target / f"{group.name}x{copy}"], check=True)


def once(folder: Path, make: Callable[[], Made]) -> Made:
    """What `make` returned when it filled the folder."""
    done = folder / "done.json"
    if not done.exists():
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        done.write_text(json.dumps(make()))
    return json.loads(done.read_text())


def content(file: Path) -> bytes | int:
    return file.stat().st_size if file.suffix in ARCHIVES else file.read_bytes()


def write_folder(folder: Path, contents: list[tuple[str, bytes | int]]) -> int:
    os.makedirs(folder, exist_ok=True)
    for name, each in contents:
        with open(f"{folder}/{name}", "wb") as file:
            file.truncate(each) if isinstance(each, int) else file.write(each)
    return len(contents)
