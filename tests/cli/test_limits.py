"""Files that are too large, too deep or without end. Every command here runs under a cap on memory and time."""

import io
import json
import os
import struct
import zipfile

import pytest
from awkward import EVERY_COMMAND, URL, cap_memory, fill, outcome
from support import metadata, repositories, write

pytestmark = pytest.mark.slow

LIMIT = 32 * 2**20
PROJECT = "<modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>p</artifactId><version>1</version>"
# Each kind of file, and a command that cannot answer without it.
READERS = {
    "home/.m2/settings.xml": ["status"],
    "project/pom.xml": ["resolve", "validate"],
    "home/.m2/repository/g/lib/1/lib-1.pom": ["resolve", "g:lib:1"],
    "home/.m2/repository/g/own/maven-metadata-local.xml": ["explain", "g:own:[1,)"],
    "home/.m2/repository/g/lib/1/_remote.repositories": ["explain", "g:lib:1"],
    "home/.m2/repository/g/gone/1/gone-1.jar.lastUpdated": ["explain", "g:gone:1"],
    "project/.mvn/maven.config": ["status"],
}
XML_FILES = [path for path in READERS if path.endswith((".xml", ".pom"))]


@pytest.fixture
def capped(doctor, repo):
    """Gives the exit code, and all that was printed."""
    fill(doctor, repo)

    def run(*arguments):
        code, out, err = outcome(doctor, *arguments, preexec_fn=cap_memory)
        assert "out of memory" not in err
        return code, out + err

    return run


def finding_for(capped, file):
    report = json.JSONDecoder().raw_decode(capped("check", "--json")[1])[0]
    return [(each["kind"], each["severity"]) for each in report["findings"] if each["path"] == str(file)]


def assert_refused(capped, repo, file, command, cause):
    shown = " ".join(capped(*command)[1].split())
    assert file.name in shown and cause in shown
    if file.is_relative_to(repo.root):
        assert capped("scan")[0] == 0
        assert finding_for(capped, file) == [("over-limit", "warning")]
        capped("repair", "--yes")
        assert file.exists()


@pytest.mark.parametrize("path", READERS, ids=os.path.basename)
def test_a_file_over_32_mib_is_named_and_not_read(capped, doctor, repo, path):
    file = write(doctor.folder / path, "<project>")
    os.truncate(file, 100 * LIMIT)
    with file.open("ab") as end:
        end.write(b"</project>")

    assert_refused(capped, repo, file, READERS[path], "32.0 MiB")


def test_the_limit_is_exact(capped, doctor):
    frame = len("<settings></settings>")
    doctor.settings(" " * (LIMIT - frame))
    assert capped("trash")[0] == 0
    doctor.settings(" " * (LIMIT - frame + 1))
    assert capped("trash")[0] == 3


