"""A repository with a bit of everything, and every command that has something to say about it."""

import contextlib
import json
import os
import resource
import shutil
import tempfile
from pathlib import Path

from support import DAY, Doctor, Repository, repositories, write

URL = "https://corp.example/maven"
LOOKING = [
    ["status"],
    ["scan"],
    ["list"],
    ["repos"],
    ["query", "SELECT * FROM files, addresses"],
    ["check"],
    ["explain", "g:lib:1"],
    ["explain", "g:gone:1"],
    ["explain", "g:own:[1,)"],
    ["diagnose", "build.log"],
    ["resolve", "g:lib:1", "g:gone:1"],
    ["trash"],
]
CHANGING = [
    ["forget"],
    ["repair"],
    ["diagnose", "--fix", "build.log"],
    ["evict", "g*"],
    ["prune", "--installed-snapshots"],
    ["relabel", "corp", "new"],
    ["migrate", "--to", "split"],
]
EVERY_COMMAND = LOOKING + [[*command, "--dry-run"] for command in CHANGING]


def fill(doctor, repo):
    doctor.settings(repositories("corp", "central", policy="never"))
    repo.download("g:lib:1", "corp", age=DAY)
    repo.install("g:own:1", age=DAY)
    repo.install("g:own:2-SNAPSHOT", age=DAY)
    repo.not_found("g:gone:1", URL, age=DAY)
    write(doctor.project / "build.log", f"[ERROR] Failure to find g:gone:jar:1 in {URL} was cached\n")


def outcome(doctor, *arguments, **options):
    """The exit code, the output and the errors of a command that neither crashes nor writes anything but UTF-8."""
    with doctor.start(*arguments, encoding="utf-8", **options) as process:
        try:
            out, err = process.communicate(timeout=60)
        finally:
            process.kill()
    assert process.returncode in (0, 1, 2, 3) and "unexpected fault" not in err, f"{arguments}\n{err}"
    return process.returncode, out, err


def answers(doctor, *flags, commands=EVERY_COMMAND):
    """What each command says, without what depends on where the repository is, or on the sizes of its files."""

    def essence(value):
        if isinstance(value, dict):
            return {key: essence(each) for key, each in value.items() if isinstance(each, list) or key in ESSENTIAL}
        return [essence(each) for each in value if isinstance(each, dict)] if isinstance(value, list) else value

    said = {" ".join(command): outcome(doctor, "--json", *command, *flags) for command in commands}
    assert all(out for _, out, _ in said.values()), said
    return {command: (code, essence(json.loads(out))) for command, (code, out, _) in said.items()}


ESSENTIAL = {"files", "verdict", "reason", "cause", "kind", "severity", "coordinate", "version", "id", "url", "action"}


def cap_memory():
    """For `preexec_fn`. A sanitizer reserves terabytes of address space, so it runs without the cap."""
    if not os.environ.get("M2DOCTOR_SANITIZER"):
        resource.setrlimit(resource.RLIMIT_AS, (512 * 2**20,) * 2)
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])  # Each core gets a thread, with its stack and heap.
    resource.setrlimit(resource.RLIMIT_CPU, (40, 40))


@contextlib.contextmanager
def ordinary_user(binary):
    """A filled repository whose user is not root, since permissions mean nothing to root."""
    with tempfile.TemporaryDirectory() as scratch:
        doctor = Doctor(shutil.copy(binary, scratch), Path(scratch))
        fill(doctor, repo := Repository(doctor.home / ".m2/repository"))
        if os.geteuid() == 0:
            doctor.user = 65534
            for path in [doctor.folder, *doctor.folder.rglob("*")]:
                os.chown(path, doctor.user, -1)
        yield doctor, repo
