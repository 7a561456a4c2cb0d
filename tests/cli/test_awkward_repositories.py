"""Repositories that have been copied, linked, locked or shared."""

import os
import subprocess

import pytest
from awkward import CHANGING, LOOKING, answers, fill, ordinary_user, outcome
from support import write

pytestmark = pytest.mark.slow


def test_a_copy_from_windows_gives_the_same_answers_and_keeps_its_line_ends(doctor, repo):
    fill(doctor, repo)
    expected = answers(doctor)
    for path in repo.paths():
        if not path.endswith((".jar", ".pom", ".sha1")):
            write(repo / path, (repo / path).read_bytes().replace(b"\n", b"\r\n"), age=86400)
        (repo / path).chmod(0o777)

    assert answers(doctor) == expected

    doctor("relabel", "corp", "new", "--yes")
    doctor("evict", "g:own:1", "--yes")
    for path in ("g/lib/1/_remote.repositories", "g/own/maven-metadata-local.xml"):
        assert (repo / path).read_bytes().count(b"\n") == (repo / path).read_bytes().count(b"\r\n") > 0


def test_what_windows_and_macos_put_beside_a_file_is_not_mavens(doctor, repo):
    folder = repo.download("g:a:1")
    litter = [".DS_Store", "._a-1.jar", "Thumbs.db", "a-1-sources.jar:Zone.Identifier", "a-1.jar:Zone.Identifier"]
    for name in litter:
        write(folder / name, "x")

    doctor("evict", "g:a:1", "--yes")

    assert sorted(os.listdir(folder)) == litter


@pytest.mark.parametrize("time", [0, -86400, 2**32], ids=["1970", "1969", "2106"])
def test_a_cache_restored_without_its_times_gives_the_same_answers(doctor, repo, time):
    fill(doctor, repo)
    expected = answers(doctor)
    for path in repo.root.rglob("*"):
        os.utime(path, (time, time))
    before = repo.state()

    assert answers(doctor) == expected
    doctor("evict", "g", "--yes")
    doctor("undo", "--yes")
    assert {path: state for path, state in repo.state().items() if path in before} == before


def test_a_repository_behind_a_link_is_the_same_repository(doctor, repo):
    fill(doctor, repo)
    expected, before = answers(doctor), repo.files()
    repo.root.symlink_to(repo.root.rename(doctor.folder / "disk"))

    assert answers(doctor) == expected
    doctor("evict", "g", "--yes")
    assert repo.paths() == []
    doctor("undo", "--yes", "--repo", doctor.folder / "disk")
    assert repo.files() == before


@pytest.mark.parametrize("name", [b"my 'repo' \"$(touch hacked)\" \\ *", b"caf\xe9 \xff\n"], ids=["quotes", "bytes"])
def test_any_name_will_do_for_the_repository_and_the_fix_can_be_pasted(doctor, repo, name):
    fill(doctor, repo)
    expected = answers(doctor)
    root = repo.root.rename(doctor.folder / os.fsdecode(name))

    assert answers(doctor, "--repo", root) == expected

    shown = doctor("diagnose", "build.log", "--repo", root, code=1).stdout
    fix = next(line for line in shown.splitlines() if "m2doctor forget" in line).partition("m2doctor")[2]
    subprocess.run(["bash", "-c", f'"$0" {fix} --yes', doctor.binary], cwd=doctor.project, env=doctor.env, check=True)
    assert not (root / "g/gone").exists() and os.listdir(doctor.project) == ["build.log"]


def test_a_read_only_repository_answers_and_refuses_every_change(binary):
    with ordinary_user(binary) as (doctor, repo):
        expected = answers(doctor, commands=LOOKING)
        for path in [repo.root, *repo.root.rglob("*")]:
            path.chmod(0o555)
        before = repo.state()

        assert answers(doctor, commands=LOOKING) == expected
        for command in CHANGING:
            for trash in ([], ["--no-trash"]) if command[0] in ("evict", "prune") else ([],):
                code, _, errors = outcome(doctor, *command, *trash, "--yes")
                assert code == 3 and "repository" in errors, command
        assert repo.state() == before


def test_another_users_part_is_named_and_the_rest_can_be_changed(binary):
    with ordinary_user(binary) as (doctor, repo):
        theirs = [repo.download("h:closed:1"), repo.download("h:open:1")]
        before = repo.files()
        theirs[0].chmod(0)
        theirs[1].chmod(0o555)

        assert "h/closed/1" in doctor("status").stderr
        assert answers(doctor, commands=LOOKING)["explain g:lib:1"][1]["verdict"] == "local"
        assert "h/open/1" in doctor("evict", "h:open", "g:lib", "--yes", code=3).stderr
        assert (repo / "g/lib/1/lib-1.jar").exists()
        doctor("evict", "g", "--yes")

        theirs[0].chmod(0o755)
        assert repo.files() == {path: state for path, state in before.items() if path.startswith("h/")}
