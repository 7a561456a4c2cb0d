"""Real Maven fails, `diagnose --fix` reads its log, and then Maven runs again to show whether the fix worked.

DIAGNOSE_RELEASES="3.6.3 4.0.0-rc-6" runs the tests on other Maven versions. KEEP_LOGS=FOLDER saves the logs.
"""

import contextlib
import os
import shutil
import socket
import socketserver
import threading

import builds
import pytest
from builds import depends_on, extension, parent
from support import stamp, write

import maven

USUAL = os.environ.get("DIAGNOSE_RELEASES", "3.9.16").split()
BASE = "org.acme:base:1.0"
TOOL = "org.acme:tool:1.0"
BROKEN_ESCAPE = "\\u0000\\u0000\\u00\n"


def on(*releases):
    return pytest.mark.parametrize("release", releases)


usual = on(*USUAL)


@pytest.fixture(scope="module")
def mavens(tmp_path_factory):
    started = {}

    def of(release):
        if release not in started:
            started[release] = builds.start(release, tmp_path_factory.mktemp("maven"))
        return started[release]

    yield of
    for each in started.values():
        each.close()


@pytest.fixture
def build(request, mavens, release, doctor, repo):
    name = request.node.name.removeprefix("test_").replace("[", "-").rstrip("]")
    remote = maven.Remote()
    yield builds.Build(name, mavens(release), doctor, repo, remote)
    threading.Thread(target=remote.close).start()  # Shutting down takes half a second.


def fix_of(problem):
    return " ".join(f"{fix['text']} {fix['command']}" for fix in problem["fixes"])


def versions(*listed):
    return "<versions>" + "".join(f"<version>{each}</version>" for each in listed) + "</versions>"


# Cached failures and cached metadata


@on(*maven.RELEASES)
def test_cached_not_found(build):
    build.project(parent(BASE))
    build.fails()
    build.publish(BASE)
    build.fails()
    assert "cached in the local repository" in build.text
    build.is_cured("not-found-cached")


@usual
def test_cached_not_found_in_a_repository_that_only_a_pom_declares(build):
    declared = f"<repositories><repository><id>corp</id><url>{build.remote.url}/corp</url></repository></repositories>"
    build.publish(TOOL, declared + depends_on("org.acme:lib:2.0"))
    build.project(extension(TOOL))
    build.fails("-e")
    build.publish("org.acme:lib:2.0", to="corp")
    build.fails("-e")
    build.is_cured("not-found-cached")


@usual
def test_a_snapshot_whose_metadata_names_a_build_that_the_server_lacks(build):
    def announce(number):
        when = stamp(3600 - number, "%Y%m%d.%H%M%S")
        snapshot = f"<snapshot><timestamp>{when}</timestamp><buildNumber>{number}</buildNumber></snapshot>"
        build.publish_metadata(f"{BASE}-SNAPSHOT", snapshot)
        return f"1.0-{when}-{number}"

    announce(1)
    build.project(parent(f"{BASE}-SNAPSHOT"))
    build.fails()
    build.publish(f"{BASE}-SNAPSHOT", build=announce(2))
    build.fails()
    build.is_cured("not-found-cached")


@on(*USUAL, "3.10.2")
@pytest.mark.parametrize("policy", ["daily", "never"])
def test_a_range_with_an_old_version_list(build, policy):
    build.configure(policy=policy)
    build.publish(TOOL, depends_on("org.acme:lib:[2,3)"))
    build.publish_metadata("org.acme:lib", versions("1.0"))
    build.project(extension(TOOL))
    build.fails()
    build.publish("org.acme:lib:2.0")
    build.publish_metadata("org.acme:lib", versions("1.0", "2.0"))
    build.fails()
    build.is_cured("stale-metadata")


@usual
def test_a_range_that_picks_an_install_that_was_deleted(build):
    build.install("org.acme:lib:2.1")
    shutil.rmtree(build.repo.folder("org.acme:lib:2.1"))
    build.publish(TOOL, depends_on("org.acme:lib:[2,3)"))
    build.publish("org.acme:lib:2.0")
    build.publish_metadata("org.acme:lib", versions("2.0"))
    build.project(extension(TOOL))
    build.fails("-U")
    build.is_cured("stale-version-list")


