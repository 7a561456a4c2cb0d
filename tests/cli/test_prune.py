import os
import time

import pytest
from support import DAY, metadata, stamp


def versions(doctor):
    return [each["coordinate"] for each in doctor.json("list")["versions"]]


def last_read(folder, days):
    for file in folder.iterdir():
        os.utime(file, (time.time() - days * DAY, file.stat().st_mtime))


def size(repo):
    return sum(path.stat().st_size for path in repo.root.rglob("*") if path.is_file())


def prune_and_undo(doctor, repo, *arguments):
    """The files that are left after pruning; the change is then undone, which must restore every byte and time."""
    before = repo.state()
    doctor("prune", *arguments, "--yes")
    left = repo.paths()
    doctor("undo", "--yes")
    assert repo.state() == before
    return left


def folders(paths):
    return sorted({path.rsplit("/", 1)[0] for path in paths if path.endswith(".jar")})


def test_without_a_policy_it_only_lists_what_each_would_free(doctor, repo):
    folder = repo.install("g:a:1-SNAPSHOT", size=5000)
    before = repo.state()

    freed = {each["policy"]: each["bytes"] for each in doctor.json("prune", "--yes")["policies"]}

    assert freed["--installed-snapshots"] == size(repo) > 5000 and folder.exists()
    assert freed["--old-builds"] == 0
    assert "--max-size" in doctor("prune").stdout
    assert repo.state() == before


def test_installed_snapshots_are_removed_in_any_layout_and_downloaded_builds_stay(doctor, repo):
    repo.install("g:a:1")
    repo.install("g:a:2-SNAPSHOT")
    repo.install("g:a:2-SNAPSHOT", "shop/main")
    build = repo.download_snapshot("g:a:2-SNAPSHOT", "corp")

    left = prune_and_undo(doctor, repo, "--installed-snapshots")

    assert [path for path in left if path.endswith(".jar")] == ["g/a/1/a-1.jar", f"g/a/2-SNAPSHOT/a-{build}.jar"]
    assert "g/a/2-SNAPSHOT/maven-metadata-corp.xml" in left
    assert "g/a/2-SNAPSHOT/maven-metadata-local.xml" not in left


def test_old_builds_are_removed_unless_some_metadata_points_to_them(doctor, repo):
    builds = [repo.download_snapshot("g:a:1-SNAPSHOT", "corp", n, (9 - n) * DAY) for n in (1, 2, 3)]
    theirs = repo.download_snapshot("g:a:1-SNAPSHOT", "other", 1, 20 * DAY)
    entry = f"<snapshotVersion><extension>pom</extension><value>{builds[1]}</value></snapshotVersion>"
    file = repo / "g/a/1-SNAPSHOT/maven-metadata-corp.xml"
    file.write_text(
        file.read_text().replace("<lastUpdated>", f"<snapshotVersions>{entry}</snapshotVersions><lastUpdated>")
    )

    left = {path.split("/")[-1] for path in prune_and_undo(doctor, repo, "--old-builds")}

    assert {name for name in left if name.endswith(".jar")} == {
        f"a-{builds[2]}.jar",
        f"a-{theirs}.jar",
        "a-1-SNAPSHOT.jar",
    }
    assert f"a-{builds[1]}.pom" in left and f"a-{builds[0]}.pom.sha1" not in left


@pytest.mark.parametrize("content", [None, "<metadata><versi"])
def test_builds_are_kept_if_the_metadata_is_missing_or_unreadable(doctor, repo, content):
    for number in (1, 2):
        repo.download("g:a:1-SNAPSHOT", build=f"1-20260101.000000-{number}")
    if content:
        repo.write("g/a/1-SNAPSHOT/maven-metadata-central.xml", content)

    assert doctor.json("prune", "--old-builds", "--yes")["files"] == 0


