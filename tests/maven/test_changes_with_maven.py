"""After `prune`, `relabel` and `migrate`, real Maven must still resolve the remaining artifacts offline."""

import contextlib
import fcntl
import os
import shutil
import subprocess
import time

import pytest
from serving import SPLIT, branch, serve, serve_build
from support import DAY, write
from versions import POM

import maven

BY_ID = [f"{SPLIT}splitRemoteRepository"]
LAYOUTS = {"default": [], "by-id": BY_ID, "by-id-and-nature": [*BY_ID, f"{SPLIT}splitLocal", f"{SPLIT}splitRemote"]}


def change(doctor, repo, release, *arguments):
    """Applies the change, checks that `undo` restores every byte and file time, and applies it again."""

    def state():
        return {path: each for path, each in repo.state().items() if not path.startswith(".m2doctor")}

    before, line = state(), [*arguments, "--maven", release.home, "--yes"]
    assert doctor.json(*line)["applied"]
    doctor("undo", "--yes")
    assert state() == before
    doctor(*line)


@pytest.mark.parametrize("layout", [[], [f"{SPLIT}split", f"{SPLIT}splitLocal"]], ids=["flat", "split"])
def test_installed_snapshots(doctor, repo, release, mvn, remote, layout):
    build = serve_build(remote, "shop:1.1-SNAPSHOT", 7)
    assert mvn("resolve", "shop:1.1-SNAPSHOT", *layout) == build
    for version in ("1.0", "1.1-SNAPSHOT", "1.2-SNAPSHOT"):
        mvn("install", f"shop:{version}", *layout)

    change(doctor, repo, release, "prune", "--installed-snapshots")

    assert [mvn("resolve", f"shop:{v}", "-o", *layout) for v in ("1.1-SNAPSHOT", "[1,2)", "LATEST")] == [
        build,
        "1.0",
        "1.0",
    ]


def test_old_builds_and_leftovers(doctor, repo, release, mvn, remote):
    for number in (1, 2):
        build = serve_build(remote, "shop:1-SNAPSHOT", number)
        assert mvn("resolve", "shop:1-SNAPSHOT", "-U") == build
    assert mvn("resolve", "shop:9") is None
    for file in [*repo.root.glob("org/acme/shop/9/*"), repo.write("org/acme/shop/1-SNAPSHOT/shop-1-SNAPSHOT.jar.part")]:
        os.utime(file, (0, 0))

    change(doctor, repo, release, "prune", "--old-builds", "--leftovers")

    assert sorted(
        path.name
        for path in repo.root.glob("org/acme/shop/*/*.jar*")
        if path.suffix in (".jar", ".part", ".lastUpdated")
    ) == [f"shop-{build}.jar", "shop-1-SNAPSHOT.jar"]
    assert mvn("resolve", "shop:1-SNAPSHOT", "-o") == build


@pytest.mark.parametrize("policy", ["--keep-versions=1", "--unused-for=30d", "--max-size=25k"])
def test_policies_that_remove_whole_versions(doctor, repo, release, mvn, remote, policy):
    serve(remote, "lib", "1.9", "1.10", size=20_000)
    for coordinate in ("lib:1.9", "lib:[1,2)"):
        assert mvn("resolve", coordinate)
    for version in ("1.0", "1.1-SNAPSHOT", "1.2-SNAPSHOT"):
        mvn("install", f"shop:{version}")
    for age, folder in enumerate(("lib/1.9", "shop/1.0", "shop/1.1-SNAPSHOT"), 90):
        for file in (repo / "org/acme" / folder).iterdir():
            os.utime(file, (time.time() - age * DAY,) * 2)
    if "unused" in policy and "no access times" in doctor("prune").stdout:
        pytest.skip("this file system keeps no access times")

    doctor("prune", policy, "--yes")

    asked = {
        "lib:1.9": None,
        "lib:[1,2)": "1.10",
        "lib:LATEST": "1.10",
        "shop:[1,1.1]": "1.0",
        "shop:[1,2)": "1.2-SNAPSHOT",
    }
    assert {coordinate: mvn("resolve", coordinate, "-o") for coordinate in asked} == asked


