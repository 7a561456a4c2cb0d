"""What a plan relies on is checked again under the lock, and no failed read or lock is treated as a success."""

import contextlib
import fcntl
import os
import shutil
import signal
import subprocess

import pytest
from awkward import ordinary_user
from staging import Stage
from support import DAY

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("disposal", [[], ["--no-trash"]])
def test_a_file_is_kept_if_its_duplicate_is_deleted_while_migrate_waits_for_confirmation(doctor, repo, disposal):
    for prefix in ("", "installed"):
        repo.install("g:a:1", prefix)

    with doctor.asking("migrate", "--to", "split", *disposal) as migrate:
        (repo / "installed/g/a/1/a-1.jar").unlink()
        before = repo.state()

    assert "nothing was changed" in migrate.complaint
    assert (migrate.returncode, repo.state()) == (3, before)


def test_a_duplicate_is_checked_again_just_before_the_original_is_removed(doctor, repo):
    for prefix in ("", "installed"):
        repo.install("g:a:1", prefix)
    migrate = Stage(doctor, repo).start(["migrate", "--to", "split", "--no-trash"], FAULT="stop", FAULT_AT=1)
    os.waitpid(migrate.pid, os.WUNTRACED)

    repo.write("installed/g/a/1/a-1.jar", "other  one")
    migrate.send_signal(signal.SIGCONT)

    assert "has changed" in migrate.communicate(timeout=60)[1] and (repo / "g/a/1/a-1.jar").exists()


def test_a_jar_is_not_placed_under_a_key_that_appears_while_migrate_asks(doctor, repo):
    repo.write("installed/g/a/1/a-1.jar", "mine", age=DAY)

    with doctor.asking("migrate", "--to", "flat") as migrate:
        (repo.download("g:a:1") / "a-1.jar").unlink()

    assert (migrate.returncode, repo.places_of("mine")) == (3, ["installed/g/a/1/a-1.jar"])


def test_one_folder_under_two_prefixes_is_not_its_own_duplicate(doctor, repo):
    jar = repo.install("g:a:1") / "a-1.jar"
    (repo / "installed/g").mkdir(parents=True)
    if subprocess.run(["mount", "--bind", repo / "g", repo / "installed/g"], capture_output=True).returncode != 0:
        pytest.skip("only root can make a bind mount")
    try:
        result = doctor("migrate", "--to", "split", "--no-trash", "--yes")
    finally:
        subprocess.run(["umount", repo / "installed/g"], check=True)

    assert "the same folder under another name" in result.stderr
    assert jar.exists() and repo.listed("g:a") == ["1"]


@pytest.mark.parametrize("command", [["undo"], ["prune", "--max-size", "1", "g:none"]], ids=lambda words: words[0])
def test_a_change_that_takes_the_id_while_a_command_asks_is_left_alone(doctor, repo, command):
    repo.download("g:a:1")
    repo.download("g:b:1")
    doctor("evict", "g:a", "--yes")

    with doctor.asking(*command):
        doctor("trash", "--empty", "--yes")
        assert doctor.json("evict", "g:b", "--yes")["change"] == 1
        before = repo.state()

    assert repo.state() == before


@pytest.mark.parametrize(
    "removal, name",
    [
        ("--snapshots", "journal.applied"),
        ("--snapshots", "maven-metadata-local.xml"),
        ("--snapshots", "_remote.repositories"),
        ("--from old", "_remote.repositories"),
    ],
)
def test_an_undo_that_cannot_read_a_file_once_loses_nothing(doctor, repo, removal, name):
    repo.install("g:a:1-SNAPSHOT")
    repo.install("g:a:2")
    repo.download("g:b:1", "central", "old")
    repo.download("g:c:1", "old")
    whole = repo.files()
    doctor("evict", *removal.split(), "--yes")
    stage, codes = Stage(doctor, repo), set()
    for read in range(1, stage.reads(["undo"]).count(name) + 1):
        stage.reset()

        codes.add(stage.run(["undo"], FAULT="unreadable", FAULT_NAME=name, FAULT_AT=read)[1])

        doctor("undo", "--yes")
        assert repo.files() == whole, read
    assert 3 in codes


def test_unreadable_tracking_and_metadata_files_are_still_restored(binary):
    with ordinary_user(binary) as (doctor, repo):
        paths = repo.paths()
        for name in ("_remote.repositories", "maven-metadata-local.xml"):
            for file in repo.root.rglob(name):
                file.chmod(0)
        doctor("evict", "*", "--yes")

        doctor("undo", "--yes")

        assert repo.paths() == paths


def test_metadata_that_cannot_be_read_is_not_removed_as_corrupt(doctor, repo):
    repo.install("g:a:1")
    repo.install("g:a:2").rename(repo / "elsewhere")
    (repo / "g/a/2").symlink_to(repo / "elsewhere")
    stage, evict = Stage(doctor, repo), ["evict", "g:a", "--no-trash"]
    doctor("scan")
    for read in range(1, stage.reads([*evict, "--dry-run"]).count("maven-metadata-local.xml") + 1):
        stage.run(evict, FAULT="unreadable", FAULT_NAME="maven-metadata-local.xml", FAULT_AT=read)

        assert "2" in repo.listed("g:a"), read
        repo.install("g:a:1")


