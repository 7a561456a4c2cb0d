"""An entry in _remote.repositories names a file, but does not prove that its bytes were downloaded."""

import hashlib
import os
import shutil
import time

import pytest
from staging import Stage
from support import DAY, metadata, write

MINE = "my patched build"
JAR = "g/a/1/a-1.jar"


def list_as_installed(repo):
    repo.write("g/a/maven-metadata-local.xml", metadata("g:a", "<versions><version>1</version></versions>"))


def copy_over(repo):
    repo.download("g:a:1", age=DAY)
    repo.write(JAR, MINE)


def copy_over_without_checksums(repo):
    repo.add("g:a:1", ["central"], age=DAY)
    repo.write(JAR, MINE)


def copy_over_before_maven_adds_sources(repo):
    copy_over(repo)
    os.utime(repo / "g/a/1/_remote.repositories")


def copy_in_after_deleting_the_checksum_too(repo):
    copy_over_before_maven_adds_sources(repo)
    (repo / f"{JAR}.sha1").unlink()


def install_with_an_old_time(repo):
    repo.download("g:a:1", age=DAY)
    repo.write(JAR, MINE, age=2 * DAY)
    list_as_installed(repo)


def install_with_a_checksum_of_its_own(repo):
    install_with_an_old_time(repo)
    repo.write(f"{JAR}.sha1", hashlib.sha1(MINE.encode()).hexdigest())


def install_with_a_checksum_before_maven_adds_sources(repo):
    install_with_an_old_time(repo)
    repo.write(f"{JAR}.sha1", hashlib.sha1(MINE.encode()).hexdigest(), age=DAY / 2)
    os.utime(repo / "g/a/1/_remote.repositories")


def install_and_damage_the_list(repo):
    repo.add("g:a:1", ["central"], age=DAY)
    repo.write(JAR, MINE, age=2 * DAY)
    repo.write("g/a/maven-metadata-local.xml", "<metadata><versioning><versions><version>1</ver")


def install_with_a_linked_list(repo):
    install_with_an_old_time(repo)
    file = repo / "g/a/maven-metadata-local.xml"
    file.symlink_to(file.rename(repo.root.parent / "list.xml"))


def move_in_after_deleting_the_checksum_too(repo):
    copy_over_keeping_its_time(repo)
    (repo / f"{JAR}.sha1").unlink()


def copy_over_keeping_its_time(repo):
    repo.download("g:a:1", age=DAY)
    time.sleep(0.15)  # A file's change time cannot be set.
    repo.write(JAR, MINE, age=2 * DAY)


REPLACEMENTS = {
    copy_over: "newer-than-download",
    copy_over_without_checksums: "newer-than-download",
    copy_over_before_maven_adds_sources: "newer-than-download",
    copy_in_after_deleting_the_checksum_too: "newer-than-download",
    install_with_an_old_time: "listed-as-installed",
    install_with_a_checksum_of_its_own: "listed-as-installed",
    install_with_a_checksum_before_maven_adds_sources: "listed-as-installed",
    install_and_damage_the_list: "listed-as-installed",
    install_with_a_linked_list: "listed-as-installed",
    move_in_after_deleting_the_checksum_too: "replaced-after-download",
    copy_over_keeping_its_time: "replaced-after-download",
}


def free_all_that_may_go(doctor):
    return doctor.json("prune", "--max-size", "1", "--yes")


@pytest.mark.parametrize("replace", REPLACEMENTS)
def test_no_policy_removes_a_download_that_was_replaced(doctor, repo, replace):
    replace(repo)
    before = repo.state()

    result = free_all_that_may_go(doctor)

    assert repo.state() == before and result["only_copies_kept"] == ["g:a:1"]
    assert result["not_downloads"][0] == {"path": str(repo / JAR), "reason": REPLACEMENTS[replace]}


@pytest.mark.parametrize("replace", REPLACEMENTS)
@pytest.mark.parametrize(
    "commands",
    [
        ["evict --from central --no-trash"],
        ["evict --cached --no-trash"],
        ["evict --installed --no-trash"],
        ["migrate --to split --cached --no-trash"],
        ["evict g"],
        ["evict g", "undo"],
        ["repair"],
        ["repair", "undo"],
        ["migrate --to split"],
        ["migrate --to split", "undo"],
        ["relabel central corp --drop-old"],
        ["relabel central corp --drop-old", "undo"],
    ],
    ids=" then ".join,
)
def test_no_command_tracks_a_replaced_download_as_downloaded(doctor, repo, replace, commands):
    replace(repo)

    for command in commands:
        doctor(*command.split(), "--yes")
    free_all_that_may_go(doctor)

    assert repo.places_of(MINE)


def test_evict_by_origin_takes_it_only_if_its_version_is_named(doctor, repo):
    copy_over(repo)

    assert "recorded as downloads but may be your own" in doctor("evict", "--cached", "g:a", "--dry-run").stdout
    assert "cannot be downloaded again" in doctor("evict", "--cached", "g:a:1", "--yes").stdout
    assert repo.paths() == []


@pytest.mark.parametrize("doubt", [list_as_installed, lambda repo: os.utime(repo / JAR)], ids=["listed", "touched"])
def test_a_matching_checksum_proves_a_download(doctor, repo, doubt):
    repo.download("g:a:1", age=DAY)
    doubt(repo)

    free_all_that_may_go(doctor)

    assert repo.paths() == []