def test_dead_branches(doctor, repo, release, mvn):
    doctor.env["PATH"] = os.environ["PATH"]
    write(doctor.folder / "shop/pom.xml", "<project><groupId>org.acme</groupId><artifactId>shop</artifactId></project>")
    for command in ("init -b main", "-c user.name=t -c user.email=t@example.org commit --allow-empty -m one"):
        subprocess.run(["git", "-C", doctor.folder / "shop", *command.split()], env=doctor.env, check=True)
    for name, version in [("main", "2-SNAPSHOT"), ("gone", "1"), ("gone", "2-SNAPSHOT")]:
        mvn("install", f"shop:{version}", *branch(f"shop/{name}"))

    change(doctor, repo, release, "prune", "--dead-branches", doctor.folder / "shop")

    assert [mvn("resolve", "shop:[1,3)", "-o", *branch(f"shop/{name}")) for name in ("main", "gone")] == [
        "2-SNAPSHOT",
        "1",
    ]


@pytest.mark.parametrize("layout", [[], [f"{SPLIT}split", *LAYOUTS["by-id-and-nature"]]], ids=["flat", "split"])
def test_part_of_a_change_comes_back_as_maven_needs_it(doctor, repo, release, mvn, remote, layout):
    serve(remote, "lib", "1", "2")
    build = serve_build(remote, "lib:3-SNAPSHOT", 7)
    for coordinate in ("lib:1", "lib:[1,2]", "lib:3-SNAPSHOT"):
        assert mvn("resolve", coordinate, *layout)
    for version in ("1.0", "1.1-SNAPSHOT", "1.2"):
        mvn("install", f"shop:{version}", *layout)
    doctor("evict", "org.acme", "--yes")

    doctor("undo", "1", "org.acme:lib:2", "org.acme:shop:1.0", "org.acme:*:*-SNAPSHOT", "--yes")

    asked = {
        "lib:1": None,
        "lib:[1,2]": "2",
        "lib:3-SNAPSHOT": build,
        "shop:[1,2)": "1.1-SNAPSHOT",
        "shop:RELEASE": "1.0",
    }
    assert {coordinate: mvn("resolve", coordinate, "-o", *layout) for coordinate in asked} == asked


def test_a_jar_that_was_copied_over_a_download_is_still_used_after_relabel_and_migrate(doctor, repo, mvn, remote):
    serve(remote, "lib", "1")
    assert mvn("resolve", "lib:1")
    for file in (repo / "org/acme/lib/1").iterdir():
        os.utime(file, (time.time() - DAY,) * 2)
    repo.write("org/acme/lib/1/lib-1.jar", "patched")

    doctor("relabel", "central", "corp", "--drop-old", "--yes")
    assert mvn("resolve", "lib:1", "-o") == "1"
    doctor("migrate", "--to", "split", "--yes")
    doctor("prune", "--max-size", "1", "--yes")

    assert mvn("resolve", "lib:1", "-o", f"{SPLIT}split") == "1"
    assert repo.places_of("patched") == ["installed/org/acme/lib/1/lib-1.jar"]


def fill(mvn, remote, *flags):
    """Resolves several coordinates, and returns the result for each."""
    serve(remote, "lib", "1", "2")
    serve_build(remote, "lib:3-SNAPSHOT", 4)
    serve_build(remote, "shop:2-SNAPSHOT", 1)
    assert mvn("resolve", "shop:2-SNAPSHOT", *flags)
    for version in ("1", "2-SNAPSHOT"):
        mvn("install", f"shop:{version}", *flags)
    asked = ["lib:1", "lib:[1,3)", "lib:LATEST", "lib:3-SNAPSHOT", "shop:2-SNAPSHOT", "shop:[1,3)"]
    answers = {coordinate: mvn("resolve", coordinate, *flags) for coordinate in asked}
    assert all(answers.values())
    return answers


def requests_for(mvn, remote, answers, *flags):
    remote.log.clear()
    assert {coordinate: mvn("resolve", coordinate, *flags) for coordinate in answers} == answers
    return [path for _, path in remote.log if "/.meta/" not in path]


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_migrate_there_and_back(doctor, repo, release, mvn, remote, layout):
    answers = fill(mvn, remote)

    change(doctor, repo, release, "migrate", "--to", "split", *layout)
    assert not (repo / "org").exists()
    assert requests_for(mvn, remote, answers, f"{SPLIT}split", *layout) == []
    change(doctor, repo, release, "migrate", "--to", "flat", *layout)
    assert requests_for(mvn, remote, answers) == []


