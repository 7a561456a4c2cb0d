"""Runs the steps of one scenario in a temporary home, and keeps the facts of each step."""

import json
import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from support import Doctor, Repository, write

from contract import facts


class Session:
    def __init__(self, binary: str, folder: Path) -> None:
        self.folder, self.repo = folder, Repository(folder / "home/.m2/repository")
        self.doctor = Doctor(binary, folder)
        self.steps: dict[str, list[str]] = {}

    def write(self, name: str, content: str | bytes) -> Path:
        """Writes a file into the project's folder, which is the working directory."""
        return write(self.doctor.project / name, content)

    def drop_privileges(self) -> None:
        """File permissions do not stop root."""
        if os.geteuid() == 0:
            self.doctor.binary, self.doctor.user = shutil.copy(self.doctor.binary, self.folder), 65534
            for path in [self.folder, *self.folder.rglob("*")]:
                os.chown(path, self.doctor.user, -1)

    def keep(self, step: str, found: list[str]) -> None:
        repeats = sum(each.partition("  # ")[0] == step for each in self.steps)
        self.steps[f"{step}  # {repeats + 1}" if repeats else step] = list(dict.fromkeys(found))

    def run(self, command: str, reduce: Callable = facts.of_json) -> None:
        """Keeps the exit code, and the facts of the output if the command has `--json`."""
        process = self.doctor.start(*shlex.split(command))
        output = process.communicate(timeout=120)[0].replace(str(self.folder), "/TMP")
        output = re.sub(r"\d{8}\.\d{6}(?=-\d)", "TIMESTAMP", output)
        found = reduce(json.loads(output)) if output and "--json" in command else []
        self.keep(command, [f"exit code={process.returncode}", *found])

    def json(self, *commands: str) -> None:
        for command in commands:
            self.run(f"{command} --json")

    def view(self, name: str) -> None:
        self.run(f"query 'SELECT * FROM {name}' --json", facts.of_view)

    def journals(self, any_version: bool = False) -> None:
        """With `any_version`, the first and last line of a journal are left out, since they depend on its version."""
        skipped = ("journal.m2doctor-journal ", "journal.end ") if any_version else ()
        found = facts.of_changes(self.repo / ".m2doctor/changes")
        self.keep("(the files in .m2doctor/changes)", [fact for fact in found if not fact.startswith(skipped)])


def play(binary: str, scenario: Callable[[Session], None]) -> dict[str, list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        session = Session(binary, Path(folder).resolve())
        scenario(session)
        return session.steps