def test_bytes_are_read_only_where_there_is_doubt_and_a_failed_read_keeps_the_file(doctor, repo):
    repo.download("g:a:1", age=DAY)
    repo.download("g:b:1", age=DAY)
    os.utime(repo / JAR)
    stage, prune = Stage(doctor, repo), ["prune", "--max-size", "1"]

    assert [name for name in stage.reads([*prune, "--dry-run"]) if name.endswith(".jar")] == ["a-1.jar"]
    stage.run(prune, FAULT="unreadable", FAULT_NAME="a-1.jar", FAULT_AT=1)
    assert [path for path in repo.paths() if path.endswith(".jar")] == [JAR]


def test_local_metadata_is_not_read_again_for_each_version(doctor, repo):
    for version in range(40):
        repo.download(f"g:a:{version}")
    repo.install("g:a:1-SNAPSHOT")

    reads = Stage(doctor, repo).reads(["prune", "--keep-versions", "1", "--dry-run"])

    assert 0 < reads.count("maven-metadata-local.xml") < 10


def test_an_install_that_comes_back_after_a_download_of_it_is_an_install(doctor, repo):
    folder = repo.install("g:a:1", age=DAY)
    repo.write(JAR, MINE, age=DAY)
    doctor("evict", "g", "--yes")
    repo.download("g:a:1")
    doctor("undo", "--yes")
    assert (repo.keys("g:a:1"), repo.places_of(MINE)) == (["central"], [f".m2doctor/changes/1/files/{JAR}"])
    (folder / "a-1.jar").unlink()

    doctor("undo", "1", "--yes")

    assert (repo.keys("g:a:1"), repo.listed("g:a"), repo.places_of(MINE)) == ([""], ["1"], [JAR])
    assert doctor.json("trash")["changes"] == []


@pytest.mark.parametrize(
    "tracking, removal",
    [(None, ["evict", "g"]), ("a-1.jar>=\nx=\\u00\n", ["evict", "g"]), ("a-1.jar>central=\n", ["repair"])],
    ids=["untracked", "damaged tracking file", "damaged jar"],
)
def test_a_copied_jar_does_not_come_back_under_a_stale_key(doctor, repo, tracking, removal):
    repo.write(JAR, MINE, age=DAY)
    if tracking:
        repo.write("g/a/1/_remote.repositories", tracking, age=2 * DAY)
    doctor(*removal, "--yes")
    (repo.add("g:a:1", ["central"]) / "a-1.jar").unlink()

    doctor("undo", "--yes")

    assert (repo.keys("g:a:1"), repo.places_of(MINE)) == ([], [JAR])


def test_undo_gives_no_old_key_to_a_jar_that_has_been_copied_in_since(doctor, repo):
    repo.download("g:a:1", "nexus")
    doctor("relabel", "nexus", "corp", "--yes")
    doctor("evict", "g", "--yes")
    repo.write(JAR, MINE, age=DAY)

    doctor("undo", "1", "--yes")

    assert repo.paths() == [JAR]


def test_migrate_puts_no_jar_under_a_stale_key_or_checksum(doctor, repo):
    (repo.download("g:a:1") / "a-1.jar").unlink()
    repo.write(f"installed/{JAR}", MINE, age=DAY)
    before = repo.files()

    doctor("migrate", "--to", "flat", "--yes")

    assert repo.keys("g:a:1") == [] and not (repo / f"{JAR}.sha1").exists()
    doctor("undo", "--yes")
    assert repo.files() == before


def test_a_download_that_joins_an_older_folder_is_still_a_download(doctor, repo):
    (repo.add("g:a:1", ["corp"], age=9 * DAY) / "a-1.jar").unlink()
    repo.add("g:a:1", ["corp"], prefix="cached")

    doctor("migrate", "--to", "flat", "--no-trash", "--yes")
    free_all_that_may_go(doctor)

    assert repo.paths() == []


def test_the_trash_rechecks_what_an_older_journal_calls_a_download(doctor, repo):
    copy_over(repo)
    doctor("evict", "g", "--yes")
    journal = repo / ".m2doctor/changes/1/journal.applied"
    write(journal, journal.read_text().replace("only-copy", "-"))

    free_all_that_may_go(doctor)

    assert repo.places_of(MINE) and doctor.json("trash")["changes"][0]["expires"] is None


def test_a_moved_install_expires_from_the_trash_only_while_the_repository_has_it(doctor, repo):
    for name in "ab":
        repo.install(f"g:{name}:1")
    doctor("migrate", "--to", "split", "--yes")
    shutil.rmtree(repo / "installed/g/b")

    free_all_that_may_go(doctor)

    assert [each["coordinate"] for each in doctor.json("trash", "1")["changes"][0]["versions"]] == ["g:b:1"]


def test_undoing_a_migration_removes_every_tracking_entry_of_its_files(doctor, repo):
    repo.download("g:a:1")
    paths = repo.paths()
    doctor("migrate", "--to", "split", "--yes")
    doctor("relabel", "central", "corp", "--drop-old", "--yes")

    doctor("undo", "1", "--yes")

    assert repo.paths() == paths


def test_evict_by_origin_takes_the_keys_and_checksums_that_a_killed_run_left(doctor, repo):
    folder = repo.download("g:a:1")
    for name in ("a-1.jar", "a-1.jar.sha1", "a-1.pom"):
        (folder / name).unlink()

    assert not doctor.json("evict", "--from", "corp", "--yes")["applied"]
    doctor("evict", "--from", "central", "--yes")

    assert repo.paths() == []