def test_the_highest_versions_in_mavens_order_stay_and_so_do_only_copies(doctor, repo):
    for version in ("1.9", "1.10-rc1", "1.10", "1.2"):
        repo.download(f"g:a:{version}")
    repo.install("g:a:1.0")
    repo.add("g:a:1.1", [])
    repo.not_found("g:a:9", "https://corp.example")

    left = prune_and_undo(doctor, repo, "--keep-versions", "2")

    assert folders(left) == ["g/a/1.0", "g/a/1.1", "g/a/1.10", "g/a/1.10-rc1"]
    assert doctor.json("prune", "--keep-versions=2", "--dry-run")["only_copies_kept"] == ["g:a:1.0", "g:a:1.1"]


def test_the_versions_of_each_branch_are_ranked_separately(doctor, repo):
    for prefix, version in [("shop/old", "1"), ("shop/main", "2"), ("shop/main", "3")]:
        repo.install(f"g:a:{version}-SNAPSHOT", prefix)
    repo.download("g:b:1", prefix="cached/central")
    repo.download("g:b:2", "corp", prefix="cached/corp")

    assert folders(prune_and_undo(doctor, repo, "--keep-versions", "1")) == [
        "cached/corp/g/b/2",
        "shop/main/g/a/3-SNAPSHOT",
        "shop/old/g/a/1-SNAPSHOT",
    ]


def test_unused_versions_are_removed_with_its_cached_metadata(doctor, repo):
    for name, days in [("idle", 100), ("read", 3)]:
        last_read(repo.download(f"g:{name}:1", age=200 * DAY), days)
        repo.write(f"g/{name}/maven-metadata-central.xml", metadata(f"g:{name}", ""))
    last_read(repo.install("g:held:1", age=200 * DAY), 100)

    result = doctor.start("prune", "--unused-for", "30d", "--yes")
    complaint = result.communicate()[1]

    if result.returncode == 3:
        assert "does not record access times" in complaint and len(versions(doctor)) == 3
    else:
        assert versions(doctor) == ["g:held:1", "g:read:1"]
        assert not (repo / "g/idle").exists() and (repo / "g/read/maven-metadata-central.xml").exists()


def test_max_size_takes_the_trash_first_then_the_least_recently_used_and_adds_no_trash(doctor, repo):
    for name, days in [("a", 5), ("b", 9), ("c", 1), ("trashed", 1)]:
        last_read(repo.download(f"g:{name}:1", size=100_000, age=10 * DAY), days)
    doctor("evict", "g:trashed", "--yes")

    doctor("prune", "--max-size", "350k", "--yes")
    assert (versions(doctor), doctor.json("trash")["changes"]) == (["g:a:1", "g:b:1", "g:c:1"], [])
    doctor("prune", "--max-size", "0.2 MiB", "--yes")

    assert versions(doctor) == ["g:a:1", "g:c:1"]
    assert size(repo) <= 0.2 * 2**20 and not (repo / ".m2doctor").exists()


def test_max_size_says_when_only_copies_keep_it_from_fitting(doctor, repo):
    repo.install("g:a:1", size=9000)
    repo.install("g:b:1", size=9000)
    doctor("evict", "g:b", "--yes")

    assert "still be" in doctor("prune", "--max-size", "1k", "--yes").stderr

    doctor("undo", "--yes")
    assert versions(doctor) == ["g:a:1", "g:b:1"]


def test_temporary_files_are_removed_once_they_are_abandoned(doctor, repo):
    folder = repo.download("g:a:1", age=9 * DAY)
    kept = repo.paths()
    for name in ("a-1.jar.part", "a-1.jar.part.lock", "a-1.jar.123456.tmp", "a-1.jar.sha1-in-progress"):
        repo.write(folder / name, age=DAY)
    stale = repo.not_found("g:a:2", "https://corp.example")
    os.utime(stale, (0, 0))
    repo.write("g/gone/resolver-status.properties", "maven-metadata-corp.xml.error=\n", 9 * DAY)
    fresh = [repo.write(folder / "a-1.pom.part"), repo.not_found("g:a:3", "https://corp.example")]
    fresh += [repo.write(folder / "a-1.jar.lastUpdated", "", 9 * DAY), repo.write(folder / "notes.tmp", age=9 * DAY)]

    assert prune_and_undo(doctor, repo, "--leftovers") == sorted(kept + [str(f.relative_to(repo.root)) for f in fresh])


