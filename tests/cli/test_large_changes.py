"""A large folder that is removed entirely is moved in one step. That must be as safe as moving each file."""

import fcntl
import os
import shutil
import signal

import pytest
from staging import Stage
from support import DAY

pytestmark = pytest.mark.slow

EVICT = ["evict", "--prefix", "branch"]
VERSIONS = 60


@pytest.fixture
def stage(doctor, repo):
    repo.download("org.acme:lib:1")
    for number in range(VERSIONS):
        repo.install(f"org.acme:a{number % 30}:{number}-SNAPSHOT", prefix="branch", age=DAY)
    return Stage(doctor, repo)


def outside(files):
    return {path: file for path, file in files.items() if not path.startswith("branch/")}


def stopped_before_the_move(stage, times=1):
    step = stage.calls(EVICT).index("place") + times
    stage.reset()
    process = stage.start(EVICT, FAULT="stop", FAULT_AT=step)
    os.waitpid(process.pid, os.WUNTRACED)
    return process


def test_it_takes_one_rename_and_undo_restores_all(stage, doctor, repo):
    before = repo.state()

    calls = stage.calls(EVICT)

    assert calls.count("place") == 1 and len(calls) < VERSIONS
    assert repo.files() == outside(stage.before) and not (repo / "branch").exists()
    assert doctor.json("trash")["changes"][0]["files"] == len(stage.before) - len(outside(stage.before))
    doctor("undo", "--yes")
    assert repo.state() == before


def test_no_trash_leaves_no_folder(stage, doctor, repo):
    doctor(*EVICT, "--no-trash", "--yes")

    assert repo.files() == outside(stage.before)
    assert os.listdir(repo.root) == ["org"]


@pytest.mark.parametrize("flags", [[], ["--no-trash"]])
@pytest.mark.parametrize("stranger", ["file", "link", "folder", "excluded"])
def test_what_is_not_in_the_plan_stays(stage, doctor, repo, stranger, flags):
    path = repo / "branch/org/acme/a7/7-SNAPSHOT/mine"
    if stranger == "file":
        path.write_text("mine")
    elif stranger == "link":
        path.symlink_to(repo / "org")
    elif stranger == "folder":
        path.mkdir()
    else:
        path, flags = path.with_name("a7-7-SNAPSHOT.jar"), [*flags, "--exclude", "org.acme:a7:7-SNAPSHOT"]

    doctor(*EVICT, *flags, "--yes")

    assert os.path.lexists(path) and os.listdir(repo / "branch/org/acme") == ["a7"]
    assert outside(repo.files()) == outside(stage.before)


@pytest.mark.parametrize("name", ["a7-7-SNAPSHOT.jar", "a7-7-SNAPSHOT-tests.jar", "../99/a7-99.jar"])
def test_a_file_written_at_the_last_moment_rolls_the_change_back(stage, repo, name):
    process = stopped_before_the_move(stage)
    repo.write(f"branch/org/acme/a7/7-SNAPSHOT/{name}", "just built")
    before = repo.files()

    process.send_signal(signal.SIGCONT)

    assert "nothing was changed" in process.communicate(timeout=60)[1] and process.returncode == 3
    assert repo.files() == before and not (repo / ".m2doctor").exists()


def test_where_a_folder_cannot_be_renamed_the_files_go_one_by_one(stage, doctor, repo):
    step = stage.calls(EVICT).index("place") + 1
    stage.reset()

    assert stage.run(EVICT, FAULT="denied", FAULT_AT=step)[1] == 0

    assert repo.files() == outside(stage.before) and not (repo / "branch").exists()
    doctor("undo", "--yes")
    assert repo.files() == stage.before


def test_it_can_be_undone_wherever_it_is_killed(stage, doctor, repo):
    for step in range(1, len(stage.calls(EVICT)) + 1):
        shutil.rmtree(repo / ".m2doctor", ignore_errors=True)
        if not (repo / "branch").exists():
            stage.reset()

        assert stage.run(EVICT, FAULT="kill", FAULT_AT=step)[1] == -signal.SIGKILL

        assert repo.files() in (stage.before, outside(stage.before)), step
        doctor("undo", "--yes")
        assert repo.files() == stage.before, step


@pytest.mark.parametrize(
    "path", [".locks/artifact~org.acme~a7~7-SNAPSHOT.lock", "branch/org/acme/a7/7-SNAPSHOT/_remote.repositories"]
)
def test_a_held_lock_stops_it(stage, doctor, repo, path):
    (repo / ".locks").mkdir()
    with (repo / path).open("a") as held:
        fcntl.lockf(held, fcntl.LOCK_EX, 1)

        assert path in doctor(*EVICT, "--wait", "0", "--yes", code=3).stderr

    assert repo.files() == stage.before


def test_lock_files_that_stay_are_taken_for_each_folder(stage, repo):
    calls = stage.calls([*EVICT, "-Daether.named.file-lock.deleteLockFiles=false"])

    assert calls.count("create") > VERSIONS and "place" not in calls
    assert repo.files() == outside(stage.before)
