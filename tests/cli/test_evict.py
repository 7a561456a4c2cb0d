import os
import shutil
import tempfile
from pathlib import Path

import pytest
from support import DAY, LOCAL_COPY, Doctor, Repository, metadata


def test_a_prefix_goes_by_whole_segments(doctor, repo):
    for prefix in ("shop/fix/cart", "shop/fix/cart/retry", "shop/fix/cart-2", ""):
        repo.install("shop.fix.cart:a:1-SNAPSHOT", prefix)

    doctor("evict", "--prefix", "shop/fix/cart", "--yes")

    assert doctor.rows("SELECT prefix FROM versions ORDER BY 1") == [("",), ("shop/fix/cart-2",)]
    assert os.listdir(repo / "shop/fix/cart") == ["a"]


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        [""],
        ["g:"],
        ["--exclude", "g"],
        ["--prefix", ""],
        ["--prefix="],
        ["--prefix", "shop/"],
        ["--prefix", "/fix"],
        ["--prefix", "shop//fix"],
        ["--prefix", "shop/.."],
        ["--prefix", "-B", "g"],
        ["g", "--prefix"],
        ["g", "--from", ""],
        ["g", "--exclude", ""],
        ["g", "--older-than", "d"],
        ["g", "--repo", ""],
        ["g", "-Dmaven.repo.local="],
    ],
)
def test_an_unset_shell_variable_cannot_select_more_files(doctor, repo, arguments):
    repo.install("g:a:1", "shop/fix")
    before = repo.state()

    doctor("evict", *arguments, "--yes", code=2)

    assert repo.state() == before


def test_without_consent_it_only_shows_the_plan(doctor, repo):
    repo.download("g:a:1")
    before = repo.state()

    assert "g:a:1" in doctor("evict", "g", code=2).stdout
    assert "g:a:1" in doctor("evict", "g", "--dry-run", "--yes").stdout
    assert doctor.json("evict", "g", code=2)["applied"] is False
    assert "Nothing was changed" in doctor.on_terminal("evict", "g", typed="\n")[0]
    assert repo.state() == before

    assert doctor.on_terminal("evict", "g", typed="y\n")[1] == 0
    assert repo.paths() == []


def test_only_mavens_files_are_touched(doctor, repo):
    folder = repo.download("g:a:1")
    outside = Repository(doctor.folder / "outside")
    outside.download("g:b:1")
    (repo / "g/b").symlink_to(outside / "g/b")
    (folder / "a-1-tests.jar").symlink_to(outside / "g/b/1/b-1.jar")
    theirs = [
        "g/a/1/a-1.jar.old",
        "g/a/1/notes.txt",
        "g/a/1/src/A.java",
        ".meta/p2-artifacts.properties",
        "g/x.bkp/a/1/a-1.jar",
    ]
    for path in theirs:
        repo.write(path)
    before = outside.state()

    assert "notes.txt" in doctor("evict", "*", "--yes", "--no-trash").stdout

    assert repo.paths() == sorted([*theirs, "g/b", "g/a/1/a-1-tests.jar"])
    assert outside.state() == before


def test_local_metadata_loses_the_version_and_keeps_its_time_and_remote_metadata_is_unchanged(doctor, repo):
    for version in ("1", "2"):
        repo.install(f"g:a:{version}", age=DAY)
    remote = repo.write(
        "g/a/maven-metadata-central.xml", "<metadata><versioning><release>2</release></versioning></metadata>"
    )
    local = repo / "g/a/maven-metadata-local.xml"
    local.chmod(0o640)
    before = repo.state()

    doctor("evict", "g:a:2", "--yes")

    assert repo.listed("g:a") == ["1"] and "<release>1</release>" in local.read_text()
    assert repo.state()["g/a/maven-metadata-local.xml"][:2] == before["g/a/maven-metadata-local.xml"][:2]
    assert repo.state()["g/a/maven-metadata-central.xml"] == before[str(remote.relative_to(repo.root))]


def test_evicting_the_releases_prefix_keeps_the_metadata_of_the_snapshots(doctor, repo):
    repo.install("g:a:1", "installed/releases")
    repo.install("g:a:2-SNAPSHOT", "installed/snapshots", list_prefix="installed/releases")

    doctor("evict", "--prefix", "installed/releases", "--yes")

    assert repo.listed("g:a", "installed/releases") == ["2-SNAPSHOT"]


def test_a_file_with_another_origin_only_loses_this_one(doctor, repo):
    repo.download("g:a:1", "old", "central")
    repo.download("g:a:2", f"old-{'0' * 40}")
    repo.write("g/a/maven-metadata-old.xml", "<metadata/>")
    repo.write(
        "g/a/resolver-status.properties", "maven-metadata-old.xml.lastUpdated=1\nmaven-metadata-central.xml.error=\n"
    )
    before = repo.state()

    doctor("evict", "--from", "old", "--yes")

    assert doctor.rows("SELECT version, origins, files FROM versions") == [("1", "central", 5)]
    assert (repo / "g/a/resolver-status.properties").read_text() == "maven-metadata-central.xml.error=\n"
    doctor("undo", "--yes")
    assert repo.state() == before


