"""Runs one seeded sequence, and checks the repository after each step."""

import os
import random
import re
import subprocess
from pathlib import Path

from model.commands import Command, random_command
from model.others import LIST, TRACKING, Others, keys_in, listed_in

STEPS = 16


class Failure(AssertionError):
    def __init__(self, kind: str, detail: object, history: list[str]) -> None:
        super().__init__("\n  ".join([f"{kind}: {detail}", *history]))
        self.kind = kind


def read_files(root: Path) -> dict[str, bytes]:
    """All but the temporary file that a killed change can leave beside its journal."""
    start = len(str(root)) + 1
    paths = (os.path.join(folder, name) for folder, _, names in os.walk(root) for name in names if name != "new")
    return {path[start:]: Path(path).read_bytes() for path in paths}


def is_in_use(path: str) -> bool:
    return not path.startswith(".m2doctor/")


def looks_downloaded(file: Path) -> bool:
    """Whether nothing on disk distinguishes it from a download. m2doctor-safety(7) names this limit."""
    origins = [key for key in keys_in(file.parent) if key.startswith(f"{file.name}>")]
    if not origins or f"{file.name}>=" in origins or file.parent.name in listed_in(file.parent.parent):
        return False
    records = [each for each in (file.with_name(TRACKING), Path(f"{file}.sha1")) if each.exists()]
    return all(file.stat().st_mtime <= each.stat().st_mtime for each in records)


class Sequence:
    def __init__(self, binary: str, folder: Path, seed: int) -> None:
        self.binary, self.folder, self.chance = binary, folder, random.Random(seed)
        self.others = Others(folder, self.chance)
        self.root, self.history = self.others.root, [f"seed {seed}"]
        self.files: dict[str, bytes] = {}
        self.commands_applied = 0

    def run(self) -> None:
        for step in range(STEPS):
            dice = self.chance.random()
            if step < 2 or dice < 0.42:
                self.let_others_act()
            elif dice < 0.47:
                self.age_trash()
            else:
                changes = sorted({path.split("/")[2] for path in self.files if path.startswith(".m2doctor/changes/")})
                self.run_command(random_command(self.chance, changes), self.random_fault())
        # Whatever is now treated as a download, or may expire, is now deleted.
        self.run_command(Command(["prune", "--max-size=1"]), {})

    def random_fault(self) -> dict[str, str]:
        if self.chance.random() > 0.25:
            return {}
        shim = Path(self.binary).parents[1] / "tests/libfaults.so"
        fault = self.chance.choice(["kill", "kill", "denied"])
        return {"LD_PRELOAD": str(shim), "FAULT": fault, "FAULT_AT": str(self.chance.randint(1, 70))}

    def own_files_that_look_downloaded(self) -> set[bytes]:
        own = ((path, content) for path, content in self.files.items() if content in self.others.own)
        return {content for path, content in own if is_in_use(path) and looks_downloaded(self.root / path)}

    def let_others_act(self) -> None:
        """They may destroy what is in use, or erase what shows it to be the user's. The trash must stay intact."""
        in_use = {content for path, content in self.files.items() if is_in_use(path)}
        disguised = self.own_files_that_look_downloaded()
        self.history.append(self.others.act())
        self.files = read_files(self.root)
        self.others.own -= in_use - set(self.files.values())
        self.others.own -= self.own_files_that_look_downloaded() - disguised
        self.check_nothing_is_lost()

    def age_trash(self) -> None:
        self.history.append("a week passes")
        for journal in self.root.glob(".m2doctor/changes/*/journal.*"):
            text = re.sub(r"(?m)^time .*", "time 1000000000000", journal.read_text())
            journal.unlink()
            journal.write_text(text)

    def run_command(self, command: Command, fault: dict[str, str]) -> None:
        named = {content for path, content in self.files.items() if command.names(path)}
        copy = read_files(self.others.copy)
        common = ["--repo", self.root, "--index", self.folder / "index", "--maven", "3.9.16", "--yes", "--force"]
        env = {"HOME": str(self.folder), "MAVEN_OPTS": f"-Duser.home={self.folder}"} | fault
        line = [self.binary, *command.words, *common]
        done = subprocess.run(line, cwd=self.folder, env=env, capture_output=True, text=True, timeout=60)
        suffix = f" [{fault['FAULT']} at {fault['FAULT_AT']}]" if fault else ""
        self.history.append(f"m2doctor {' '.join(command.words)}{suffix} -> {done.returncode}")
        before, self.files = self.files, read_files(self.root)
        self.commands_applied += before != self.files
        self.others.own -= named - set(self.files.values())
        self.check_nothing_is_lost()
        if done.returncode not in ((0, 1, 2, 3, -9) if fault else (0, 1, 2)):
            raise Failure("failed", done.stderr, self.history)
        if read_files(self.others.copy) != copy:
            raise Failure("wrote through a link", "the copy has changed", self.history)
        self.check_lists()

    def check_nothing_is_lost(self) -> None:
        if lost := self.others.own - set(self.files.values()):
            raise Failure("lost", sorted(lost), self.history)

    def check_lists(self) -> None:
        for path in self.files:
            if is_in_use(path) and path.endswith(f"/a/{LIST}"):
                folder = (self.root / path).parent
                for version in set(listed_in(folder)) - self.others.deleted_by_hand:
                    if not any((folder / version).glob("*.[jp][ao][rm]")):
                        raise Failure("stale list", f"{path} names {version}", self.history)
