import os
import signal
import sqlite3
import time

import pytest
from support import DAY, metadata

UUID = "0f8fad5b-d9cb-469f-a165-70867728950e"


def settle():
    """A file written within a clock tick of a scan is read again by the next, in case it changed unseen."""
    time.sleep(0.03)


def test_counts_every_regular_file_but_our_own(doctor, repo):
    repo.write("org/acme/a/1/a-1.jar", "12345")
    repo.write("README.md", "123")
    repo.write(".cache/tycho/x", "1")
    repo.write(".m2doctor/changes/1/files/x", "ours")
    (repo / "link").symlink_to(repo / "org")
    (repo / "loop").symlink_to(repo / "loop")
    os.mkfifo(repo / "org/acme/a/1/_remote.repositories")

    scan = doctor.json("scan")

    assert (scan["files"], scan["bytes"], scan["problems"]) == (3, 9, [])


def test_knows_each_kind_of_file(doctor, repo):
    kinds = {
        "g/a/1.0/a-1.0.jar": "artifact",
        "g/a/1.0/a-1.0-dist.tar.gz": "artifact",
        "g/a/1.0/a-1.0.jar.asc": "signature",
        "g/a/1.0/a-1.0.jar.asc.sha512": "checksum",
        "g/a/1.0/a-1.0-sources.jar.lastUpdated": "marker",
        "g/a/1.0/_maven.repositories": "tracking",
        "g/a/1.0/m2e-lastUpdated.properties": "tracking",
        f"g/a/1.0/aether-{UUID}-a-1.0.jar.sha1-in-progress": "leftover",
        f"g/a/1.0/a-1.0.jar.{UUID}": "leftover",
        "g/a/1.0/a-1.0.jar.part.lock": "leftover",
        "g/a/1.0/a-1.0.jar.tmp1f2e": "leftover",
        "g/a/1.0/a-1.0.jar.sha1-1f2e3.tmp": "leftover",
        "g/a/1.0/_remote.repositories.123.tmp": "leftover",
        "g/a/1.0/a-1.0.ear.old": "other",
        "g/a/1.0/a-1.0_20210922.ear": "other",
        "g/a/1.0/eclipse/plugins/x_1.0.jar": "other",
        "g/a/2-SNAPSHOT/a-2-20260102.030405-7.pom": "artifact",
        "g/a/2-SNAPSHOT/version.txt": "tracking",
        "g/a/2-SNAPSHOT/a-2-SNAPSHOT.version.txt": "tracking",
        "g/a/${v}/a-${v}.pom.lastUpdated": "marker",
        "g/a.20210219/1.0/a-1.0.jar": "other",
        "g/a.20210219/1.0/_remote.repositories": "other",
        "g/sms.bkp20220912/a/1.0/a-1.0.jar": "other",
        "g/a/resolver-status.properties": "tracking",
        "archetype-catalog.xml": "metadata",
        "settings.xml": "other",
        "app/src/main/App.java": "other",
        ".locks/g~a~1.0.aetherlock": "tool",
        ".meta/p2-artifacts.properties": "tool",
        ".meta/prefixes-central.txt": "metadata",
        "p2/osgi/bundle/x/1/x-1.jar": "tool",
    }
    for path in kinds:
        repo.write(path, "")

    assert dict(doctor.rows("SELECT path, kind FROM files")) == kinds


def test_gives_each_artifact_its_coordinate_times_and_origins(doctor, repo):
    file = repo.write("org/acme/a/2-SNAPSHOT/a-2-20260102.030405-7-dist.tar.gz", "123")
    os.utime(file, (2 * DAY, DAY))
    ids = ["ZK\\ CE", "caf\\u00e9", f"c-{'a' * 40}", "c"]
    keys = "".join(f"{file.name}>{id}=\r\n" for id in ids) + "gone.jar>x=\r\n"
    repo.write("org/acme/a/2-SNAPSHOT/_remote.repositories", keys)

    columns = "group_id, artifact_id, version, build, classifier, extension, size, modified, accessed, provenance"
    [row] = doctor.rows(f"SELECT {columns} FROM files WHERE kind = 'artifact'")

    assert row[:7] == ("org.acme", "a", "2-SNAPSHOT", "2-20260102.030405-7", "dist", "tar.gz", 3)
    assert row[7:] == ("1970-01-02T00:00:00Z", "1970-01-03T00:00:00Z", "downloaded")
    assert doctor.rows("SELECT repository FROM origins ORDER BY 1") == [("ZK CE",), ("c",), ("café",)]


def test_discovers_prefixes_of_any_name_and_depth_beside_flat_content(doctor, repo):
    prefixes = ["", "shop/fix", "shop/fix/cart", "release/1.2", "dl/snapshots/corp", "cached/maven.org"]
    for prefix in prefixes[:4]:
        repo.install("shop.core:a:1", prefix)
    for prefix in prefixes[4:]:
        repo.download("shop.core:a:1", prefix=prefix)

    assert sorted(doctor.rows("SELECT prefix, group_id FROM versions")) == sorted((p, "shop.core") for p in prefixes)