@pytest.mark.parametrize(("source", "left"), [("--installed", "downloaded"), ("--cached", "installed")])
def test_installs_and_downloads_in_one_folder_are_removed_separately(doctor, repo, source, left):
    folder = repo.install("g:a:1-SNAPSHOT")
    repo.download_snapshot("g:a:1-SNAPSHOT", "corp")

    doctor("evict", source, "--yes")

    assert doctor.rows("SELECT provenance FROM files WHERE kind = 'artifact'") == [(left,)] * 2
    kept = "corp" if left == "downloaded" else "local"
    assert [file.name for file in folder.glob("maven-metadata-*")] == [f"maven-metadata-{kept}.xml"]
    assert (folder / "_remote.repositories").read_text().count(">") == 2


def test_the_plan_says_what_cannot_be_downloaded_again(doctor, repo):
    repo.add("g:copied:1", [])
    repo.install("g:installed:1")
    repo.install("g:snapshot:1-SNAPSHOT")
    repo.download("g:downloaded:1")

    plan = doctor.json("evict", "g", "--dry-run")

    assert [each["coordinate"] for each in plan["versions"] if each["only_copy"]] == ["g:copied:1", "g:installed:1"]
    assert "cannot be downloaded again" in doctor("evict", "g", "--dry-run").stdout


def test_no_trash_adds_nothing_and_leaves_earlier_trash(doctor, repo):
    for version in "123":
        repo.install(f"g:a:{version}")
    assert "Nothing went to the trash" in doctor("evict", "g:a:1", "--yes", "--no-trash").stdout
    assert os.listdir(repo.root) == ["g"]
    doctor("evict", "g:a:2", "--yes")
    trash = Repository(repo / ".m2doctor").state()

    doctor("evict", "g:a:3", "--yes", "--no-trash")

    assert Repository(repo / ".m2doctor").state() == trash
    assert repo.paths() == []


def test_a_file_that_changes_while_the_user_reads_the_plan_stops_the_change(doctor, repo):
    jar = repo.download("g:a:1") / "a-1.jar"
    ours, theirs = os.openpty()
    evict = doctor.start("evict", "g", stdin=theirs, stdout=theirs)
    shown = b""
    while b"[y/N]" not in shown:
        shown += os.read(ours, 4096)
    jar.write_text("installed just now")
    before = repo.state()

    os.write(ours, b"y\n")

    assert "has changed since the plan" in evict.communicate(timeout=60)[1]
    assert (evict.returncode, repo.state()) == (3, before)


def test_a_folder_that_cannot_be_written_rolls_the_whole_change_back(binary):
    # Root may write anywhere, so it runs the binary as nobody, from a folder that this user can read.
    with tempfile.TemporaryDirectory() as folder:
        doctor, repo = (
            Doctor(shutil.copy(binary, folder), Path(folder)),
            Repository(Path(folder, "home/.m2/repository")),
        )
        repo.install("g:a:1")
        repo.install("g:a:2").chmod(0o555)
        if os.geteuid() == 0:
            doctor.user = 65534
            for path in [Path(folder), *Path(folder).rglob("*")]:
                os.chown(path, doctor.user, -1)
        before = repo.state()

        assert "permission denied" in doctor("evict", "g", "--yes", code=3).stderr
        assert "nothing was changed" in doctor("evict", "g", "--yes", "--no-trash", code=3).stderr
        (repo / "g/a/2").chmod(0)
        assert "may hold part of the selection" in doctor("evict", "g:a", "--yes", code=3).stderr
        assert "g/a/2" in doctor("evict", "--installed", "--dry-run").stderr
        doctor("evict", "g:a:1", "--dry-run")
        (repo / "g/a/2").chmod(0o555)

        assert repo.state() == before


def test_an_untracked_install_beside_downloaded_builds_is_not_treated_as_their_copy(doctor, repo):
    repo.download_snapshot("g:a:1-SNAPSHOT", "corp")
    jar = repo.write("g/a/1-SNAPSHOT/a-1-SNAPSHOT.jar", "published by Gradle")
    repo.write("g/a/1-SNAPSHOT/maven-metadata-local.xml", metadata("g:a:1-SNAPSHOT", LOCAL_COPY))

    doctor("evict", "--cached", "--yes")

    assert sorted(path.name for path in jar.parent.iterdir()) == [jar.name, "maven-metadata-local.xml"]


def test_metadata_that_also_lists_plugins_keeps_them(doctor, repo):
    repo.install("g:tools:1")
    file = repo / "g/tools/maven-metadata-local.xml"
    file.write_text(
        file.read_text().replace("</metadata>", "<plugins><plugin><prefix>x</prefix></plugin></plugins></metadata>")
    )

    doctor("evict", "g:tools", "--yes")

    assert "<prefix>x" in file.read_text() and repo.listed("g:tools") == []


def test_branches_called_releases_and_snapshots_have_their_own_metadata(doctor, repo):
    for branch in ("releases", "snapshots"):
        repo.install("org.acme:a:1-SNAPSHOT", f"p2/{branch}")

    doctor("evict", "--prefix", "p2/snapshots", "--yes")

    assert not (repo / "p2/snapshots").exists()
    assert repo.listed("org.acme:a", "p2/releases") == ["1-SNAPSHOT"]
