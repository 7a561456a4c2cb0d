import os
import shutil
import signal
from pathlib import Path

import pytest
from support import DAY


def test_undo_without_an_id_goes_back_through_the_changes_and_then_does_nothing(doctor, repo):
    for version in "123":
        repo.install(f"g:a:{version}", age=DAY)
    whole = repo.state()
    doctor("evict", "g:a:1", "--yes")
    doctor("evict", "g:a:3", "--yes")

    doctor("undo", code=2)
    assert doctor.json("undo", "--yes")["change"] == 2
    assert repo.listed("g:a") == ["2", "3"]
    assert doctor.json("undo", "--yes")["change"] == 1
    assert "no change" in doctor("undo", "--yes").stdout
    assert repo.state() == whole


def test_changes_can_be_undone_in_any_order(doctor, repo):
    for version in "12":
        repo.install(f"g:a:{version}")
    paths = repo.paths()
    doctor("evict", "g:a:1", "--yes")
    doctor("evict", "g:a:2", "--yes")

    doctor("undo", "1", "--yes")
    assert repo.listed("g:a") == ["1"]
    doctor("undo", "2", "--yes")
    assert (sorted(repo.listed("g:a")), repo.paths()) == (["1", "2"], paths)
    doctor("undo", "2", "--yes", code=2)


@pytest.mark.parametrize("evicted", ["123", "321", "132"])
def test_release_is_right_whatever_the_order(doctor, repo, evicted):
    for version in "123":
        repo.install(f"g:a:{version}")
    for version in evicted:
        doctor("evict", f"g:a:{version}", "--yes")

    for change in "123":
        doctor("undo", change, "--yes")

    assert "<release>3</release>" in (repo / "g/a/maven-metadata-local.xml").read_text()


def test_a_file_that_is_deleted_while_undo_waits_for_confirmation_is_restored(doctor, repo):
    repo.install("g:a:1")
    doctor("evict", "g", "--yes")
    jar = repo.install("g:a:1") / "a-1.jar"

    with doctor.asking("undo") as undo:
        jar.unlink()

    assert undo.returncode == 0 and jar.exists()


def test_emptying_keeps_a_change_that_reused_the_id_during_confirmation(doctor, repo):
    repo.download("g:old:1")
    jar = repo.install("g:held:1") / "held-1.jar"
    doctor("evict", "g:old", "--yes")

    with doctor.asking("trash", "--empty") as empty:
        doctor("undo", "--yes")
        assert doctor.json("evict", "g:held", "--yes")["change"] == 1

    assert "no longer the one that was shown" in empty.complaint
    doctor("undo", "--yes")
    assert empty.returncode == 3 and jar.exists()


def test_what_maven_has_written_since_is_never_overwritten(doctor, repo):
    folder = repo.download("g:a:1", "old")
    doctor("evict", "g", "--yes")
    repo.write("g/a/1/a-1.jar", "newer")
    repo.write("g/a/1/_remote.repositories", "a-1.jar>=\n")

    result = doctor.json("undo", "--yes")

    assert (folder / "a-1.jar").read_text() == "newer"
    assert (folder / "_remote.repositories").read_text() == "a-1.jar>=\na-1.pom>old=\n"
    assert result["superseded"] == [str(folder / "a-1.jar"), str(folder / "a-1.jar.sha1")]
    [change] = doctor.json("trash")["changes"]
    assert (Path(change["path"]) / "g/a/1/a-1.jar").read_text().startswith("a-1")
    assert doctor.json("undo", "--yes")["change"] is None


def test_trash_expires_after_seven_days_except_for_only_copies(doctor, repo):
    repo.install("g:held:1")
    held = repo.paths()
    for name in ("a", "b", "c", "d"):
        repo.download(f"g:{name}:1")
    doctor("evict", "g:held", "g:a", "--yes")
    doctor("evict", "g:b", "--yes")
    repo.age_changes(6.9)
    doctor("evict", "g:c", "--yes")
    assert [each["id"] for each in doctor.json("trash")["changes"]] == [1, 2, 3]

    repo.age_changes(7.1)
    doctor("evict", "g:d", "--yes")

    assert [(each["id"], each["only_copies"]) for each in doctor.json("trash")["changes"]] == [(1, 2), (4, 0)]
    doctor("undo", "1", "--yes")
    assert (repo.paths(), repo.listed("g:held")) == (held, ["1"])


def test_emptying_the_trash_is_a_plan_too(doctor, repo):
    repo.install("g:a:1")
    doctor("evict", "g", "--yes")

    assert "cannot be downloaded again" in doctor("trash", "--empty", code=2).stdout
    assert doctor.json("trash")["files"] == 4
    doctor("trash", "--empty", "--yes")
    assert repo.state() == {}