@usual
def test_forget_has_maven_ask_for_just_the_selection(build):
    for name in ("one", "two"):
        build.project(parent(f"org.acme:{name}:1-SNAPSHOT"))
        build.fails()
        build.publish(f"org.acme:{name}:1-SNAPSHOT")

    build.doctor("forget", "org.acme:one", "--yes")

    build.remote.log.clear()
    assert not build.passes()
    assert [path for _, path in build.remote.log if "/two/" in path] == []
    build.project(parent("org.acme:one:1-SNAPSHOT"))
    assert build.passes()
    assert ("GET", "/central/org/acme/one/1-SNAPSHOT/maven-metadata.xml") in build.remote.log


# Local files that Maven does not accept


@usual
def test_offline_with_files_from_another_id(build):
    build.configure(company=None)
    build.publish(BASE, parent("org.acme:root:1"), to="company")
    build.publish("org.acme:root:1", to="company")
    build.project(parent(BASE))
    assert build.passes()
    build.configure()
    build.fails("-o")
    build.is_cured("other-repository", "-o")


@usual
def test_a_staged_release_is_not_passed_off_as_published(build):
    build.configure(staging=None)
    build.publish(BASE, to="staging")
    build.project(parent(BASE))
    assert build.passes()
    build.configure()
    build.fails()
    assert "id staging" in fix_of(build.is_explained("other-repository"))
    build.configure(staging=None)
    assert build.passes()


@on("3.9.16")
def test_filled_by_3_10_and_read_by_3_9(build, mavens):
    build.publish(BASE)
    build.project(parent(BASE))
    older, build.release = build.release, mavens("3.10.2")
    assert build.passes()
    build.release = older
    build.remote.broken["/central"] = 429
    build.fails()
    build.is_cured("other-repository")


@on("3.9.16")
def test_a_copy_in_the_other_layout(build):
    split = "-Daether.enhancedLocalRepository.split=true"
    build.publish(BASE)
    build.project(parent(BASE))
    assert build.passes(split)
    build.fails("-o")
    assert split in fix_of(build.is_explained("other-layout"))
    assert build.passes("-o", split)


@usual
def test_offline_with_only_an_older_version(build):
    build.publish(TOOL)
    build.project(extension(TOOL))
    assert build.passes()
    build.publish("org.acme:tool:1.1")
    build.project(extension("org.acme:tool:1.1"))
    build.fails("-o")
    assert "in the local repository: 1.0" in fix_of(build.is_explained("offline"))
    assert build.passes()


@usual
def test_a_range_offline_without_metadata(build):
    build.publish(TOOL, depends_on("org.acme:lib:[2,3)"))
    build.publish("org.acme:lib:2.0")
    build.publish_metadata("org.acme:lib", versions("2.0"))
    build.project(extension(TOOL))
    assert build.passes()
    (build.repo.folder("org.acme:lib") / "maven-metadata-central.xml").unlink()
    build.fails("-o")
    assert "in the local repository: 2.0" in fix_of(build.is_explained("no-version")), (
        "the log does not say that it was offline"
    )
    assert [each["cause"] for each in build.diagnose("-o")] == ["offline"]
    assert build.passes()


# Corrupt files


@usual
@pytest.mark.parametrize(
    ("cause", "damage"),
    [
        ("web-page", lambda _: "<!DOCTYPE html>\n<html><head><title>Log in</title></head></html>"),
        ("invalid-xml", lambda text: text + text),
        ("empty-file", lambda _: ""),
    ],
    ids=["html", "doubled", "empty"],
)
def test_a_damaged_pom(build, cause, damage):
    build.publish(BASE)
    build.project(parent(BASE))
    assert build.passes()
    file = build.repo.folder(BASE) / "base-1.0.pom"
    write(file, damage(file.read_text()))
    build.fails()
    build.is_cured(cause)


@usual
def test_an_address_that_answered_everything_with_a_page(build):
    page = b"<!DOCTYPE html>\n<html><body>Welcome</body></html>"
    build.remote.files |= {f"/central/org/acme/base/1.0/base-1.0.pom{suffix}": page for suffix in ("", ".sha1")}
    build.project(parent(BASE))
    build.fails()
    build.remote.files.clear()
    build.publish(BASE)
    if build.release.version.startswith("4"):  # It rejects a wrong checksum, so it has kept no file.
        build.is_explained("bad-download")
        assert build.passes()
    else:
        build.is_cured("web-page")


