"""A few cases of each comparison in graphs/. The README there has the commands that run them all."""

import contextlib

import pytest
from graphs import projects, roots, scenes, seeds
from graphs.rig import Rig, fields, pom
from support import write

import maven

# The seeds for the last two Maven versions use the features in which they differ from 3.9.
SEEDS = {"3.6.3": [1], "3.8.9": [3], "3.9.16": [4], "3.10.2": [32], "4.0.0-rc-6": [3]}


@pytest.fixture(scope="module")
def remote():
    with contextlib.closing(maven.Remote()) as server:
        yield server


@pytest.fixture(scope="module")
def usual(binary, tmp_path_factory):
    with contextlib.closing(Rig(binary, "3.9.16", tmp_path_factory.mktemp("usual"))) as rig:
        yield rig


@pytest.mark.parametrize("release", maven.RELEASES)
def test_random_graphs_agree_on_the_graph_and_the_requests(binary, tmp_path, remote, release):
    with contextlib.closing(Rig(binary, release, tmp_path)) as rig:
        for seed in SEEDS[release]:
            assert seeds.play(rig, remote, seed) == (True, []), f"seed {seed}"


def test_a_version_of_a_range_that_is_first_met_below_another(usual, remote):
    assert seeds.play(usual, remote, 28) == (True, [])


def test_3_10_follows_a_range_past_a_relocated_version(binary, tmp_path, remote):
    with contextlib.closing(Rig(binary, "3.10.2", tmp_path)) as rig:
        assert scenes.play(rig, remote, "relocated-in-range") == []


@pytest.mark.parametrize("scene", ["also-make", "unbuilt", "prefix-in-metadata", "spellings"])
def test_a_scene_agrees(usual, remote, scene):
    assert scenes.play(usual, remote, scene) == []


def test_maven_4_agrees_on_conditions_and_on_its_own_flags(binary, tmp_path, remote):
    with contextlib.closing(Rig(binary, "4.0.0-rc-6", tmp_path)) as rig:
        for scene in ("conditions", "remaining", "strict-no-pom"):
            assert scenes.play(rig, remote, scene) == [], scene


@pytest.mark.parametrize("root", ["org.apache.maven:maven-core:2.2.1", "org.apache.struts:struts-core:1.3.10"])
def test_a_real_library_has_the_dependencies_that_maven_lists(usual, root):
    usual.use_only_central()
    assert roots.compare(usual, root) == []


def test_a_real_build_reads_just_the_files_that_we_list(usual):
    usual.use_only_central()
    assert projects.compare(usual, "plain", asked=0) == []


@pytest.mark.parametrize("release", maven.RELEASES)
@pytest.mark.parametrize("packaging", ["jar", "war", "ear", "ejb", "rar", "maven-plugin"])
def test_the_table_has_the_plugin_versions_of_the_installation(doctor, release, packaging):
    write(doctor.project / "pom.xml", pom("g:a:1", fields(packaging=packaging)))
    goals = [
        "resolve",
        "-o",
        "--maven",
        maven.home(release),
        "clean",
        "deploy",
        "site",
        "dependency:tree",
        "release:clean",
    ]

    # With this property set to anything, m2doctor reads the installation instead of using its built-in table.
    from_table, installed = (doctor.json(*goals, *more, code=1)["needs"] for more in ([], ["-DperformRelease=no"]))

    assert from_table == installed and any(":maven-deploy-plugin:" in need["coordinate"] for need in installed)
