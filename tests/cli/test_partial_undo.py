"""`trash ID` lists what a change holds, and `undo ID SELECTION` restores part of it."""

import itertools

import pytest
from staging import Stage
from support import DAY, metadata


@pytest.fixture
def whole(doctor, repo):
    """The files before a change that removes them all."""
    for version in ("1", "2", "3-SNAPSHOT"):
        repo.install(f"g:own:{version}", age=DAY)
    repo.install("g:own:4-SNAPSHOT", "shop/x", age=9 * DAY)
    repo.download("g:lib:1", "corp", age=DAY)
    repo.download("g:lib:2", age=DAY)
    repo.download_snapshot("g:lib:3-SNAPSHOT", "corp")
    repo.write("g/lib/maven-metadata-corp.xml", metadata("g:lib", "<versions><version>1</version></versions>"))
    files = repo.files()
    doctor("evict", "g", "--yes")
    return files


def held(doctor):
    return [each["coordinate"] for each in doctor.json("trash", "1")["changes"][0]["versions"]]


def test_trash_lists_the_versions_of_a_change(doctor, whole):
    versions = doctor.json("trash", "1")["changes"][0]["versions"]

    assert [(each["coordinate"], each["prefix"], each["origins"], each["only_copy"]) for each in versions] == [
        ("g:lib:1", "", ["corp"], False),
        ("g:lib:2", "", ["central"], False),
        ("g:lib:3-SNAPSHOT", "", ["corp"], False),
        ("g:own:1", "", [], True),
        ("g:own:2", "", [], True),
        ("g:own:3-SNAPSHOT", "", [], False),
        ("g:own:4-SNAPSHOT", "shop/x", [], False),
    ]
    shown = doctor("trash", "1").stdout
    assert "g:own:4-SNAPSHOT" in shown and "m2doctor undo 1 g:lib:1\n" in shown


def test_a_download_comes_back_with_its_checksums_keys_and_cached_metadata(doctor, repo, whole):
    result = doctor.json("undo", "1", "g:lib:1", "--yes")

    assert repo.files() == {path: whole[path] for path in whole if path.startswith(("g/lib/1/", "g/lib/maven"))}
    assert (result["files"], result["versions"]) == (6, [{"coordinate": "g:lib:1", "prefix": ""}])
    assert "g:lib:1" not in held(doctor)


@pytest.mark.parametrize(
    "selection, restored",
    [
        ("--from corp", ["g:lib:1", "g:lib:3-SNAPSHOT"]),
        ("--installed --releases", ["g:own:1", "g:own:2"]),
        ("--cached --snapshots", ["g:lib:3-SNAPSHOT"]),
        ("--prefix shop", ["g:own:4-SNAPSHOT"]),
        ("--older-than 5d", ["g:own:4-SNAPSHOT"]),
        ("g:lib:2 g:own:1", ["g:lib:2", "g:own:1"]),
        ("--exclude g:own --exclude g:lib:*-SNAPSHOT", ["g:lib:1", "g:lib:2"]),
    ],
)
def test_the_selection_is_the_usual_one_and_the_rest_stays_undoable(doctor, repo, whole, selection, restored):
    doctor("undo", "1", *selection.split(), "--yes")

    assert sorted(each["coordinate"] for each in doctor.json("list")["versions"]) == restored
    assert doctor.json("undo", "--yes")["expired"] == 0
    assert repo.files() == whole and not (repo / ".m2doctor").exists()


@pytest.mark.parametrize("order", list(itertools.permutations(["1", "2", "3-SNAPSHOT"])), ids=" ".join)
def test_the_metadata_lists_only_the_restored_versions(doctor, repo, whole, order):
    for count, version in enumerate(order, 1):
        doctor("undo", "1", f"g:own:{version}", "--yes")

        back = sorted(order[:count])
        assert repo.listed("g:own") == back
        releases = "".join(f"<release>{each}</release>" for each in [each for each in back if len(each) == 1][-1:])
        assert releases in (text := (repo / "g/own/maven-metadata-local.xml").read_text())
        assert ("<release>" in text) == bool(releases)


