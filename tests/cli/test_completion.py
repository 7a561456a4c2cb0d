"""What Tab offers: first as the program gives it, then as each shell puts it on the line."""

import os
import pty
import select
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from examples import TOP

SCRIPTS = TOP / "completions"
AWKWARD = "it's $(touch gotcha) `x`"


@pytest.fixture(autouse=True)
def content(repo):
    repo.download("org.acme:widget:1.4", "corp")
    repo.download("org.acme:widget:2.0", "central")
    repo.download("org.acme.tools:lint:1", AWKWARD, "bell\\u0007")
    repo.install("org.acme:shop:1-SNAPSHOT", prefix="shop/fix/cart")


@pytest.mark.parametrize(
    ("line", "kind", "offered"),
    [
        ("re", "words", ["relabel", "repair", "repos", "resolve"]),
        ("-o help ev", "words", ["evict"]),
        ("evict --no-", "words", ["--no-refresh", "--no-snapshot-updates", "--no-trash"]),
        ("list --sort ", "words", ["age", "name", "size"]),
        ("migrate --to=s", "words", ["--to=split"]),
        ("--maven 3.9", "words", ["3.9.16"]),
        ("evict --from co", "words", ["corp"]),
        ("list --from b", "words", []),
        ("relabel corp ce", "words", ["central"]),
        ("evict --prefix ", "words", ["shop/fix/cart"]),
        ("list org.a", "stems", ["org.acme", "org.acme.tools"]),
        ("list org.acme", "stems", ["org.acme.tools", "org.acme:shop", "org.acme:widget"]),
        ("explain org.acme:widget:", "words", ["org.acme:widget:1.4", "org.acme:widget:2.0"]),
        ("explain g:a:1 ", "words", []),
        ("resolve -o veri", "words", ["verify"]),
        ("diagnose ", "files", []),
        ("status -s ", "files", []),
        ("prune --keep-project ", "folders", []),
    ],
)
def test_offers(doctor, line, kind, offered):
    first, *rest = doctor("--complete", *line.split(" ")).stdout.splitlines()

    assert (first, [each.split("\t")[0] for each in rest]) == (kind, offered)


def test_it_follows_the_repository_on_the_line(doctor, repo):
    moved = repo.root.rename(doctor.folder / "elsewhere")

    assert doctor("--complete", "--repo", moved, "evict", "--prefix", "s").stdout == "words\nshop/fix/cart\n"


def test_undo_offers_the_changes(doctor):
    doctor("evict", "org.acme:widget:1.4", "--yes")

    assert doctor("--complete", "undo", "").stdout == "words\n1\tevict org.acme:widget:1.4\n"


SHELLS = {
    "bash": (["--norc", "-i"], f"source {SCRIPTS}/m2doctor.bash"),
    "zsh": (["-f", "-i"], f"fpath=({SCRIPTS} $fpath); autoload compinit; compinit -u -D"),
    "fish": (["--no-config", "-i"], f"set fish_autosuggestion_enabled 0; source {SCRIPTS}/m2doctor.fish"),
}


def words_after_typing(doctor, shell, keys):
    """The arguments that the shell runs. A stand-in on PATH writes them down, and hands completion to the program."""
    stand_in, record = doctor.folder / "bin/m2doctor", doctor.folder / "ran"
    stand_in.parent.mkdir()
    stand_in.write_text(
        f'#!/bin/sh\n[ "$1" = --complete ] && exec {doctor.binary} "$@"\n'
        f'(IFS="|"; echo "$*") >>{record}.part\n[ "$1" = done ] && mv {record}.part {record}\n'
    )
    stand_in.chmod(0o755)
    arguments, setup = SHELLS[shell]
    ours, theirs = pty.openpty()
    env = doctor.env | {"PATH": f"{stand_in.parent}:/usr/bin:/bin", "TERM": "vt100"}
    command = ["setsid", "--ctty", shutil.which(shell), *arguments]
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=env, cwd=doctor.project)
    shown, deadline = b"", time.monotonic() + 60
    os.write(ours, "".join(f"{line}\n" for line in [setup, *keys, "m2doctor done"]).encode())
    while not record.exists() and time.monotonic() < deadline:
        if select.select([ours], [], [], 0.05)[0]:
            shown += os.read(ours, 4096)
    process.kill()
    process.wait()
    os.close(ours)
    os.close(theirs)
    assert record.exists(), shown.decode(errors="replace")
    return [line.split("|") for line in record.read_text().splitlines()[:-1]]


@pytest.mark.parametrize("shell", SHELLS)
def test_a_shell_puts_the_offer_on_the_line(doctor, shell):
    Path(doctor.project, "build.log").touch()
    typed = {
        "m2doctor evi\t--pref\ts\t": ["evict", "--prefix", "shop/fix/cart"],
        "m2doctor explain org.acme:widget:2\t": ["explain", "org.acme:widget:2.0"],
        "m2doctor explain org.acme.t\t\t\t": ["explain", "org.acme.tools:lint:1"],
        "m2doctor migrate --to=sp\t": ["migrate", "--to=split"],
        "m2doctor list --from it\t": ["list", "--from", AWKWARD],
        "m2doctor diagnose bu\t": ["diagnose", "build.log"],
    }

    assert words_after_typing(doctor, shell, typed) == list(typed.values())
    assert not (doctor.project / "gotcha").exists()
