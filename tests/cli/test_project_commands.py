"""What `prune`, `repos` and `diagnose` gain from knowing a project's build."""

import os

from support import DAY, repositories, write
from test_resolve import GOAL, declares, depends, library, pom, project  # noqa: F401


def artifacts(repo):
    return [path.split("/")[-1] for path in repo.paths() if path.endswith((".jar", ".pom", ".xml"))]


def test_keep_project_keeps_what_resolution_reads(doctor, repo, project, library):  # noqa: F811
    project(depends("g:a:1", "g:b:2", "g:s:1-SNAPSHOT"), declares("corp"))
    library("g:a:1", depends("g:b:1"))
    for coordinate in ("g:b:1", "g:b:2", "g:other:1", "g:unused:1"):
        library(coordinate)
    _, build = (repo.download_snapshot("g:s:1-SNAPSHOT", "corp", n, (9 - n) * DAY) for n in (1, 2))
    repo.write(f"g/s/1-SNAPSHOT/s-{build}.pom", pom("g:s:1-SNAPSHOT"))
    repo.install("g:mine:1-SNAPSHOT")
    write(doctor.folder / "second/pom.xml", pom("my:second:1", depends("g:other:1")))
    before = repo.state()

    plan = doctor.json("prune", "--keep-project", ".", "--keep-project", "../second", "--goals", GOAL, "--yes")

    assert artifacts(repo) == [
        *("a-1.jar", "a-1.pom", "b-1.pom", "b-2.jar", "b-2.pom"),
        *("maven-metadata-local.xml", "mine-1-SNAPSHOT.jar", "mine-1-SNAPSHOT.pom", "maven-metadata-local.xml"),
        *("other-1.jar", "other-1.pom"),
        *("maven-metadata-corp.xml", f"s-{build}.jar", f"s-{build}.pom", "s-1-SNAPSHOT.jar"),
        *("tool-1.jar", "tool-1.pom"),
    ]
    assert plan["may_fetch_more"] == ["tools:tool:1"]
    assert doctor.json("resolve", "-o", GOAL)["verdict"] == "local"
    doctor("undo", "--yes")
    assert repo.state() == before


def test_keep_project_refuses_a_graph_that_it_cannot_see_whole(doctor, repo, project, library):  # noqa: F811
    project(depends("g:missing:1"))
    library("g:maybe-needed:1")
    before = repo.state()

    assert "g:missing:pom:1" in doctor("prune", "--keep-project", ".", "--goals", GOAL, "--yes", code=3).stderr
    assert "does not exist" in doctor("prune", "--keep-project", "..", "--yes", code=3).stderr
    assert repo.state() == before


def test_keep_project_refuses_a_build_that_fails_on_a_cached_not_found(doctor, repo, project, library):  # noqa: F811
    doctor.settings(repositories("central"))
    project(depends("g:a:1"))
    library("g:maybe-needed:1")
    for extension in ("pom", "jar"):
        repo.not_found("g:a:1", "https://central.example/maven", extension=extension)
    before = repo.state()

    assert not doctor.json("resolve", GOAL, code=1)["complete"]
    assert "g:a:pom:1" in doctor("prune", "--keep-project", ".", "--goals", GOAL, "--yes", code=3).stderr
    assert repo.state() == before

    library("g:a:1").unlink()  # With the jar, Maven builds without the POM.
    assert doctor.json("resolve", GOAL)["complete"]


def test_repos_names_the_pom_that_declares_an_id(doctor, library):  # noqa: F811
    library("g:b:1", origin="stray")
    first = library("g:a:1", declares("stray"))

    def declarers():
        return doctor.json("repos")["repositories"]

    [stray] = [each for each in declarers() if each["id"] == "stray"]
    assert stray["declared_by"] == [{"coordinate": "g:a:1", "path": str(first), "line": 2}]
    first.write_text(pom("g:a:1"))
    library("g:c:1", declares("stray"))
    assert "stray  g:c:1\n" in doctor("repos").stdout


def test_diagnose_knows_the_repository_that_a_dependency_brings(doctor, project, library):  # noqa: F811
    project(depends("g:a:1"))
    library("g:a:1", depends("g:b:1"), declares("stray"))
    library("g:b:1", origin="stray")
    line = "[WARNING] The POM for g:b:jar:1 is missing, no dependency information available\n[INFO] BUILD FAILURE\n"
    log = write(doctor.folder / "log", line)

    assert [each["stands"] for each in doctor.json("diagnose", log)["problems"]] == [False]
    (doctor.project / "pom.xml").unlink()
    assert [each["cause"] for each in doctor.json("diagnose", log, code=1)["problems"]] == ["other-repository"]


def test_a_dry_run_does_not_count_as_a_use(doctor, repo, project):  # noqa: F811
    project()
    files = list(repo.root.glob("tools/tool/1/tool-1.*"))
    for file in files:
        os.utime(file, (DAY, DAY))

    assert doctor.json("resolve", GOAL)["verdict"] == "local"

    assert [file.stat().st_atime for file in files] == [DAY, DAY]