@usual
@pytest.mark.parametrize(
    "name", ["lib/resolver-status.properties", "lib/2.0/_remote.repositories"], ids=["status", "tracking"]
)
def test_a_broken_escape(build, name):
    build.publish(TOOL, depends_on("org.acme:lib:[2,3)"))
    build.publish("org.acme:lib:2.0")
    build.publish_metadata("org.acme:lib", versions("2.0"))
    build.project(extension(TOOL))
    assert build.passes()
    file = build.repo / f"org/acme/{name}"
    write(file, file.read_text() + BROKEN_ESCAPE)
    build.fails()
    build.is_cured("unreadable-tracking-file")


@usual
@pytest.mark.parametrize(
    "damage", [lambda text: "\0" * len(text), lambda text: text + "data>\n"], ids=["nul", "epilog"]
)
def test_damaged_local_metadata(build, damage):
    build.install("org.acme:lib:2.0")
    write(build.repo.folder("org.acme:lib:2.0") / "lib-2.0.pom", builds.pom("org.acme:lib:2.0"))
    write(build.repo.folder("org.acme:lib:2.0") / "lib-2.0.jar", builds.jar())
    file = build.repo.folder("org.acme:lib") / "maven-metadata-local.xml"
    write(file, damage(file.read_text()))
    build.publish(TOOL, depends_on("org.acme:lib:[2,3)"))
    build.project(extension(TOOL))
    build.fails()
    build.is_cured("invalid-metadata")


@usual
def test_repair_lets_a_snapshot_from_sbt_win_over_an_older_build(build):
    when = stamp(3600, "%Y%m%d.%H%M%S")
    build.publish(f"{BASE}-SNAPSHOT", "<name>deployed</name>", build=f"1.0-{when}-1")
    snapshot = f"<snapshot><timestamp>{when}</timestamp><buildNumber>1</buildNumber></snapshot>"
    build.publish_metadata(f"{BASE}-SNAPSHOT", snapshot)
    ours = write(build.repo.folder(f"{BASE}-SNAPSHOT") / "base-1.0-SNAPSHOT.pom", builds.pom(f"{BASE}-SNAPSHOT"))
    build.project(parent(f"{BASE}-SNAPSHOT"))

    build.doctor("repair", "--yes")
    assert build.passes()
    assert "deployed" not in ours.read_text()

    build.doctor("undo", "--yes")
    assert build.passes()
    assert "deployed" in ours.read_text()


# Causes that are not in the local repository


@usual
@pytest.mark.parametrize(
    ("status", "cause"),
    [(401, "missing-credentials"), (403, "forbidden"), (429, "rate-limited"), (501, "https-required")],
)
def test_a_server_that_refuses(build, status, cause):
    build.publish(BASE)
    build.project(parent(BASE))
    build.remote.broken["/central/org"] = status
    build.fails()
    build.is_explained(cause)
    build.remote.broken.clear()
    assert build.passes(), "the next run asks again, with the marker still there"


@usual
def test_credentials_that_are_rejected(build):
    build.configure(
        "<servers><server><id>central</id><username>u</username><password>s3cret</password></server></servers>"
    )
    build.project(parent(BASE))
    build.remote.broken["/central/org"] = 401
    build.fails()
    assert "s3cret" not in str(build.is_explained("rejected-credentials"))


@usual
def test_a_port_that_is_closed(build):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        build.configure(central=f"http://127.0.0.1:{unused.getsockname()[1]}/maven")
        build.project(parent(BASE))
        build.fails()
    build.is_explained("network")


@usual
def test_a_host_that_is_unknown(build):
    build.configure(central="https://nexus.invalid/maven")
    build.project(parent(BASE))
    build.fails()
    assert "nexus.invalid" in build.is_explained("unknown-host")["text"]


@usual
def test_a_server_that_speaks_no_tls(build):
    class Plain(socketserver.BaseRequestHandler):
        def handle(self):
            self.request.recv(65536)
            self.request.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")

    with socketserver.TCPServer(("127.0.0.1", 0), Plain) as server, contextlib.ExitStack() as stack:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        stack.callback(server.shutdown)
        build.configure(central=f"https://127.0.0.1:{server.server_address[1]}/maven")
        build.project(parent(BASE))
        build.fails()
    build.is_explained("tls")


