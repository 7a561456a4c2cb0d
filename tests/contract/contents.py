"""The files that the scenarios start from. Released contracts depend on them, so only add to them."""

import hashlib
import io
import os
import time
import zipfile
from pathlib import Path

from support import DAY, repositories, write

URL = "https://corp.example/maven"
PAGE = "<!DOCTYPE html>\n<html><body>Please log in</body></html>"
SPLIT = "-Daether.enhancedLocalRepository.split=true"


def use_repositories(s, *ids, more=""):
    """With an interval as the updatePolicy, no answer depends on the time of day."""
    s.doctor.settings(more + repositories(*ids, policy="interval:600"))


def jar(entries=None):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in (entries or {"A.class": "class"}).items():
            archive.writestr(zipfile.ZipInfo(name), text)
    return content.getvalue()


def replace(file, content):
    """Keeps the file's times, and keeps its checksum file correct."""
    before = file.stat()
    write(file, content)
    if (checksum := Path(f"{file}.sha1")).exists():
        write(checksum, hashlib.sha1(file.read_bytes()).hexdigest())
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def intact(folder):
    for file in folder.glob("*.jar"):
        replace(file, jar())
    return folder


def element(name, *content):
    return f"<{name}>{''.join(content)}</{name}>"


def named(coordinate):
    return "".join(map(element, ("groupId", "artifactId", "version"), coordinate.split(":")))


def pom(coordinate, *body):
    return "\n".join([f"<project><modelVersion>4.0.0</modelVersion>{named(coordinate)}", *body, "</project>"])


def depends(*coordinates, more=""):
    return element("dependencies", *(element("dependency", named(each), more) for each in coordinates))


def library(s, coordinate, *body, origin="central"):
    _, artifact, version = coordinate.split(":")
    folder = intact(s.repo.download(coordinate, origin))
    replace(folder / f"{artifact}-{version}.pom", pom(coordinate, *body))
    return folder


def tool(s):
    """A plugin whose goal `tools:tool:1:run` needs the test classpath."""
    mojo = element("mojo", element("goal", "run"), element("requiresDependencyResolution", "test"))
    descriptor = {"META-INF/maven/plugin.xml": element("plugin", element("mojos", mojo))}
    replace(library(s, "tools:tool:1") / "tool-1.jar", jar(descriptor))


def transfer_error(s, coordinate, id="central"):
    _, artifact, version = coordinate.split(":")
    key = f"https\\://{id}.example/maven/"
    text = f"{key}.error=timed out\n@default-{id}-{key}.lastUpdated={int(time.time() * 1000)}\n"
    write(s.repo.folder(coordinate) / f"{artifact}-{version}.jar.lastUpdated", text)


def checked_just_now(folder, id="central"):
    write(folder / "resolver-status.properties", f"maven-metadata-{id}.xml.lastUpdated={int(time.time() * 1000)}\n")


def ordinary(s):
    """A little of everything, with nothing corrupt."""
    use_repositories(s, "central")
    for version in "12":
        intact(s.repo.download(f"g:lib:{version}", age=40 * DAY))
    intact(s.repo.download("g:other:1", "corp"))
    intact(s.repo.install("g:own:1"))
    intact(s.repo.install("g:own:2-SNAPSHOT"))
    intact(s.repo.install("g:own:3-SNAPSHOT", "shop/fix"))
    s.repo.download_snapshot("g:nightly:1-SNAPSHOT", "central", 1, age=5 * DAY)
    s.repo.download_snapshot("g:nightly:1-SNAPSHOT", "central", 2)
    intact(s.repo.folder("g:nightly:1-SNAPSHOT"))
    s.repo.not_found("g:gone:1", "https://central.example/maven")
    s.repo.write("g/lib/1/notes.txt", "a person's file")
    s.repo.write("g/lib/2/lib-2.jar.part", "partial", age=DAY)
