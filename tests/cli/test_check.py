"""`check` and `repair`, and what `status` and `explain` show of them."""

import hashlib
import io
import os
import re
import shutil
import struct
import tempfile
import zipfile
from pathlib import Path

import pytest
from examples import TOP, codes_in
from support import DAY, Doctor, Repository, metadata, repositories, write

WIDGET = "org.acme:widget:1.4"
PAGE = "<!DOCTYPE html>\n<html><body>Please log in</body></html>"


def jar(text="class", method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(content := io.BytesIO(), "w", method) as archive:
        for name in ("A", "B"):
            archive.writestr(zipfile.ZipInfo(f"{name}.class"), "".join(f"{text}{n}" for n in range(500)), method)
    return content.getvalue()


def sound(folder):
    """Gives a folder real jars, and checksums that fit them."""
    for file in folder.glob("*.jar"):
        replace(file, jar(re.sub(r"SNAPSHOT|\d{8}\.\d{6}-1\b", "", file.name)))
    return folder


def replace(file, content):
    write(file, content)
    if Path(f"{file}.sha1").exists():
        write(Path(f"{file}.sha1"), hashlib.sha1(file.read_bytes()).hexdigest())
    return file


def findings(doctor, *arguments, code=0):
    found = doctor.json("check", *arguments, code=code)["findings"]
    return [(each["severity"], each["kind"], Path(each["path"]).name) for each in found]


def flip(content, at):
    return content[:at] + bytes([content[at] ^ 0xFF]) + content[at + 1 :]


@pytest.mark.parametrize(
    "content",
    [b"", PAGE, jar()[:-30], flip(jar(), 300), flip(jar(method=zipfile.ZIP_STORED), 300), bytes(4) + jar()[4:]],
    ids=["empty", "page", "cut", "deflated-entry", "stored-entry", "local-header"],
)
def test_a_corrupt_download_goes_to_the_trash_with_its_entries_and_undo_brings_it_back(doctor, repo, content):
    folder = sound(repo.download(WIDGET))
    write(folder / "widget-1.4.jar", content)
    before = repo.state()
    assert findings(doctor, code=1) == [("error", "corrupt-archive", "widget-1.4.jar")]
    assert repo.state() == before

    doctor("repair", "--yes")
    assert sorted(os.listdir(folder)) == ["_remote.repositories", "widget-1.4.pom", "widget-1.4.pom.sha1"]
    assert "jar" not in (folder / "_remote.repositories").read_text()
    assert findings(doctor) == []

    doctor("undo", "--yes")
    assert repo.state() == before


@pytest.mark.parametrize(
    ("content", "kind"),
    [("", "empty-file"), (PAGE, "web-page"), ("<project></project>" * 2, "invalid-xml"), ("\0" * 99, "invalid-xml")],
)
def test_a_corrupt_pom(doctor, repo, content, kind):
    write(sound(repo.download(WIDGET)) / "widget-1.4.pom", content)
    assert findings(doctor, code=1) == [("error", kind, "widget-1.4.pom")]


def test_the_oddities_of_real_repositories_are_no_findings(doctor, repo):
    folder = sound(repo.download(WIDGET))
    digest = (folder / "widget-1.4.jar.sha1").read_text()
    write(folder / "widget-1.4.jar.sha1", f"\n{digest.upper()}  /home/projects/widget-1.4.jar\n")
    replace(sound(repo.download("org.acme:late:1")) / "late-1.pom", "\n<?xml version='1.0'?>\n<project/>\n")
    replace(folder / "widget-1.4.pom", "<?xml version='1.0'?>\n<project><name>Laugst&oslash;l</name></project>\n")
    write(folder / "widget-1.4.pom", (folder / "widget-1.4.pom").read_bytes().replace(b"\n", b"\r\n"))
    repo.not_found(WIDGET, "https://corp.example/maven")
    write(folder / "widget-1.4-sources.jar.lastUpdated", "file\\:C\\:\\\\users\\\\lib/.error=\n")
    write(folder / "widget-1.4.jar.old", "a person's backup")
    write(folder / "widget-1.4-exec.jar", b"#!/bin/sh\nexec java -jar $0\n" + jar())
    zipfile.ZipFile(folder / "widget-1.4-empty.jar", "w").close()
    (sound(repo.download("org.acme:no-jar:1")) / "no-jar-1.jar").unlink()
    over = sound(repo.download("org.acme:over:1", "central", ""))
    write(over / "over-1.jar", jar("installed over a download"))
    sound(repo.install("org.acme:mine:1-SNAPSHOT"))
    repo.download_snapshot("org.acme:theirs:1-SNAPSHOT", "central")
    sound(repo.folder("org.acme:theirs:1-SNAPSHOT"))
    repo.write("project/target/broken.jar", "not Maven's")
    os.mkfifo(folder / "widget-1.4-pipe.jar")

    assert findings(doctor) == []
    assert doctor("check").stdout.endswith("nothing is wrong.\n")


def test_what_is_intact_or_was_published_so_is_a_warning_and_stays(doctor, repo):
    folder = sound(repo.download(WIDGET))
    write(folder / "widget-1.4.jar", jar("patched"))
    replace(folder / "widget-1.4.pom", "<project><name>R & D</name></project>")
    write(folder / "widget-1.4-tests.jar", jar())
    write(folder / "widget-1.4-tests.jar.md5", hashlib.md5(b"other").hexdigest())
    write(folder / "widget-1.4-good.jar", jar())
    write(folder / "widget-1.4-good.jar.sha512", hashlib.sha512(jar()).hexdigest())

    assert findings(doctor) == [
        ("warning", "invalid-xml", "widget-1.4.pom"),
        ("warning", "checksum-mismatch", "widget-1.4-tests.jar"),
        ("warning", "checksum-mismatch", "widget-1.4.jar"),
    ]
    assert doctor("repair", "--yes").stdout.startswith("Nothing to repair.")


def test_an_only_copy_is_never_removed(doctor, repo):
    repo.install("org.acme:installed:1")
    repo.add("org.acme:copied:1", [])
    before = repo.paths()
    assert [kind for _, kind, _ in findings(doctor, code=1)] == ["corrupt-archive"] * 2
    assert "2 errors cannot be repaired automatically" in doctor("repair", "--yes", code=1).stdout
    assert repo.paths() == before


def test_an_archive_over_the_limit_is_not_unpacked(doctor, repo):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in "ABC":
            archive.writestr(name, "x")
    huge = re.sub(rb"(?s)(PK\x01\x02.{20}).{4}", lambda head: head[1] + struct.pack("<I", 3 << 30), content.getvalue())
    write(repo.download(WIDGET) / "widget-1.4.jar", huge)
    assert findings(doctor) == [("warning", "over-limit", "widget-1.4.jar")]


def test_a_tracking_file_keeps_its_sound_lines(doctor, repo):
    tracking = sound(repo.download(WIDGET)) / "_remote.repositories"
    good = tracking.read_text()
    write(tracking, good + "\\u0000\\u0000\\u00widget-1.4.jar>x=\n")
    status = write(repo.folder("org.acme:widget") / "resolver-status.properties", "\\u0000\\u0\n")
    assert [kind for _, kind, _ in findings(doctor, code=1)] == ["unreadable-tracking-file"] * 2

    doctor("repair", "--yes")

    assert tracking.read_text() == good and not status.exists()


def test_local_metadata_is_shortened_or_rebuilt(doctor, repo):
    for coordinate in ("g:a:1", "g:a:2", "g:b:1", "g:b:2-SNAPSHOT"):
        sound(repo.install(coordinate))
    shutil.rmtree(repo.folder("g:a:2"))
    for folder in ("g/b", "g/b/2-SNAPSHOT"):
        repo.write(f"{folder}/maven-metadata-local.xml", "\0" * 300)
    cached = repo.write("g/a/maven-metadata-central.xml", PAGE)
    assert [kind for _, kind, _ in findings(doctor, code=1)] == [
        "web-page",
        *["invalid-metadata"] * 2,
        "stale-version-list",
    ]

    doctor("repair", "--yes")

    assert (repo.listed("g:a"), repo.listed("g:b"), cached.exists()) == (["1"], ["1", "2-SNAPSHOT"], False)
    assert doctor.json("explain", "-o", "g:b:RELEASE")["version"] == "1"
    assert doctor.json("explain", "-o", "g:b:2-SNAPSHOT")["steps"][-1]["reason"] == "installed"
    assert findings(doctor) == []


def test_metadata_under_releases_may_name_what_is_under_snapshots(doctor, repo):
    sound(repo.install("g:a:1-SNAPSHOT", "installed/snapshots", list_prefix="installed/releases"))
    assert findings(doctor, *(f"-Daether.enhancedLocalRepository.{key}" for key in ("split", "splitLocal"))) == []


def test_a_snapshots_copy_of_an_older_build_goes(doctor, repo):
    repo.download_snapshot("g:a:1-SNAPSHOT", "central", 1, age=5 * DAY)
    repo.download_snapshot("g:a:1-SNAPSHOT", "central", 2)
    folder = sound(repo.folder("g:a:1-SNAPSHOT"))
    assert findings(doctor) == [("warning", "stale-snapshot-copy", "a-1-SNAPSHOT.jar")]
    doctor("repair", "--yes")
    assert len(list(folder.glob("*.jar"))) == 2 and not (folder / "a-1-SNAPSHOT.jar").exists()


def test_a_snapshot_without_metadata_gets_it(doctor, repo):
    folder = sound(repo.add("org.acme:a:1-SNAPSHOT", []))
    assert findings(doctor) == [("warning", "snapshot-without-metadata", "1-SNAPSHOT")]
    doctor("repair", "--yes")
    text = (folder / "maven-metadata-local.xml").read_text()
    assert "<groupId>org.acme</groupId>" in text and "<localCopy>true</localCopy>" in text


def test_what_the_layout_and_the_ids_hide_and_copies_that_differ(doctor, repo):
    sound(repo.download(WIDGET, "corp"))
    replace(repo.download(WIDGET, prefix="cached") / "widget-1.4.jar", jar("other"))
    assert findings(doctor) == [
        ("warning", "conflicting-copies", "widget-1.4.jar"),
        ("note", "hidden-by-layout", "cached"),
        ("note", "hidden-by-id", "1.4"),
    ]


def test_leftovers_properties_and_failures_that_block(doctor, repo):
    doctor.settings(repositories("central"))
    folder = sound(repo.download(WIDGET))
    write(folder / "widget-1.4.jar.part", "old", age=DAY)
    running = write(folder / "widget-1.4-sources.jar.part", "a download that is running")
    repo.not_found("g:a:${a.version}", "https://corp.example/maven")
    repo.not_found("g:b:1", "https://central.example/maven")
    write(
        sound(repo.install("g:c:1")) / "c-1.pom", "<project><parent><version>${revision}</version></parent></project>"
    )
    assert findings(doctor) == [
        ("warning", "unresolved-property", "c-1.pom"),
        ("warning", "cached-failure", "b-1.jar.lastUpdated"),
        ("note", "unresolved-property", "a-${a.version}.jar.lastUpdated"),
        ("note", "leftover", "widget-1.4.jar.part"),
    ]

    doctor("repair", "--yes")

    assert findings(doctor) == [("warning", "unresolved-property", "c-1.pom")] and running.exists()


def test_files_that_the_user_cannot_write_or_read(binary):
    with tempfile.TemporaryDirectory() as scratch:
        doctor = Doctor(shutil.copy(binary, scratch), Path(scratch))
        repo = Repository(doctor.home / ".m2/repository")
        tracking = sound(repo.download(WIDGET)) / "_remote.repositories"
        tracking.chmod(0o444)
        (sound(repo.download("g:a:1")) / "a-1.jar").chmod(0)
        if os.geteuid() == 0:
            doctor.user = 65534
            for path in [Path(scratch), *Path(scratch).rglob("*")]:
                os.chown(path, doctor.user, -1)

        assert findings(doctor, code=1) == [
            ("error", "unreadable-file", "a-1.jar"),
            ("warning", "not-writable", tracking.name),
        ]
        log = write(doctor.folder / "log", f"[WARNING] Failed to write tracking file {tracking}\n")
        assert "chown" in doctor("diagnose", log, code=1).stdout


def test_a_selection_narrows_both_commands(doctor, repo):
    repo.download("g:a:1")
    repo.download("g:b:1")
    assert findings(doctor, "g:a", code=1) == [("error", "corrupt-archive", "a-1.jar")]
    assert "similar names" in doctor("check", "g:c").stdout
    doctor("repair", "g:a", code=2)
    doctor("repair", "g:a", "--yes")
    assert findings(doctor, code=1) == [("error", "corrupt-archive", "b-1.jar")]


def test_no_access_time_moves(doctor, repo):
    files = list(sound(repo.download(WIDGET)).iterdir())
    for file in files:
        os.utime(file, (1_000_000, 2_000_000))
    doctor("check")
    doctor("explain", WIDGET)
    assert {file.stat().st_atime for file in files} == {1_000_000}


def test_status_mentions_the_cheap_findings(doctor, repo):
    write(repo.download(WIDGET) / "widget-1.4.jar", "")
    repo.write("g/a/maven-metadata-local.xml", metadata("g:a", "<versions><version>1</version></versions>"))
    assert [each["kind"] for each in doctor.json("status")["findings"]] == ["corrupt-archive", "stale-version-list"]
    assert "Found without reading the artifacts  1 error and 1 warning" in doctor("status").stdout


def test_explain_warns_of_what_a_glance_shows(doctor, repo):
    file = sound(repo.download(WIDGET)) / "widget-1.4.jar"
    assert "damage" not in doctor.json("explain", WIDGET)
    write(file, jar()[:200])
    answer = doctor.json("explain", WIDGET)
    assert (answer["verdict"], answer["damage"]["kind"]) == ("local", "corrupt-archive")
    assert f"m2doctor repair {WIDGET}" in doctor("explain", WIDGET).stdout


def test_each_issue_code_is_documented():
    def documented(page, section):
        text = (TOP / f"man/m2doctor-{page}.1.scd").read_text().split(f"# {section}\n")[1].split("\n# ")[0]
        return re.findall(r"\*([a-z][a-z-]*)\*", "".join(re.findall(r"(?m)^\*.*", text)))

    codes = codes_in("M2DOCTOR_ISSUE_CODES")

    assert sorted(codes) == sorted(
        documented("check", "KINDS") + documented("diagnose", "CAUSES") + documented("explain", "WARNINGS")
    )
