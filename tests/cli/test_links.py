"""Nothing is written through a link, and no linked file is expected to stay as it was."""

import os
import shutil
import subprocess

import pytest
from staging import Stage
from support import DAY, Repository, write


def copy_with_links(doctor, repo):
    subprocess.run(["cp", "-al", repo.root, doctor.folder / "copy"], check=True)
    return Repository(doctor.folder / "copy")


@pytest.mark.parametrize(
    "change", ["prune --installed-snapshots", "evict --from old", "relabel old new --drop-old", "migrate --to split"]
)
@pytest.mark.parametrize("disk", ["roomy", "full"])
def test_a_hard_linked_copy_of_the_repository_never_changes(doctor, repo, change, disk):
    repo.install("g:a:1")
    repo.install("g:a:2-SNAPSHOT")
    repo.download("g:b:1", "old", "central")
    stage, copy = Stage(doctor, repo), copy_with_links(doctor, repo)
    before = copy.state()

    complaint, code = stage.run([*change.split(), "--no-trash"], FAULT=disk, FAULT_AT=1)

    assert copy.state() == before
    assert code == (3 if disk == "full" else 0), complaint


@pytest.mark.parametrize("count", [1, 80], ids=["small", "large"])
def test_an_evicted_release_is_safe_from_an_edit_of_the_projects_pom(doctor, repo, count):
    for number in range(count):
        repo.install(f"g:a:{number}", age=DAY)
    os.link(repo / "g/a/0/a-0.pom", doctor.project / "pom.xml")
    before = repo.files()
    doctor("evict", "g", "--yes")

    write(doctor.project / "pom.xml", "<project>edited in place</project>")
    doctor("undo", "--yes")

    assert repo.files() == before


def test_a_download_that_is_overwritten_in_the_trash_comes_back_without_its_key(doctor, repo):
    repo.add("g:a:1", ["central"], age=DAY)
    copy = copy_with_links(doctor, repo)
    doctor("evict", "g", "--yes")

    copy.write("g/a/1/a-1.jar", "same  size", age=2 * DAY)

    assert doctor.json("trash")["changes"][0]["only_copies"] == 1
    assert doctor.json("undo", "--yes")["altered"] == [str(repo / "g/a/1/a-1.jar")]
    assert repo.keys("g:a:1") == []


def test_after_an_install_in_place_undo_keeps_it_and_restores_the_branchs_release(doctor, repo):
    branch = (repo.install("g:a:1", "shop/x", age=DAY) / "a-1.jar").read_text()
    doctor("migrate", "--to", "flat", "--prefix", "shop/x", "--yes")

    repo.write("g/a/1/a-1.jar", "later  one")
    doctor("undo", "--yes")

    assert (repo.places_of(branch), repo.places_of("later  one")) == (["shop/x/g/a/1/a-1.jar"], ["g/a/1/a-1.jar"])
    assert (repo / "g/a/1/a-1.pom").exists() and repo.listed("g:a") == repo.listed("g:a", "shop/x") == ["1"]


def test_a_snapshot_that_was_overwritten_in_place_does_not_go_back_to_the_branch(doctor, repo):
    repo.install("g:a:1-SNAPSHOT", "shop/x", age=DAY)
    doctor("migrate", "--to", "flat", "--prefix", "shop/x", "--yes")

    jar = repo.write("g/a/1-SNAPSHOT/a-1-SNAPSHOT.jar", "a later one.", age=2 * DAY)
    doctor("undo", "--yes")

    assert [path for path in repo.paths() if path.endswith(".jar")] == [str(jar.relative_to(repo.root))]
    assert (repo.listed("g:a"), repo.listed("g:a", "shop/x")) == (["1-SNAPSHOT"], [])
    assert jar.with_suffix(".pom").stat().st_nlink == 1


def test_undo_keeps_what_was_written_in_place_while_a_file_had_both_names(doctor, repo):
    repo.download("g:a:1", "old", prefix="cached/old", age=DAY)
    doctor("relabel", "old", "new", "--yes")

    jar = repo.write("cached/new/g/a/1/a-1.jar", "patched")
    doctor("undo", "--yes")

    assert jar.read_text() == "patched"


def test_a_migration_is_undone_in_a_copy_that_kept_no_times(doctor, repo):
    repo.install("g:a:1-SNAPSHOT", age=DAY)
    paths = repo.paths()
    doctor("migrate", "--to", "split", "--yes")
    copy = Repository(shutil.copytree(repo.root, doctor.folder / "copy", copy_function=shutil.copy))

    doctor("undo", "--yes", "--repo", copy.root)

    assert copy.paths() == paths


def test_migrate_leaves_an_install_whose_jar_is_a_link_whole(doctor, repo):
    jar = repo.install("g:a:1") / "a-1.jar"
    jar.symlink_to(jar.rename(doctor.folder / "a.jar"))
    before = repo.state()

    assert "is a link" in doctor("migrate", "--to", "split", "--yes").stderr
    assert repo.state() == before


@pytest.mark.parametrize("change", [["migrate", "--to", "split"], ["evict", "g:a"]], ids=lambda words: words[0])
def test_a_version_that_is_a_link_stays_in_the_metadata(doctor, repo, change):
    repo.install("g:a:1")
    folder = repo.install("g:a:2")
    folder.symlink_to(folder.rename(doctor.folder / "2"))

    doctor(*change, "--yes")

    assert repo.listed("g:a") == ["2"] and "2" not in repo.listed("g:a", "installed")


@pytest.mark.parametrize("release", ["3.9.16", "3.10.2"])
def test_dot_dot_after_a_link_in_repo_leads_where_the_shell_would_go(doctor, release):
    named, bystander = (Repository(doctor.project / path) for path in ("real/repository", "repository"))
    for each in (named, bystander):
        each.download("g:a:1")
    (doctor.project / "real/sub").mkdir()
    (doctor.project / "link").symlink_to("real/sub")

    doctor("evict", "g", "--repo", "link/../repository", "--maven", release, "--no-trash", "--yes")

    assert named.paths() == [] and len(bystander.paths()) == 5