def test_a_second_scan_reads_only_what_changed_even_in_place(doctor, repo):
    for version in "123":
        folder = repo.download(f"g:a:{version}", "aaa")
    settle()
    assert doctor.json("scan")["folders_read"] == 3
    assert doctor.json("scan")["folders_read"] == 0

    tracking = folder / "_remote.repositories"
    before = tracking.stat()
    with tracking.open("r+") as same_file:
        same_file.write(tracking.read_text().replace("aaa", "bbb"))
    os.utime(tracking, ns=(before.st_atime_ns, before.st_mtime_ns))

    assert doctor.json("scan")["folders_read"] == 1
    assert {each["id"]: each["files"] for each in doctor.json("repos")["repositories"]} == {"aaa": 4, "bbb": 2}


def test_no_refresh_answers_from_the_index_as_it_is(doctor, repo):
    file = repo.write("g/a/1/a-1.jar")
    assert doctor.json("scan", "--no-refresh")["files"] == 1
    file.unlink()

    assert doctor.json("scan", "--no-refresh")["files"] == 1
    assert doctor.json("scan")["files"] == 0


def test_invalid_and_oversized_files_are_named_and_do_not_stop_it(doctor, repo):
    repo.download("g:a:1")
    repo.write("g/a/1/a-1.jar.lastUpdated", "#\nx=\\u00")
    repo.write("g/a/maven-metadata-central.xml", "<html><body>")
    os.truncate(repo.write("g/b/maven-metadata-local.xml"), 33 * 2**20)

    for command in ("scan", "status", "list", "repos"):
        warnings = doctor(command).stderr
        assert "a-1.jar.lastUpdated, line 2" in warnings
        assert "maven-metadata-central.xml" in warnings
        assert "larger than the limit of 32" in warnings


def test_reading_changes_nothing_not_even_an_access_time(doctor, repo):
    repo.download("org.acme:a:1", prefix="dl", age=9 * DAY)
    files = [repo / path for path in repo.paths()]
    before = [(file.stat().st_atime_ns, file.stat().st_ctime_ns) for file in files]

    for command in (["status"], ["list"], ["repos"], ["explain", "org.acme:a:1"], ["evict", "*", "--dry-run"]):
        doctor(*command)

    assert [(file.stat().st_atime_ns, file.stat().st_ctime_ns) for file in files] == before
    assert os.listdir(repo.root) == ["dl"]


@pytest.fixture
def many(repo):
    for number in range(1500):
        repo.write(f"g/a{number % 50}/{number}/a{number % 50}-{number}.jar")
    repo.write("g/a1/maven-metadata-local.xml", metadata("g:a1", ""))
    return 1501


def test_scans_at_once_agree(doctor, many):
    scans = [doctor.start("scan") for _ in range(4)]

    for scan in scans:
        out, err = scan.communicate(timeout=60)
        assert (scan.returncode, err) == (0, "")
        assert out.startswith(f"{many:,} files")


def test_a_killed_scan_and_vanishing_files_are_harmless(doctor, repo, many):
    for number in range(12):
        scan = doctor.start("scan", "--index", f"{number}.db")
        time.sleep(number * 0.003)
        scan.send_signal(signal.SIGKILL)
        scan.communicate()
        assert doctor.json("scan", "--index", f"{number}.db")["files"] == many

    scan = doctor.start("scan")
    for jar in list(repo.root.rglob("*.jar")):
        jar.unlink()
        jar.parent.rmdir()
    assert (scan.communicate(timeout=60)[1], scan.returncode) == ("", 0)
    assert doctor.json("scan")["files"] == 1


@pytest.mark.parametrize("damage", ["header", "middle", "cut"])
def test_a_corrupt_index_is_rebuilt(doctor, many, damage):
    index = doctor.json("scan")["index"]
    size = os.path.getsize(index)
    if damage == "cut":
        os.truncate(index, size // 2)
    else:
        with open(index, "r+b") as file:
            file.seek(0 if damage == "header" else size // 2)
            file.write(b"\xa5" * (size // 3))

    assert doctor.rows("SELECT count(*) FROM files") == [(many,)]


def test_an_index_of_another_version_is_rebuilt_without_a_warning(doctor, many):
    with sqlite3.connect(doctor.json("scan")["index"]) as database:
        database.executescript("PRAGMA user_version = 1; DROP TABLE t_file")

    scans = [doctor.start("scan") for _ in range(4)]

    assert [(scan.communicate(timeout=60)[1], scan.returncode) for scan in scans] == [("", 0)] * 4
    assert doctor.rows("SELECT count(*) FROM files") == [(many,)]


def test_another_programs_file_is_never_used_as_an_index(doctor):
    (doctor.project / "notes.txt").write_text("mine")
    with sqlite3.connect(doctor.project / "theirs.db") as database:
        database.execute("CREATE TABLE t (x)")

    for name in ("notes.txt", "theirs.db"):
        before = (doctor.project / name).read_bytes()
        assert "not an m2doctor index" in doctor("scan", "--index", name, code=3).stderr
        assert (doctor.project / name).read_bytes() == before


def test_without_a_cache_folder_it_still_answers(doctor, repo):
    repo.write("x")
    doctor.env["XDG_CACHE_HOME"] = str(repo / "x/cache")

    run = doctor("scan")

    assert run.stdout.startswith("1 file") and "cannot save the index" in run.stderr
