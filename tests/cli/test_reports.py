"""status, list, repos and query."""

import hashlib
import unicodedata

import pytest
from support import DAY, repositories


def listed(doctor, *arguments):
    return [each["coordinate"] for each in doctor.json("list", *arguments)["versions"]]


@pytest.fixture
def filled(repo):
    repo.download("org.acme:a:1.10", "central", age=40 * DAY, size=5000)
    repo.download("org.acme:a:1.9", "corp", "central", age=50 * DAY)
    repo.install("org.acme:b:2-SNAPSHOT", "shop/fix")
    repo.install("org.acme.sub:c:3")


@pytest.mark.parametrize(
    ("selection", "expected"),
    [
        ([], ["a:1.9", "a:1.10", "b:2-SNAPSHOT", "c:3"]),
        (["org.acme"], ["a:1.9", "a:1.10", "b:2-SNAPSHOT"]),
        (["org.acme*", "--exclude", "*:a"], ["b:2-SNAPSHOT", "c:3"]),
        (["*:a:1.1*", "*:c"], ["a:1.10", "c:3"]),
        (["--prefix", "shop"], ["b:2-SNAPSHOT"]),
        (["--prefix", "org"], []),
        (["--from", "corp"], ["a:1.9"]),
        (["--installed", "--releases"], ["c:3"]),
        (["--cached", "--snapshots"], []),
        (["--older-than", "45d"], ["a:1.9"]),
        (["--sort", "size", "--limit", "1"], ["a:1.10"]),
        (["--sort", "age", "--limit", "2"], ["a:1.9", "a:1.10"]),
    ],
)
def test_list_selects_and_sorts(doctor, filled, selection, expected):
    assert [coordinate.split(":", 1)[1] for coordinate in listed(doctor, *selection)] == expected


@pytest.mark.parametrize("key", ["name", "size"])
def test_list_orders_equals_by_name_across_prefixes(doctor, repo, key):
    expected = [
        (f"{group}:{artifact}:{version}", prefix)
        for group in "gh"
        for artifact in "ab"
        for version in ("1.9.0", "1.100")
        for prefix in ("one", "two")
    ]
    for coordinate, prefix in reversed(expected):
        repo.install(coordinate, prefix)

    versions = doctor.json("list", "--sort", key)["versions"]

    assert len({each["bytes"] for each in versions}) == 1
    assert [(each["coordinate"], each["prefix"]) for each in versions] == expected


@pytest.mark.parametrize(
    ("selection", "hint"),
    [
        (["org.acne"], "org.acme"),
        (["org.acme:a:2"], "1.9"),
        (["--prefix", "shop/fi"], "shop/fix"),
        (["--from", "crop"], "corp"),
    ],
)
def test_a_selection_that_matches_nothing_suggests_similar_names(doctor, filled, selection, hint):
    for command in ("list", "evict"):
        out = doctor(command, *selection).stdout
        assert "Nothing matches" in out and hint in out


def test_status_shows_what_is_blocked_now_and_what_could_be_freed(doctor, repo, filled):
    doctor.settings(repositories("central"))
    repo.not_found("g:held:1", "https://central.example/maven")
    repo.not_found("g:expired:1", "https://central.example/maven", age=2 * DAY)
    repo.not_found("org.acme:a:1.9", "https://central.example/maven")

    status = doctor.json()

    assert [each["coordinate"] for each in status["blocked"]] == ["g:held:jar:1"]
    commands = {each["command"] for each in status["could_free"]}
    assert commands == {"m2doctor evict --installed --snapshots", "m2doctor evict --prefix shop/fix"}