@pytest.mark.parametrize(
    "layout",
    [[], [f"{SPLIT}split", *BY_ID], ["-Daether.lrm.enhanced.legacyLocalRepository=false"]],
    ids=["flat", "by-id", "hashes-only"],
)
def test_relabel_for_a_new_mirror(doctor, repo, release, mvn, remote, layout):
    answers = fill(mvn, remote, *layout)
    settings = doctor.home / ".m2/settings.xml"
    mirror = f"<mirrors><mirror><id>corp</id><url>{remote.url}/mirror</url><mirrorOf>*</mirrorOf></mirror></mirrors>"
    settings.write_text(settings.read_text().replace("<settings>", f"<settings>{mirror}"))
    assert mvn("resolve", "lib:1", "-o", *layout) is None

    change(doctor, repo, release, "relabel", "central", "corp", "--drop-old", *layout)

    # The mirror is empty. Maven requests only the one metadata file that the old repository also lacked.
    assert requests_for(mvn, remote, answers, *layout) == ["/mirror/org/acme/shop/maven-metadata.xml"]


@pytest.mark.parametrize(
    ("version", "mapper"), [("3.9.16", "file-gav"), ("3.9.16", "file-hgav"), ("3.10.2", None), ("4.0.0-rc-6", None)]
)
def test_each_lock_file_that_maven_takes_stops_us(doctor, repo, version, mapper):
    write(doctor.project / "pom.xml", POM)
    flags = [f"-Daether.syncContext.named.{each}" for each in ("factory=file-lock", f"nameMapper={mapper}") if mapper]
    options = {"MAVEN_OPTS": f"{maven.JVM} -Duser.home={doctor.home} -Daether.named.file-lock.deleteLockFiles=false"}
    with contextlib.closing(maven.Maven(version, "UTC")) as started:
        assert (
            started.probe(doctor.project, ["-o", *flags, "-Dprobe.install=org.acme:shop:1-SNAPSHOT"], options)[0]
            == "ok"
        )
    locks = [path for path in (repo / ".locks").rglob("*") if path.is_file()]
    assert len(locks) >= 2

    for lock in locks:
        with lock.open("a") as held:
            fcntl.lockf(held, fcntl.LOCK_EX, 1)
            doctor("evict", "org.acme", *flags, "--maven", version, "--wait", "0", "--yes", code=3)


APP = """<project><modelVersion>4.0.0</modelVersion><groupId>org.acme</groupId><artifactId>app</artifactId>
<version>1</version><dependencies><dependency><groupId>org.acme</groupId><artifactId>lib</artifactId>
<version>1-SNAPSHOT</version></dependency></dependencies></project>"""


def test_real_builds_outlive_a_prune_and_need_no_download_after_relabel_and_migrate(doctor, repo, release):
    lib = repo.install("org.acme:lib:1-SNAPSHOT")
    write(
        lib / "lib-1-SNAPSHOT.pom",
        APP.split("<dependencies>")[0].replace("app", "lib").replace(">1<", ">1-SNAPSHOT<") + "</project>",
    )
    shutil.copy(maven.probe_jar(), lib / "lib-1-SNAPSHOT.jar")
    env = doctor.env | {"PATH": os.environ["PATH"], "MAVEN_OPTS": f"{maven.JVM} -Duser.home={doctor.home}"}

    def build(name, *flags):
        shutil.rmtree(doctor.folder / name, ignore_errors=True)
        write(doctor.folder / name / "pom.xml", APP)
        write(doctor.folder / name / "src/main/java/App.java", "class App { Driver fromTheSnapshot; }")
        goal = "org.apache.maven.plugins:maven-compiler-plugin:3.13.0:compile"
        return subprocess.Popen([release.home / "bin/mvn", "-B", "-q", *flags, goal], cwd=doctor.folder / name, env=env)

    assert build("app").wait() == 0
    ours = ["--maven", release.home, "--yes"]
    doctor("migrate", "--to", "split", *BY_ID, *ours)
    assert build("app", "-o", f"{SPLIT}split", *BY_ID).wait() == 0
    doctor("migrate", "--to", "flat", *ours)
    doctor.settings("<mirrors><mirror><id>corp</id><url>file:///none</url><mirrorOf>*</mirrorOf></mirror></mirrors>")
    doctor("relabel", "central", "corp", "--drop-old", *ours)

    builds = [build(name, "-o") for name in ("one", "two")]
    prunes = [
        doctor.start("prune", policy, "--wait", "5m", *ours) for policy in ("--installed-snapshots", "--max-size=0")
    ]

    assert [each.wait() for each in builds + prunes] == [0, 0, 0, 0]
    assert any("waiting for the build" in each.stderr.read() for each in prunes)
    assert list(repo.root.rglob("org/apache/**/*.jar")) == [] and not lib.exists()