@pytest.mark.parametrize("path", XML_FILES, ids=os.path.basename)
def test_xml_nested_without_end_is_named(capped, doctor, repo, path):
    file = write(doctor.folder / path, "<project>" + "<a>" * (LIMIT // 3 - 10))

    assert_refused(capped, repo, file, READERS[path], "256 levels deep")


@pytest.mark.parametrize(("depth", "code"), [(256, 0), (257, 3)])
def test_xml_may_be_nested_256_deep(capped, doctor, depth, code):
    decoys = "<!-- <b><b> --><![CDATA[<b>]]><b c='>'/>"
    doctor.settings("<a c='/>'>" * (depth - 2) + decoys + "</a>" * (depth - 2))

    assert capped("trash")[0] == code


@pytest.mark.parametrize("path", XML_FILES, ids=os.path.basename)
def test_entities_neither_multiply_nor_load_a_file(capped, doctor, path):
    secret = write(doctor.folder / "secret", "hunter2")
    laughs = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
    entities = f'<!ENTITY e0 "ha">{laughs}<!ENTITY file SYSTEM "file://{secret}">'
    value = "&e11;&file;"
    body = repositories("x").replace("maven", value) + f"<groupId>{value}</groupId>"
    file = write(doctor.folder / path, f"<!DOCTYPE project [{entities}]><project>{body}</project>")

    shown = capped(*READERS[path])[1]

    assert file.name in shown and "hunter2" not in shown and "hahaha" not in shown


@pytest.mark.parametrize("value", ["${p0}", "${loop}", "${" * 100_000], ids=["doubling", "loop", "unclosed"])
def test_properties_that_expand_without_end_are_named(capped, doctor, value):
    doubling = "".join(f"<p{n}>${{p{n + 1}}}${{p{n + 1}}}</p{n}>" for n in range(60))
    properties = f"<properties>{doubling}<loop>${{loop}}</loop></properties>"
    declared = f"<repositories><repository><id>r</id><url>https://h/{value}}}</url></repository></repositories>"
    write(doctor.project / "pom.xml", f"<project>{PROJECT}{properties}{declared}</project>")

    code, shown = capped("explain", "g:a:1")

    assert (code, "pom.xml" in shown) == (3, True) or (value.startswith("${${") and code == 0)


def test_a_mavenrc_that_doubles_a_variable_is_given_up(capped, doctor):
    write(doctor.home / ".mavenrc", "A=xxxxxxxx\n" + "A=$A$A\n" * 60)

    code, shown = capped("explain", "g:lib:1")

    assert code == 0 and ".mavenrc, line" in shown


def test_properties_files_that_include_each_other_many_times_are_named(capped, doctor):
    for level, name in enumerate(["maven-user", *range(14)]):
        write(doctor.home / f".m2/{name}.properties", "${includes}=" + f"?{level}.properties," * 10)

    code, shown = capped("trash", "--maven", "4.0.0")

    assert code == 3 and ".properties, line 1" in shown


def test_records_with_very_many_entries_take_linear_time(capped, repo):
    many = range(30_000)
    keys = "".join(f"https\\://h{n}/.lastUpdated=1\n@default-r{n}-https\\://h{n}/.lastUpdated=1\n" for n in many)
    repo.write("g/lib/1/lib-1.jar.lastUpdated", keys)
    repo.write("g/lib/1/_remote.repositories", "".join(f"lib-1.jar>r{n}=\n" for n in many))
    versions = "".join(f"<version>{n}</version>" for n in many)
    repo.write("g/own/maven-metadata-local.xml", metadata("g:own", f"<versions>{versions}</versions>"))

    assert "29996 more" in capped("explain", "g:lib:1")[1]
    assert "stale-version-list" in capped("check")[1]


def test_folders_nested_too_deep_are_named_and_left(capped, repo):
    bottom = repo.write("d/" * 300 + "1/d-1.jar")

    code, shown = capped("scan")
    assert code == 0 and "256 levels deep" in shown and "d/d/d" in shown
    code, shown = capped("evict", "*", "--yes")
    assert code == 3 and "256 levels deep" in shown and (repo / "g/lib").exists()
    assert capped("evict", "g", "--yes")[0] == 0 and bottom.exists()


def make_link_loop(path):
    path.symlink_to(path.name)


@pytest.mark.parametrize("make", [os.mkfifo, make_link_loop, lambda path: path.symlink_to("/dev/zero")])
def test_pipes_link_loops_and_devices_are_never_read(capped, doctor, repo, make):
    (repo / "g/lib/up").symlink_to("..")
    odd = [repo / path for path in repo.paths() if not path.endswith(("up", "own-1.jar"))]
    (doctor.project / ".mvn").mkdir()
    odd += [doctor.project / name for name in ("pom.xml", ".mvn/maven.config", ".mvn/extensions.xml")]
    for path in [*odd, doctor.home / ".mavenrc", doctor.home / ".m2/settings.xml"]:
        path.unlink(missing_ok=True)
        make(path)

    assert all(capped(*command)[1] for command in EVERY_COMMAND)
    assert capped("evict", "g", "--yes")[0] == 0
    assert all(os.path.lexists(path) for path in odd) and not (repo / "g/own/1/own-1.jar").exists()


def test_a_repository_or_log_that_is_a_link_loop_is_named(capped, doctor):
    make_link_loop(loop := doctor.folder / "loop")

    for command in (["status", "--repo", loop], ["diagnose", loop], ["scan", "--index", loop]):
        code, shown = capped(*command)
        assert code == 3 and "loop" in shown


def zip_of_one_entry_many_times(times, declared=None):
    """Each entry of the directory points at the same 16 MiB of zeroes."""
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a", bytes(16 * 2**20))
    whole = bytearray(content.getvalue())
    start = whole.index(b"PK\x01\x02")
    if declared:
        whole[22:26] = whole[start + 24 : start + 28] = struct.pack("<I", declared)
    directory = whole[start:-22] * times
    return bytes(whole[:start] + directory) + struct.pack(
        "<4s4xHHII2x", b"PK\x05\x06", times, times, len(directory), start
    )


@pytest.mark.parametrize(
    ("declared", "finding"),
    [(None, ("over-limit", "warning")), (10, ("corrupt-archive", "error"))],
    ids=["honest", "lying"],
)
def test_an_archive_that_unpacks_to_a_terabyte_is_named(capped, repo, declared, finding):
    jar = repo.write("g/lib/1/lib-1.jar", zip_of_one_entry_many_times(65_000, declared))

    assert finding_for(capped, jar) == [finding]


@pytest.mark.parametrize(
    "piece",
    [
        "x",
        "[ERROR] Try downloading ",
        "The following artifacts could not be resolved:\n",
        "[ERROR] Could not transfer artifact g:a:1 from/to c (u): ://://",
    ],
)
def test_a_log_of_one_phrase_over_and_over_is_streamed(capped, doctor, piece):
    log = piece * (2**21 // len(piece)) + f"\n[ERROR] Could not find artifact g:last:jar:1 in corp ({URL})\n"

    assert "g:last:jar:1" in capped("diagnose", write(doctor.folder / "log", log))[1]


def test_a_log_with_endless_distinct_failures_is_judged_by_the_first(capped, doctor):
    write(doctor.project / "pom.xml", f"<project>{PROJECT}</project>")
    log = "".join(f"[ERROR] Could not find artifact g:a{n}:jar:1 in r{n} (https://h/{n})\n" for n in range(25_000))

    code, shown = capped("diagnose", write(doctor.folder / "log", log))

    assert code == 1 and "too many failures" in shown and "g:a0:jar:1" in shown