def test_status_says_where_each_value_came_from(doctor):
    settings = doctor.settings("\n<offline>true</offline>\n<pluginGroups><pluginGroup>g</pluginGroup></pluginGroups>")
    doctor.env["MAVEN_ARGS"] = "-Daether.enhancedLocalRepository.split -Dsecret=hunter2"

    status = doctor.json("status")
    lines = {each["name"]: (each["value"], each["source"]) for each in status["configuration"]}

    assert lines["offline"] == ("true", f"{settings}, line 2")
    assert lines["plugin group"] == ("g", f"{settings}, line 3")
    assert lines["property"] == ("aether.enhancedLocalRepository.split=true", "MAVEN_ARGS")
    assert lines["maven"] == ("3.9.16", "assumed, as no Maven was found")
    assert "hunter2" not in str(status)


def test_repos_finds_ids_that_are_one_repository_and_ids_used_twice(doctor, repo):
    doctor.settings(repositories("corp"))
    corp_hash = hashlib.sha1(b"https://corp.example/maven").hexdigest()
    repo.download("g:a:1", "corp")
    repo.download("g:b:1", f"nexus-{corp_hash}")
    repo.download("g:c:1", "old", "older")
    repo.write("g/c/1/m2e-lastUpdated.properties", "old|http\\://one/|null=1\nold|http\\://me\\:pw@two|null=1\n")

    report = doctor.json("repos")
    by_id = {each["id"]: each for each in report["repositories"]}

    aliases = [(each["ids"], each["certainty"]) for each in report["aliases"]]
    assert aliases == [(["corp", "nexus"], "certain"), (["old", "older"], "likely")]
    assert by_id["old"]["addresses"] == ["http://me:***@two", "http://one"]
    assert {id: each["unreachable_files"] for id, each in by_id.items()} == {
        "corp": 0,
        "nexus": 2,
        "old": 2,
        "older": 2,
    }
    assert report["unreachable_files"] == 4
    assert "Ids that have several URLs" in doctor("repos").stdout


def test_very_many_ids_are_compared_only_with_the_largest(doctor, repo):
    crowd = [f"id{number:02}" for number in range(20)]
    repo.download("g:shared:1", *crowd, "largest")
    repo.download("g:own:1", "largest")

    assert [each["ids"] for each in doctor.json("repos")["aliases"]] == [[id, "largest"] for id in crowd]


def test_repos_sees_overlap_across_split_prefixes(doctor, repo):
    for id in ("corp", "nexus"):
        repo.download("org.acme:a:1", id, prefix=f"cached/{id}")

    assert [each["ids"] for each in doctor.json("repos")["aliases"]] == [["corp", "nexus"]]


def test_a_cache_filled_by_3_10_cannot_be_used_by_3_9(doctor, repo):
    repo.download("g:a:1", f"central-{'0' * 40}")

    assert doctor.json("repos", "--maven", "3.9.16")["unreachable_files"] == 2
    assert doctor.json("repos", "--maven", "3.10.2")["unreachable_files"] == 0


@pytest.mark.parametrize(
    "sql",
    [
        "DELETE FROM t_file",
        "ATTACH 'x.db' AS x",
        "VACUUM INTO 'x.db'",
        "PRAGMA user_version = 1",
        "SELECT 1; SELECT 2",
        "SELEC",
        "",
    ],
)
def test_query_only_reads(doctor, filled, sql):
    before = doctor.rows("SELECT count(*) FROM files")

    assert "error:" in doctor("query", sql, code=2).stderr
    assert doctor.rows("SELECT count(*) FROM files", "--no-refresh") == before
    assert list(doctor.project.iterdir()) == []


def test_a_table_lines_up_with_wide_characters_and_combining_marks(doctor, repo):
    prefixes = ["main", "機能/買い物", "功能", "cafe\u0301"]
    for prefix in prefixes:
        repo.install("g:a:1-SNAPSHOT", prefix)

    def column_of_coordinate(row):
        before = row[: row.index("g:a:")]
        return sum(
            0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in before
        )

    rows = [row for row in doctor("list").stdout.splitlines() if "g:a:" in row]

    assert all(any(prefix in row for row in rows) for prefix in prefixes)
    assert len({column_of_coordinate(row) for row in rows}) == 1
