"""What `resolve` says, and how. tests/maven/graphs compares its graphs and requests with real Maven's."""

import io
import time
import zipfile

import pytest
from support import repositories, write

GOAL = "tools:tool:1:run"


def element(name, *content):
    return f"<{name}>{''.join(content)}</{name}>"


def named(coordinate):
    return "".join(map(element, ("groupId", "artifactId", "version"), coordinate.split(":")))


def dependency(coordinate, more=""):
    return element("dependency", named(coordinate), more) + "\n"


def depends(*dependencies):
    return element("dependencies", *(each if each.startswith("<") else dependency(each) for each in dependencies))


def imports(coordinate):
    return element("dependencyManagement", depends(dependency(coordinate, "<type>pom</type><scope>import</scope>")))


def excluding(*names):
    return element("exclusions", *(element("exclusion", named(name)) for name in names))


def declares(id):
    return element("repositories", element("repository", element("id", id), element("url", f"https://{id}.example")))


def pom(coordinate, *body):
    """Each part of the body is on a line of its own, from line 2 on."""
    return "\n".join([f"<project><modelVersion>4.0.0</modelVersion>{named(coordinate)}", *body, "</project>"])


@pytest.fixture
def library(repo):
    def add(coordinate, *body, origin="central"):
        _, artifact, version = coordinate.split(":")
        return write(repo.add(coordinate, [origin]) / f"{artifact}-{version}.pom", pom(coordinate, *body))

    return add


@pytest.fixture
def project(doctor, library):
    """Writes the POM. A plugin is there too, whose goal `run` needs the compile class path."""
    mojo = element("mojo", element("goal", "run"), element("requiresDependencyResolution", "compile"))
    with zipfile.ZipFile(jar := io.BytesIO(), "w") as archive:
        archive.writestr("META-INF/maven/plugin.xml", element("plugin", element("mojos", mojo)))
    write(library("tools:tool:1").with_suffix(".jar"), jar.getvalue())
    return lambda *body: write(doctor.project / "pom.xml", pom("my:app:1", *body))


def needs(answer):
    return {need["coordinate"]: need["verdict"] for need in answer["needs"]}


def test_a_build_that_has_everything_is_local_and_changes_nothing(doctor, repo, project, library):
    project(depends("g:a:1", dependency("g:t:1", "<scope>test</scope>")))
    library("g:a:1", depends("g:b:1"))
    library("g:b:1")
    library("g:t:1").with_suffix(".jar").unlink()  # The goal has no use for it.
    before = repo.state()

    answer = doctor.json("resolve", "-o", GOAL)

    assert (answer["verdict"], answer["complete"], answer["needs"]) == ("local", True, [])
    listed = [(each["coordinate"], each["scope"]) for each in answer["modules"][0]["dependencies"]]
    assert listed == [("g:a:jar:1", "compile"), ("g:b:jar:1", "compile"), ("g:t:jar:1", "test")]
    assert answer["may_fetch_more"] == ["tools:tool:1"] and repo.state() == before


def test_names_what_fails_with_the_chain_and_says_what_is_hidden(doctor, project, library):
    project(depends("g:a:1"))
    library("g:a:1", depends("g:b:1"))

    assert doctor("resolve", "-o", GOAL, code=1).stdout == (
        "mvn tools:tool:1:run: Maven will fail, because at least 1 file is missing\n\n"
        "  fails  1 file: not in the local repository, and Maven is offline, so it cannot use central\n"
        "         g:b:jar:1\n"
        "           for my:app:1 > g:a:1\n"
        "  fix    run Maven online once; offline mode is set by the command line\n\n"
        "  The list is incomplete: the missing files may have dependencies of their own.\n"
        "  These plugins may download more while they run: tool.\n"
        "  1 module with 2 artifacts; as Maven 3.9.16 (assumed, as no Maven was found), offline\n"
    )
    assert (
        "  absent 1 file: not in the local repository, and Maven is offline, so it cannot use central; "
        "Maven continues without it\n"
        "         g:b:pom:1\n"
    ) in doctor("resolve", "-o", "--all", GOAL, code=1).stdout


def test_a_pom_that_is_missing_alone_is_shown(doctor, project, library):
    project(depends("g:a:1"))
    library("g:a:1").with_suffix(".pom").unlink()

    assert "Maven continues without it\n         g:a:pom:1\n" in doctor("resolve", "-o", GOAL).stdout


def test_dependencies_are_listed_but_not_needed_when_no_goal_wants_them(doctor, project):
    project(depends("g:a:1"))

    answer = doctor.json("resolve", "-o", "validate")

    assert (answer["verdict"], answer["needs"], answer["complete"]) == ("local", [], True)
    assert answer["modules"][0]["dependencies"][0]["coordinate"] == "g:a:jar:1" and not answer["modules"][0]["complete"]


def test_coordinates_stand_in_for_a_project(doctor, library):
    library("g:a:1", depends("g:b:1", "g:c:1"))
    library("g:b:1", depends(dependency("g:d:1", "<scope>runtime</scope>")))
    library("g:c:1", depends("g:d:2"))
    for coordinate in ("g:d:1", "g:d:2"):
        library(coordinate)

    tree = "\\- g:a:jar:1:compile\n   +- g:b:jar:1:compile\n   |  \\- g:d:jar:1:compile\n   \\- g:c:jar:1:compile\n"
    assert tree in doctor("resolve", "--tree", "g:a:1").stdout
    files = {line.rpartition("/")[2] for line in doctor("resolve", "--files", "g:a:1").stdout.splitlines()}
    assert {"d-1.jar", "d-2.pom", "_remote.repositories"} <= files and "d-2.jar" not in files