def test_with_split_local_a_snapshot_returns_to_the_metadata_under_releases(doctor, repo):
    repo.install("g:a:1", "installed/releases")
    for version in ("2-SNAPSHOT", "3-SNAPSHOT"):
        repo.install(f"g:a:{version}", "installed/snapshots", list_prefix="installed/releases")
    doctor("prune", "--installed-snapshots", "--yes")

    doctor("undo", "1", "g:a:3-SNAPSHOT", "--yes")

    assert repo.listed("g:a", "installed/releases") == ["1", "3-SNAPSHOT"]


def test_another_prefix_gets_nothing_back(doctor, repo):
    repo.install("g:a:1-SNAPSHOT", "shop/x")
    repo.install("g:a:1-SNAPSHOT", "elsewhere", list_prefix="shop/y")
    repo.write("cached/g/a/maven-metadata-central.xml", metadata("g:a", "<versions><version>1</version></versions>"))
    doctor("evict", "g", "--yes")

    doctor("undo", "1", "--prefix", "shop/x", "--yes")

    assert {path.split("/g/")[0] for path in repo.paths()} == {"shop/x"}


def test_a_plugin_gets_its_prefix_back(doctor, repo):
    repo.install("g:a-maven-plugin:1")
    repo.download("g:lib:1")
    plugins = "<metadata><plugins><plugin><prefix>a</prefix></plugin></plugins></metadata>"
    prefixes = repo.write("g/maven-metadata-local.xml", plugins)
    doctor("evict", "g", "--yes")

    doctor("undo", "1", "--installed", "--yes")

    assert prefixes.exists() and held(doctor) == ["g:lib:1"]


def test_a_file_that_only_lost_an_origin_is_selected_by_it(doctor, repo):
    repo.download("g:a:1", "central", "nexus")
    doctor("evict", "--from", "nexus", "--yes")

    doctor("undo", "1", "--from", "nexus", "--yes")

    assert repo.keys("g:a:1") == ["central", "nexus"]


def test_a_change_that_has_nothing_left_leaves_the_trash(doctor, repo, whole):
    doctor("undo", "1", "--releases", "--yes")
    doctor("undo", "1", "--snapshots", "--yes")

    assert repo.files() == whole and doctor.json("trash")["changes"] == []


def test_what_is_left_expires_as_usual(doctor, repo, whole):
    doctor("undo", "1", "g:own:1", "--yes")
    doctor("prune", "--max-size", "1", "--yes")

    assert held(doctor) == ["g:own:2"]
    doctor("undo", "--yes")
    assert repo.listed("g:own") == ["1", "2"]


@pytest.mark.parametrize("selection", ["g:own:2", "--installed --releases", "--from central"])
def test_a_kill_never_restores_the_rest_and_the_same_command_finishes(doctor, repo, whole, selection):
    stage, undo = Stage(doctor, repo), ["undo", "1", *selection.split()]
    steps = len(stage.calls(undo))
    after = repo.files()
    for step in range(1, steps + 1):
        stage.reset()

        stage.run(undo, FAULT="kill", FAULT_AT=step)

        assert doctor.json("trash")["changes"][0]["state"] == "applied"
        doctor(*undo, "--yes")
        assert repo.files() == after, step


def test_a_selection_that_matches_nothing_suggests_similar_names(doctor, repo, whole):
    shown = doctor("undo", "1", "g:onw", "--yes").stdout

    assert "Nothing in change 1 matches" in shown and "g:own" in shown and repo.paths() == []


@pytest.mark.parametrize("change", ["migrate --to split", "relabel central corp"])
def test_only_a_removal_can_be_undone_in_part(doctor, repo, change):
    repo.download("g:a:1")
    doctor(*change.split(), "--yes")

    assert "only be undone as a whole" in doctor("undo", "1", "g:a", "--yes", code=2).stderr


@pytest.mark.parametrize("selection", ["g:own:1", "--installed"])
def test_a_selection_needs_an_id(doctor, repo, whole, selection):
    assert "needs the id of a change" in doctor("undo", selection, "--yes", code=2).stderr