def test_policies_add_up_in_one_folder_and_keep_to_the_selection(doctor, repo):
    for group in ("g", "other"):
        repo.install(f"{group}:a:1-SNAPSHOT")
        builds = [repo.download_snapshot(f"{group}:a:1-SNAPSHOT", "corp", n, (9 - n) * DAY) for n in (1, 2)]
    others = [path for path in repo.paths() if path.startswith("other")]

    doctor("prune", "--old-builds", "--installed-snapshots", "g", "--yes")

    assert (repo / "g/a/1-SNAPSHOT/_remote.repositories").read_text().splitlines()[1:] == [
        f"a-{builds[1]}.jar>corp=",
        f"a-{builds[1]}.pom>corp=",
    ]
    assert [path for path in repo.paths() if path.startswith("other")] == others


def test_a_file_with_another_hard_link_frees_nothing(doctor, repo):
    folder = repo.install("g:a:1-SNAPSHOT", size=50_000)
    os.link(folder / "a-1-SNAPSHOT.jar", doctor.folder / "elsewhere.jar")

    plan = doctor.json("prune", "--installed-snapshots", "--dry-run")

    assert plan["bytes"] - plan["bytes_freed"] == 50_000


@pytest.mark.parametrize(
    "change",
    [
        ["prune", "--max-size", "0"],
        ["evict", "*"],
        ["migrate", "--to", "split"],
        ["relabel", "corp", "x", "--drop-old"],
    ],
    ids=lambda change: change[0],
)
def test_user_files_tycho_files_and_link_targets_survive(doctor, repo, change):
    folder = repo.download("g:a:1-SNAPSHOT", "corp", build=f"1-{stamp(0, '%Y%m%d.%H%M%S')}-1")
    outside = doctor.folder / "outside"
    repo.download("g:b:1", "corp").parent.rename(outside)
    (repo / "g/b").symlink_to(outside)
    (folder / "a-1-SNAPSHOT-linked.jar").symlink_to(outside / "1/b-1.jar")
    names = ["a-1-SNAPSHOT-notes.txt", "a-1-SNAPSHOT.patch", "a-1-SNAPSHOT-backup.jar", "maven-metadata-local.bak.xml"]
    names += ["maven-metadata-corp - Copy.xml", "src/Main.java"]
    mine = [repo.write(folder / name) for name in names]
    mine += [
        repo.write(".meta/p2-artifacts.properties"),
        repo.write("p2/osgi/bundle/x/1/x-1.jar"),
        *outside.glob("1/*"),
    ]
    before = [file.read_bytes() for file in mine]

    assert doctor.json(*change, "--no-trash", "--yes")["applied"]

    assert [file.read_bytes() for file in mine] == before
    assert (folder / "a-1-SNAPSHOT-linked.jar").is_symlink()


@pytest.mark.parametrize(
    "flags", ["--keep-versions 0", "--keep-versions x", "--max-size big", "--unused-for 3", "--max-size 1.2.3G"]
)
def test_a_bad_value_is_wrong_usage(doctor, flags):
    assert flags.split()[1] in doctor("prune", *flags.split(), "--yes", code=2).stderr


@pytest.mark.parametrize("branches", [("releases", "snapshots"), ("shop/releases", "shop/snapshots")])
def test_branches_called_releases_and_snapshots_are_ranked_separately(doctor, repo, branches):
    repo.install("g:a:1-SNAPSHOT", branches[0])
    repo.install("g:a:2-SNAPSHOT", branches[1])

    assert not doctor.json("prune", "--keep-versions", "1", "--yes")["applied"]
