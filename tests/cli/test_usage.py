"""Wrong input, and text that must stay text."""

import json
import os
import shutil

import pytest
from support import repositories, write


@pytest.mark.parametrize(
    "command", [["status"], ["scan"], ["list"], ["repos"], ["query", "SELECT 1"], ["evict", "g"], ["undo"], ["trash"]]
)
def test_a_missing_repository_is_named(doctor, repo, command):
    shutil.rmtree(repo.root)

    assert str(repo.root) in doctor(*command, code=3).stderr
    assert not repo.root.exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["evcit"], "m2doctor evict"),
        (["g:a:1"], "m2doctor explain g:a:1"),
        (["list", "--snapshot"], "--snapshots"),
        (["list", "--sort", "colour"], "name, size and age"),
        (["list", "--limit", "x"], "whole number"),
        (["scan", "extra"], "too many"),
        (["explain"], "needs a coordinate"),
        (["explain", "g:a"], "no version"),
        (["explain", "g::1"], "empty"),
        (["explain", "g:..:1"], "`..`"),
        (["explain", "g:a:[2,1]"], "lower bound"),
        (["explain", "/etc/passwd"], "outside the local repository"),
        (["explain", "g:a:1", "-s"], "needs a value"),
        (["--maven", "newest"], "neither a Maven version"),
    ],
)
def test_wrong_usage_is_explained(doctor, arguments, message):
    run = doctor(*arguments, code=2)

    assert message in run.stderr and run.stdout == ""


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("\n<mirrors>", "mismatch"),
        ("<mirrors/>\n<mirrors/>", "appears twice"),
        ("\n<servers><server><password>hunter&2</password></server></servers>", "&amp;"),
        ("\n<mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf></mirror></mirrors>", "no `<url>`"),
    ],
)
def test_broken_settings_are_named_with_their_line(doctor, body, cause):
    doctor.settings(body)

    for command in (["status"], ["explain", "g:a:1"]):
        errors = doctor(*command, code=3).stderr
        assert "settings.xml, line 2" in errors and cause in errors and "hunter" not in errors


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-1", "windows-1252"])
def test_settings_mean_the_same_however_they_were_saved(doctor, encoding):
    body = (
        repositories("café").replace("<url>", "<url>\r\n  <!-- moved --><![CDATA[").replace("</url>", "]]>\r\n</url>")
    )
    text = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>\r\n<settings>{body}</settings>\r\n'
    write(doctor.home / ".m2/settings.xml", text.encode(encoding))

    assert doctor.json("explain", "g:a:1")["requests"][0]["url"] == "https://café.example/maven/g/a/1/a-1.jar"


def test_a_broken_pom_stops_only_what_depends_on_it(doctor):
    write(doctor.project / "pom.xml", "<project>")

    assert "pom.xml, line 1" in doctor("explain", "g:a:1", code=3).stderr
    assert "pom.xml, line 1" in doctor("status").stderr


def test_our_flags_go_anywhere_and_mavens_others_are_ignored(doctor, repo):
    run = doctor("--repo", repo.root, "-B", "-T", "4", "explain", "-fae", "g:a:1", "--offline", "--json", code=1)

    assert json.loads(run.stdout)["reason"] == "offline"


def test_when_home_is_not_javas_a_change_needs_the_repository_named(doctor, repo):
    del doctor.env["MAVEN_OPTS"]
    empty = doctor.settings("", doctor.folder / "empty.xml")

    assert "--repo" in doctor("evict", "no.such.group", "--dry-run", "-s", empty, code=2).stderr
    assert doctor("evict", "no.such.group", "--dry-run", "-s", empty, "--repo", repo.root).stderr == ""


def test_text_from_files_stays_text(doctor, repo):
    repo.download("g:a:1", "evil\\u001b[2J")
    repo.install("g:a:1-SNAPSHOT", "it's $(bad)\x1b[2J")
    write(repo / os.fsdecode(b"g/b\xff/1/b\xff-1.jar"), "x")

    for command in (
        ["status"],
        ["list"],
        ["repos"],
        ["explain", "g:a:1"],
        ["evict", "g", "--dry-run"],
        ["query", "SELECT * FROM versions"],
    ):
        out = doctor(*command).stdout
        assert "\x1b" not in out and "\\x1b[2J" in out
        assert doctor.json(*command)
    assert "$'it\\x27s $(bad)\\x1b[2J'" in doctor("status").stdout


def test_passwords_reach_neither_the_output_nor_the_index(doctor, repo):
    server = "<servers><server><id>central</id><password>hunter2</password></server></servers>"
    doctor.settings(server + repositories("central").replace("https://", "https://me:hunter2@"))
    repo.download("g:a:2")
    repo.not_found("g:a:1", "https://me:hunter2@central.example/maven")

    shown = [
        doctor.json("status"),
        doctor.json("repos"),
        doctor.json("explain", "g:a:1", code=1),
        doctor.json("explain", "g:a:3"),
    ]

    assert "hunter2" not in str(shown) and "me:***@" in str(shown)
    with open(doctor.json("scan")["index"], "rb") as index:
        assert b"hunter2" not in index.read()


def test_colour_appears_only_on_a_terminal(doctor):
    assert "\x1b[" in doctor.on_terminal("status")[0]
    assert "\x1b[" not in doctor("status").stdout
    doctor.env["NO_COLOR"] = "1"
    assert "\x1b[" not in doctor.on_terminal("status")[0]
    assert "\x1b[" in doctor("status", "--color", "always").stdout


def test_a_suggested_command_repeats_the_layout_but_no_other_property(doctor, repo):
    repo.install("g:a:1-SNAPSHOT", "installed")
    split = "-Daether.enhancedLocalRepository.split"

    (saving,) = doctor.json("status", split, "-Dtoken=hunter2", "--maven", "3.9.16", "-o")["could_free"]

    assert saving["command"] == f"m2doctor evict --installed --snapshots --repo {repo.root} {split} --maven 3.9.16"