def test_a_file_that_the_journal_does_not_list_never_expires(doctor, repo):
    repo.download("g:a:1")
    doctor("evict", "g", "--yes")
    stray = repo.write(".m2doctor/changes/1/files/g/b/1/b-1.jar")

    doctor("prune", "--max-size", "1", "--yes")

    assert list((repo / ".m2doctor").rglob("*.jar")) == [stray]
    assert doctor.json("trash")["changes"][0]["expires"] is None


@contextlib.contextmanager
def paused_evict(stage, fault):
    """An evict that waits for the lock of one tracking file, and has the repository lock but no id yet."""
    with (stage.repo / "g/a/1/_remote.repositories").open("r+") as tracking:
        fcntl.lockf(tracking, fcntl.LOCK_EX)
        evict = stage.start(["evict", "g:a"], FAULT=fault)
        while "waiting for" not in evict.stderr.readline():
            assert evict.poll() is None
        yield
    assert evict.wait(timeout=60) == 0


def test_a_lock_file_is_used_where_folders_cannot_be_locked(doctor, repo):
    repo.install("g:a:1")
    repo.install("g:b:1")
    stage = Stage(doctor, repo)

    with paused_evict(stage, "no-folder-locks"):
        complaint, code = stage.run(["evict", "g:b", "--wait", "0"], FAULT="no-folder-locks")

    assert code == 3 and "another m2doctor is still changing" in complaint


def test_without_any_lock_it_warns_and_undoes_nothing_automatically(doctor, repo):
    repo.install("g:a:1")
    repo.install("g:b:1")
    doctor("evict", "g:a", "--yes")
    repo.set_state(1, "pending")

    complaint, code = Stage(doctor, repo).run(["evict", "g:b"], FAULT="no-locks")

    assert code == 0 and "cannot lock the repository" in complaint and "or is still running" in complaint
    assert [each["state"] for each in doctor.json("trash")["changes"]] == ["pending", "applied"]


def test_two_changes_never_share_an_id(doctor, repo):
    repo.install("g:a:1")
    (repo / ".m2doctor/changes").mkdir(parents=True)
    stage = Stage(doctor, repo)
    assert stage.calls(["evict", "g:a"])[0] == "mkdir"
    stage.reset()
    evict = stage.start(["evict", "g:a"], FAULT="stop", FAULT_AT=1)
    os.waitpid(evict.pid, os.WUNTRACED)

    other = repo.write(".m2doctor/changes/1/journal.pending", "another process's")
    evict.send_signal(signal.SIGCONT)

    assert "as change 2" in evict.communicate(timeout=60)[0]
    assert list(other.parent.iterdir()) == [other]


@pytest.mark.parametrize("command", ["evict g --dry-run", "undo --dry-run", "trash", "status"])
def test_a_change_that_is_running_is_not_called_interrupted(doctor, repo, command):
    repo.install("g:a:1")
    doctor("evict", "g", "--yes")
    repo.set_state(1, "pending")
    folder = os.open(repo.root, os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)

    result = doctor(*command.split())

    os.close(folder)
    said = (result.stdout + result.stderr).replace(str(doctor.folder), "")
    assert "interrupted" not in said and "`m2doctor undo" not in said and ("running" in said or "is changing" in said)


def test_an_undo_that_cannot_start_leaves_the_change_as_it_was(doctor, repo):
    repo.download("g:a:1")
    doctor("evict", "g", "--yes")
    stage = Stage(doctor, repo)
    assert stage.run(["undo"], FAULT="full", FAULT_AT=1)[1] == 3
    (repo / "g").symlink_to(doctor.project)

    assert "a file or link has its name" in doctor("undo", "--yes", code=3).stderr

    assert doctor.json("trash")["changes"][0]["state"] == "applied"


def test_an_interrupted_change_that_cannot_be_undone_is_emptied_by_name(doctor, repo):
    repo.download("g:a:1")
    doctor("evict", "g", "--yes")
    repo.set_state(1, "undoing")
    (repo / "g").symlink_to(doctor.project)

    result = doctor("trash", "--empty", "--yes")

    assert "is empty" not in result.stdout and "trash --empty 1" in result.stderr
    doctor("trash", "--empty", "1", "--yes")
    assert not (repo / ".m2doctor").exists()


def test_an_interrupted_undo_lists_no_version_that_has_expired(doctor, repo):
    repo.install("g:a:1")
    repo.install("g:a:2-SNAPSHOT")
    doctor("evict", "g", "--yes")
    doctor("prune", "--max-size", "1", "--yes")
    repo.set_state(1, "undoing")

    doctor("undo", "--yes")

    assert repo.listed("g:a") == ["1"]


@pytest.mark.skipif(os.geteuid() != 0, reason="it needs root")
@pytest.mark.parametrize("change", [["evict", "*"], ["migrate", "--to", "split"]], ids=lambda words: words[0])
def test_the_owner_can_undo_what_root_did_under_a_strict_umask(binary, change):
    with ordinary_user(binary) as (doctor, repo):
        before, owner = repo.files(), doctor.user
        doctor.user = None
        doctor(*change, "--yes", umask=0o077)
        shutil.rmtree(doctor.home / ".cache")
        doctor.user = owner

        assert {path.stat().st_mode & 0o777 for path in repo.root.rglob("*") if path.is_dir()} == {0o755}
        doctor("undo", "--yes")

        assert repo.files() == before
