"""Real Maven fills the repository, m2doctor changes it, and then Maven must still work."""

import os
import subprocess
from collections import Counter

import pytest
from serving import SPLIT, branch, serve_build
from support import write
from versions import POM

import maven


def test_one_branch_goes_the_other_stays_and_undo_restores_every_byte_and_time(doctor, repo, mvn):
    for name in ("shop/fix/cart", "shop/fix/cart-2"):
        assert mvn("install", "shop:1.0-SNAPSHOT", *branch(name))
        assert mvn("install", "shop:0.9", *branch(name))
    before = repo.state()

    doctor("evict", "--prefix", "shop/fix/cart", "--yes")
    assert not (repo / "shop/fix/cart").exists()
    doctor("undo", "--yes")
    assert repo.state() == before

    doctor("evict", "--prefix", "shop/fix/cart", "--yes")
    assert mvn("resolve", "shop:1.0-SNAPSHOT", "-o", *branch("shop/fix/cart")) is None
    assert mvn("resolve", "shop:1.0-SNAPSHOT", "-o", *branch("shop/fix/cart-2")) == "1.0-SNAPSHOT"
    doctor("undo", "--yes")
    assert mvn("resolve", "shop:1.0-SNAPSHOT", "-o", *branch("shop/fix/cart")) == "1.0-SNAPSHOT"


@pytest.mark.parametrize("layout", [[], [f"{SPLIT}split", f"{SPLIT}splitLocal"]], ids=["flat", "split-by-nature"])
def test_ranges_and_release_fall_back_on_what_remains(doctor, mvn, layout):
    for version in ("1.0", "1.1", "1.2-SNAPSHOT"):
        mvn("install", f"shop:{version}", *layout)

    doctor("evict", "--snapshots", "--yes")
    assert mvn("resolve", "shop:[1,2)", "-o", *layout) == "1.1"
    doctor("evict", "org.acme:shop:1.1", "--yes")
    assert mvn("resolve", "shop:[1,2)", "-o", *layout) == "1.0"
    assert mvn("resolve", "shop:RELEASE", "-o", *layout) == "1.0"


def test_undo_adds_its_versions_to_a_list_that_maven_has_written_since(doctor, mvn):
    mvn("install", "shop:1.0")
    doctor("evict", "org.acme:shop", "--yes")
    mvn("install", "shop:2.0")

    doctor("undo", "--yes")

    assert mvn("resolve", "shop:[1,2)", "-o") == "1.0"
    assert mvn("resolve", "shop:[1,3)", "-o") == "2.0"


def test_without_the_install_maven_falls_back_on_the_downloaded_build(doctor, mvn, remote):
    build = serve_build(remote, "shop:1.0-SNAPSHOT", 7)
    assert mvn("resolve", "shop:1.0-SNAPSHOT") == build
    mvn("install", "shop:1.0-SNAPSHOT")
    assert mvn("resolve", "shop:1.0-SNAPSHOT", "-o") == "1.0-SNAPSHOT"

    doctor("evict", "--installed", "--yes")

    assert mvn("resolve", "shop:1.0-SNAPSHOT", "-o") == build


def test_a_repository_filled_by_a_real_build_is_counted_as_find_and_grep_count_it(doctor, repo):
    write(doctor.project / "pom.xml", POM)
    build = [maven.home("3.9.16") / "bin/mvn", "-B", "-q", "install"]
    subprocess.run(build, cwd=doctor.project, env=doctor.env | {"PATH": os.environ["PATH"]}, check=True)
    sizes = subprocess.check_output(["find", repo.root, "-type", "f", "-printf", "%s\n"], text=True).split()
    credited = Counter(
        line.split(">")[1].rstrip("=")
        for tracking in repo.root.rglob("_remote.repositories")
        for line in tracking.read_text().splitlines()
        if ">" in line and not line.endswith(">=")
    )

    scan = doctor.json("scan")

    assert (scan["files"], scan["bytes"]) == (len(sizes), sum(map(int, sizes)))
    assert {each["id"]: each["files"] for each in doctor.json("repos")["repositories"]} == credited
    assert credited["central"] > 0
    assert doctor.rows("SELECT path FROM files WHERE kind = 'other' OR prefix != ''") == []