@pytest.mark.parametrize("victim", ["evict", "undo"])
def test_a_killed_change_is_rolled_back(doctor, repo, victim):
    for number in range(150):
        repo.install(f"g:a{number}:1")
        repo.install(f"g:a{number}:2-SNAPSHOT")
    whole, evict = repo.state(), ["evict", "--snapshots", "--yes"]
    if victim == "undo":
        doctor(*evict)
    watched = repo / "g/a1/2-SNAPSHOT/a1-2-SNAPSHOT.jar"
    process = doctor.start(*(evict if victim == "evict" else ["undo", "--yes"]))
    while watched.exists() == (victim == "evict") and process.poll() is None:
        pass
    process.send_signal(signal.SIGKILL)
    process.communicate()

    doctor("undo", "--yes")

    assert repo.state() == whole


def test_the_next_change_undoes_an_interrupted_one_first(doctor, repo):
    repo.install("g:a:1")
    paths = repo.paths()
    repo.download("g:b:1")
    doctor("evict", "g:a", "--yes")
    change = repo / ".m2doctor/changes/1"
    (change / "journal.applied").rename(change / "journal.pending")
    repo.write("g/a/1/a-1.pom", (change / "files/g/a/1/a-1.pom").read_bytes())
    (change / "files/g/a/1/a-1.pom").unlink()

    assert "unfinished" in doctor("status").stderr
    assert "has now been undone" in doctor("evict", "g:b", "--yes").stderr
    assert repo.paths() == paths


def test_undo_without_an_id_skips_an_undone_change_whose_journal_is_damaged(doctor, repo):
    repo.download("g:a:1")
    doctor("evict", "g", "--yes")
    repo.write(".m2doctor/changes/2/journal.undone", "damaged")

    assert doctor.json("undo", "--yes")["change"] == 1


def test_a_version_1_journal_opens(doctor, repo):
    """Users keep these. The stored files must never be edited to suit a later release."""
    shutil.copytree(Path(__file__).with_name("journal-1"), repo / ".m2doctor/changes/1")
    repo.write("g/a/maven-metadata-local.xml", "rewritten")

    [change] = doctor.json("trash")["changes"]
    assert (change["command"], change["only_copies"], change["expires"]) == ("evict g:a:1", 1, None)
    doctor("undo", "--yes")

    assert (repo / "g/a/1/a-1-x y.jar").read_text() == "only copy\n"
    assert repo.listed("g:a") == ["1", "2"]


@pytest.mark.parametrize("version", [1, 2])
def test_a_stored_migration_is_undone(doctor, repo, version):
    """Each is the whole repository as a release left it, after `migrate --to split`. Never edit them either."""
    shutil.copytree(
        Path(__file__).with_name(f"migration-{version}"), repo.root, dirs_exist_ok=True, copy_function=shutil.copy
    )
    for file in repo.root.rglob("*"):
        os.utime(file, (DAY, DAY))
    assert (repo / ".m2doctor/changes/1/journal.applied").read_text().startswith(f"m2doctor-journal {version}\n")
    assert doctor.json("trash")["changes"][0]["only_copies"] == 0

    doctor("undo", "--yes")

    assert [path for path in repo.paths() if not path.endswith(("pom", "sha1"))] == [
        "g/lib/1/_remote.repositories",
        "g/lib/1/lib-1.jar",
        "g/own/1/_remote.repositories",
        "g/own/1/own-1.jar",
        "g/own/maven-metadata-local.xml",
    ]
    assert (repo.keys("g:lib:1"), repo.keys("g:own:1"), repo.listed("g:own")) == (["central"], [""], ["1"])
    assert not (repo / ".m2doctor").exists()


@pytest.mark.parametrize(
    "edit",
    [
        ("journal 1", "journal 2"),
        ("journal 1", "journal 3"),
        ("remove g/a/1/a-1.jar", "remove ../a-1.jar"),
        ("end\n", ""),
    ],
)
def test_a_journal_that_cannot_be_trusted_is_refused_and_kept(doctor, repo, edit):
    repo.download("g:a:1")
    repo.download("g:b:1")
    doctor("evict", "g:a", "--yes")
    repo.age_changes(30)
    journal = repo / ".m2doctor/changes/1/journal.applied"
    journal.write_text(journal.read_text().replace(*edit))

    assert "journal.applied, line" in doctor("undo", "--yes", code=3).stderr
    doctor("evict", "g:b", "--yes")
    assert (journal.parent / "files/g/a/1/a-1.jar").exists()