def test_a_poms_repositories_count_for_what_lies_below_it_in_explain_too(doctor, project, library):
    doctor.settings(repositories("corp"))
    project(depends("g:a:1", "g:c:1"))
    library("g:a:1", depends("g:b:1"), declares("stray"))
    library("g:b:1", origin="stray")
    library("g:c:1", origin="stray")

    assert needs(doctor.json("resolve", GOAL)) == {"g:c:pom:1": "remote", "g:c:jar:1": "remote"}
    below = doctor.json("explain", "g:b:1")
    assert (below["verdict"], below["chain"]) == ("local", ["my:app:1", "g:a:1"])
    assert doctor.json("explain", "g:c:1")["reason"] == "other-repository"


def test_a_missing_parent_is_a_need_and_hides_the_rest(doctor, project):
    project(element("parent", named("g:top:1")), depends("g:a"))

    answer = doctor.json("resolve", "-o", code=1)

    assert (needs(answer), answer["complete"]) == ({"g:top:pom:1": "fail"}, False)


def test_an_invalid_pom_of_a_dependency_is_a_warning(doctor, project, library):
    project(depends("g:a:1"))
    library("g:a:1", depends("g:b"))

    warning = doctor("resolve", "-o", GOAL).stderr

    assert "the POM of `g:a:jar:1` is invalid" in warning and "a-1.pom, line 2" in warning


@pytest.mark.parametrize(
    ("body", "where", "cause"),
    [
        (["<dependencies>"], "pom.xml, line 3", "mismatch"),
        ([depends("g:a")], "pom.xml, line 2", "`g:a` has no version"),
        ([depends("g:a:${v}")], "pom.xml, line 2", "`${v}`, which nothing defines"),
        (["", "<properties><x>${y}</x><y>${x}</y></properties>"], "pom.xml, line 3", "refers to itself"),
        ([element("parent", named("g:p:1"))], "q-1.pom, line 2", "cycle"),
        ([imports("g:i:1")], "j-1.pom, line 2", "the imports form a cycle: app > i > j > i"),
        (["<packaging>pom</packaging>", "<modules><module>gone</module></modules>"], "line 3", "does not exist"),
        (["<packaging>pom</packaging>", "<modules><module>.</module></modules>"], "line 3", "the modules form a cycle"),
        (["<packaging>crate</packaging>"], "pom.xml, line 1", "the packaging `crate` is unknown"),
    ],
)
def test_a_broken_project_is_an_error_with_file_and_line(doctor, project, library, body, where, cause):
    for name, other in ("pq", "qp"):
        library(f"g:{name}:1", element("parent", named(f"g:{other}:1")), "<packaging>pom</packaging>")
    for name, other in ("ij", "ji"):
        library(f"g:{name}:1", imports(f"g:{other}:1"))
    project(*body)

    error = doctor("resolve", code=3).stderr

    assert where in error and cause in error, error


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["verfy"], "did you mean `verify`"),
        (["-pl", ":ap"], "did you mean `:app`"),
        (["g:a:1", "test"], "on a library"),
    ],
)
def test_wrong_usage(doctor, project, arguments, message):
    project()
    assert message in doctor("resolve", *arguments, code=2).stderr


def test_outside_a_project_it_says_what_to_do(doctor):
    assert "there is no `pom.xml` here" in doctor("resolve", code=2).stderr


def test_poms_that_are_read_ahead_in_vain_leave_no_trace(doctor, project, library):
    library("out:broken:1", "<unclosed>")
    library("out:circle:1", element("parent", named("out:circle:1")))
    library("out:endless:1", element("properties", element("v", "${v}")), depends("out:x:${v}"))
    busy = [f"lib:busy{number}:1" for number in range(200)]  # Time for the second thread to get to them.
    for each in busy:
        library(each)
    library("lib:a:1", depends("out:broken:1", "out:circle:1", "out:endless:1", "out:absent:1", *busy))
    project(depends(dependency("lib:a:1", excluding("out:*"))))

    answer = doctor.json("resolve", "-o", "--files", GOAL)

    assert (answer["verdict"], answer["complete"], answer["warnings"], answer["needs"]) == ("local", True, [], [])
    assert len(answer["modules"][0]["dependencies"]) == 201
    assert [file for file in answer["files"] if "/repository/out/" in file] == []


def test_a_graph_with_a_trillion_sets_of_exclusions_is_quick_and_whole(doctor, library):
    # Each of 40 layers offers two ways down, and each way excludes a leaf of its own. Only the last path, which
    # excludes nothing of the left kind, reaches `g:deep` behind the first and the last left leaf.
    layers = range(40)
    for layer in layers:
        below = f"g:layer{layer + 1}:1"
        library(f"g:layer{layer}:1", depends(f"g:left{layer}:1", f"g:right{layer}:1"))
        for side in ("left", "right"):
            library(f"g:{side}{layer}:1", depends(dependency(below, excluding(f"g:{side}-leaf{layer}"))))
            library(f"g:{side}-leaf{layer}:1")
    library("g:layer40:1", depends(*(f"g:{side}-leaf{layer}:1" for layer in layers for side in ("left", "right"))))
    library("g:left-leaf0:1", depends("g:left-leaf39:2"))
    library("g:left-leaf39:2", depends("g:deep:1"))
    started = time.monotonic()

    answer = doctor.json("resolve", "-o", "g:layer0:1")

    assert needs(answer) == {"g:deep:pom:1": "fail"} and time.monotonic() - started < 20
    leaves = [each["coordinate"] for each in answer["modules"][0]["dependencies"] if "leaf" in each["coordinate"]]
    assert leaves == [f"g:right-leaf{layer}:jar:1" for layer in layers]
