"""Scenarios for the commands that change the local repository, and for the journals that they write."""

import fcntl
import os
import subprocess

import pytest
from support import DAY

from contract.contents import depends, intact, library, ordinary, pom, tool, use_repositories


def _plan_and_apply(s, command, **options):
    """Without `--yes` and without a terminal, nothing may change."""
    s.json(f"{command} --dry-run", command, f"{command} --yes")
    s.journals(**options)


def evict_and_undo(s):
    ordinary(s)
    s.json("undo", "trash", "evict g:nothing")
    _plan_and_apply(s, "evict g:own:1")
    s.json("trash", "trash 1", "undo --dry-run", "undo", "undo 1 -y")
    s.journals()
    s.json("trash", "evict g:lib:1 --yes")
    s.repo.write("g/lib/1/lib-1.jar", "downloaded again")
    s.json("undo --yes", "evict --prefix shop/fix --no-trash --yes")
    s.run("evict g:other")
    s.run("evict g:other --yes")


def empty_trash(s):
    ordinary(s)
    s.json(
        "trash --empty",
        "evict g:lib:2 --yes",
        "trash",
        "trash --empty --dry-run",
        "trash --empty",
        "trash --empty 1 --yes",
    )


def unfinished_changes(s):
    ordinary(s)
    for selection in ("g:lib:2", "g:other", "g:own:1"):
        s.run(f"evict {selection} --yes")
    s.repo.set_state(1, "pending")
    s.repo.set_state(2, "undoing")
    s.repo.write(".m2doctor/changes/3/journal.applied", "m2doctor-journal 1\nnonsense\n")
    s.json("trash", "undo 3 --yes", "undo 1 --yes")


def undone_change(s):
    """The trash keeps a file that Maven has downloaded again, and with it the change."""
    ordinary(s)
    s.run("evict g:own:1 --yes")
    s.repo.write("g/own/1/own-1.jar", "installed again")
    s.json("undo --yes", "trash")
    s.journals()


def held_lock(s):
    ordinary(s)
    with (s.repo / "g/lib/2/_remote.repositories").open("a") as held:
        fcntl.lockf(held, fcntl.LOCK_EX, 1)
        s.json("evict g:lib:2 --yes --wait 0")


def forget(s):
    ordinary(s)
    s.json("forget g:nothing")
    _plan_and_apply(s, "forget")


def relabel(s):
    ordinary(s)
    s.json("relabel nothing central")
    _plan_and_apply(s, "relabel corp central")
    s.json("relabel --drop-old central nexus g:nightly --yes")


def migrate(s):
    use_repositories(s, "central")
    intact(s.repo.download("g:lib:1"))
    s.json("migrate --to flat")
    _plan_and_apply(s, "migrate --to split", any_version=True)  # Its journal needs lines that version 1 lacks.
    s.json(
        "migrate --to flat --yes", "migrate --to split -Daether.enhancedLocalRepository.splitRemoteRepository --dry-run"
    )


def prune(s):
    ordinary(s)
    policies = ["--installed-snapshots", "--old-builds", "--keep-versions 1", "--max-size 1"]
    s.json("prune --leftovers g:nothing", *(f"prune {policy} --dry-run" for policy in policies))
    _plan_and_apply(s, "prune --leftovers")


def prune_unused(s):
    if os.statvfs(s.folder).f_flag & os.ST_NOATIME:
        pytest.skip("this file system keeps no access times")
    s.repo.add("g:lib:1", ["central"], age=400 * DAY)
    s.json("prune", "prune --unused-for 90d --dry-run")


def prune_for_a_project(s):
    tool(s)
    for name in "ab":
        library(s, f"g:{name}:1")
    s.write("pom.xml", pom("my:app:1", depends("g:a:1")))
    s.json("prune --keep-project . --goals tools:tool:1:run --dry-run", "prune --keep-project . --yes")


def prune_dead_branches(s):
    s.doctor.env["PATH"] = os.environ["PATH"]
    s.write("pom.xml", pom("my:app:1"))
    for command in ("init -b main", "add .", "commit -m first"):
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *command.split()]
        subprocess.run(git, cwd=s.doctor.project, env=s.doctor.env, check=True, capture_output=True)
    for branch in ("main", "deleted"):
        s.repo.install("my:app:1-SNAPSHOT", f"app/{branch}")
    s.json("prune --dead-branches . --dry-run")
