"""What Maven, a person and a CI cache do to a repository, as the files show it."""

import hashlib
import os
import random
import re
import shutil
import subprocess
import time
from pathlib import Path

RELEASES = ["1", "2"]
VERSIONS = [*RELEASES, "3-SNAPSHOT"]
IDS = ["central", "corp"]
INSTALL_PREFIXES = ["", "", "", "installed", "shop/x"]
TRACKING, LIST = "_remote.repositories", "maven-metadata-local.xml"


def keys_in(folder: Path) -> list[str]:
    file = folder / TRACKING
    return file.read_text().splitlines() if file.exists() else []


def listed_in(folder: Path) -> list[str]:
    file = folder / LIST
    return re.findall(r"<version>(.*?)</version>", file.read_text()) if file.exists() else []


class Others:
    """Each action is ten minutes after the last, and says what it did."""

    def __init__(self, folder: Path, chance: random.Random) -> None:
        self.root, self.copy, self.project = folder / "repository", folder / "copy", folder / "project"
        self.chance, self.clock, self.builds = chance, time.time() - 100 * 86400, 0
        self.own: set[bytes] = set()  # The releases that were made here, and exist nowhere else.
        self.deleted_by_hand: set[str] = set()
        self.root.mkdir()
        self.project.mkdir()

    def act(self) -> str:
        self.clock += 600
        weights = {
            self.install: 6,
            self.download: 6,
            self.copy_in: 4,
            self.delete: 3,
            self.download_sources: 1,
            self.copy_with_links: 1,
            self.install_in_copy: 1,
            self.edit_pom: 1,
        }
        [action] = self.chance.choices(list(weights), list(weights.values()))
        return f"{action.__name__} {action()}"

    def write(self, file: Path, content: bytes, in_place: bool) -> None:
        file.parent.mkdir(parents=True, exist_ok=True)
        if not in_place:
            file.unlink(missing_ok=True)
        file.write_bytes(content)
        os.utime(file, (self.clock, self.clock))

    def track(self, folder: Path, name: str, origin: str) -> None:
        keys = dict.fromkeys([*keys_in(folder), f"{name}>{origin}="])
        self.write(folder / TRACKING, "".join(f"{key}\n" for key in keys).encode(), in_place=True)

    def build(self, version: str, is_own: bool = True) -> bytes:
        """All builds have one size, so that only their bytes tell them apart."""
        self.builds += 1
        content = f"<project><groupId>org.acme</groupId><!-- build {self.builds:04} --></project>".encode()
        if is_own and version in RELEASES:
            self.own.add(content)
        return content

    def pick(self, prefixes: list[str], versions: list[str]) -> Path:
        version = self.chance.choice([versions[0], *versions])
        return self.root / self.chance.choice(prefixes) / "org/acme/a" / version

    def pick_existing(self) -> Path:
        folders = sorted(path for path in self.root.glob("**/org/acme/a/[12]") if ".m2doctor" not in path.parts)
        return self.chance.choice([*folders, *folders, self.pick(INSTALL_PREFIXES, RELEASES)])

    def install_into(self, folder: Path, how: str, is_own: bool = True) -> None:
        for extension in ("jar", "pom"):
            file = folder / f"a-{folder.name}.{extension}"
            self.write(file, self.build(folder.name, is_own), in_place=how != "by rename" and how != "as a link")
            if how == "as a link" and extension == "pom":
                (self.project / "pom.xml").unlink(missing_ok=True)
                os.link(file, self.project / "pom.xml")
            if how != "without keys":
                self.track(folder, file.name, "")
        versions = "".join(
            f"<version>{each}</version>" for each in dict.fromkeys([*listed_in(folder.parent), folder.name])
        )
        versioning = f"<versions>{versions}</versions><lastUpdated>{int(self.clock)}</lastUpdated>"
        names = "<groupId>org.acme</groupId><artifactId>a</artifactId>"
        text = f"<metadata>{names}<versioning>{versioning}</versioning></metadata>"
        self.write(folder.parent / LIST, text.encode(), in_place=how == "in place")

    def install(self) -> str:
        """Maven 3.8 writes in place, 3.9 renames, 3.10 links the project's POM, and `-llr` writes no keys."""
        folder = self.pick(INSTALL_PREFIXES, VERSIONS)
        how = self.chance.choice(["in place", "in place", "by rename", "as a link", "without keys"])
        self.install_into(folder, how)
        return f"{folder.relative_to(self.root)} {how}"

    def fetch(self, folder: Path, name: str, origin: str) -> None:
        """Only Central serves checksums."""
        content = f"<project><groupId>org.acme</groupId><!-- {name:>10} --></project>".encode()
        if (folder / name).exists():
            return
        self.write(folder / name, content, in_place=False)
        if origin == "central":
            self.write(folder / f"{name}.sha1", hashlib.sha1(content).hexdigest().encode(), in_place=False)
        self.track(folder, name, origin)

    def download(self) -> str:
        origin = self.chance.choice(IDS)
        folder = self.pick(["", "", "", "cached", f"cached/{origin}"], RELEASES)
        for extension in ("pom", "jar"):
            self.fetch(folder, f"a-{folder.name}.{extension}", origin)
        return f"{folder.relative_to(self.root)} from {origin}"

    def download_sources(self) -> str:
        folder = self.pick_existing()
        self.fetch(folder, f"a-{folder.name}-sources.jar", "central")
        return str(folder.relative_to(self.root))

    def copy_in(self) -> str:
        folder, in_place = self.pick_existing(), self.chance.random() < 0.5
        self.write(folder / f"a-{folder.name}.jar", self.build(folder.name), in_place)
        return f"{folder.relative_to(self.root)} {in_place=}"

    def delete(self) -> str:
        folder, pattern = self.pick_existing(), self.chance.choice(["*.jar", "*.jar*", "a-?.???", "*"])
        for file in folder.glob(pattern):
            file.unlink()
        self.deleted_by_hand.add(folder.name)
        return f"{folder.relative_to(self.root)}/{pattern}"

    def copy_with_links(self) -> str:
        shutil.rmtree(self.copy, ignore_errors=True)
        subprocess.run(["cp", "-al", self.root, self.copy], check=True)
        return ""

    def install_in_copy(self) -> str:
        """Writes through to whatever the copy still shares with the repository, or with its trash."""
        folder = self.pick_existing().relative_to(self.root)
        self.install_into(self.copy / folder, "in place", is_own=False)
        self.deleted_by_hand.add(folder.name)  # Shared metadata lists it, though only the copy has its files.
        return str(folder)

    def edit_pom(self) -> str:
        self.write(self.project / "pom.xml", self.build("1", is_own=False), in_place=True)
        return ""