@on(*(each for each in USUAL if each != "3.6.3"))
def test_a_blocked_mirror(build):
    blocker = f"<id>blocker</id><url>{build.remote.url}/void</url><mirrorOf>corp</mirrorOf><blocked>true</blocked>"
    build.configure(f"<mirrors><mirror>{blocker}</mirror></mirrors>", corp=None)
    build.publish(BASE, to="corp")
    build.project(parent(BASE))
    build.fails()
    assert "blocks corp (" in build.is_explained("blocked-mirror")["text"]
    build.configure(corp=None)
    assert build.passes()


@usual
def test_a_parent_whose_version_is_a_property(build):
    build.publish(TOOL, parent("org.acme:base:${revision}"))
    build.project(extension(TOOL))
    build.fails()
    assert "flatten" in fix_of(build.is_explained("unresolved-property"))


@usual
def test_a_classifier_that_is_a_property(build):
    build.publish(TOOL, depends_on("org.acme:lib:2.0", "<classifier>${javafx.platform}</classifier>"))
    build.publish("org.acme:lib:2.0")
    build.project(extension(TOOL))
    build.fails()
    assert "${javafx.platform}" in build.is_explained("unresolved-property")["text"]


@usual
@pytest.mark.parametrize("typed", ["org.acme:widgte:1.0", "org.Acme:widget:1.0"], ids=["swapped", "case"])
def test_a_mistyped_coordinate(build, typed):
    build.publish("org.acme:widget:1.0")
    build.project(parent("org.acme:widget:1.0"))
    assert build.passes()
    build.project(parent(typed))
    build.fails()
    build.fails()
    assert "write org.acme:widget" in fix_of(build.is_explained("mistyped-coordinate"))


@usual
def test_a_plugin_prefix_behind_a_failing_server(build):
    build.project("")
    build.remote.broken["/central/org"] = 500
    build.fails(goal="widget:run")
    assert {each["cause"] for each in build.diagnose()} == {"server-error"}


@on("3.10.2")
def test_a_prefixes_file_that_leaves_the_artifact_out(build):
    write(build.repo / ".remoteRepositoryFilters/prefixes-central.txt", "## repository-prefixes/2.0\n/com\n")
    build.publish(BASE)
    build.project(parent(BASE))
    build.fails()
    switch = build.is_explained("filtered")["fixes"][0]["command"].removeprefix("mvn ")
    assert build.passes(switch)


@usual
def test_a_local_repository_that_cannot_be_made(build):
    build.project("")
    build.repo.root = write(build.doctor.folder / "file", "") / "repository"
    build.fails()
    assert [each["cause"] for each in build.diagnose()] == ["no-local-repository"]


# A whole build, from Central


@pytest.fixture
def online(doctor, repo):
    with contextlib.closing(maven.Maven("3.9.16", "UTC")) as release, contextlib.closing(maven.Remote()) as unused:
        build = builds.Build("javac", release, doctor, repo, unused)
        doctor.settings("")
        yield build


def test_a_fresh_repository_has_no_finding_and_javacs_complaints_lead_to_the_jar(online):
    library = "org.apache.commons:commons-lang3:3.14.0"
    project = online.doctor.project
    write(project / "pom.xml", builds.pom("t:t:1", depends_on(library)).replace(">pom<", ">jar<"))
    write(project / "src/main/java/T.java", "class T { org.apache.commons.lang3.StringUtils utils; }")
    assert online.passes(goal="compile"), online.text
    assert online.doctor.json("check")["findings"] == []
    assert online.diagnose(code=0) == []

    file = online.repo.folder(library) / "commons-lang3-3.14.0.jar"
    whole = file.read_bytes()
    half = len(whole) // 2
    for damaged in (b"", whole[:half], whole[:1000] + bytes(half) + whole[1000 + half :]):
        write(file, damaged)
        shutil.rmtree(project / "target")
        online.fails(goal="compile")
        assert [(each["cause"], each["path"]) for each in online.diagnose()] == [("corrupt-archive", str(file))]
    online.is_cured("corrupt-archive", goal="compile")
