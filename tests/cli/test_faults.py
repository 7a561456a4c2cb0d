"""Each kind of step of a change is killed, or fails as on a full disk or in a read-only folder."""

import random
import shutil

import pytest
from staging import Stage
from support import DAY

pytestmark = pytest.mark.slow

CHANGES = {
    "prune": ["prune", "--installed-snapshots", "--keep-versions", "1"],
    "evict": ["evict", "--from", "old"],
    "relabel": ["relabel", "old", "new", "--drop-old"],
    "migrate": ["migrate", "--to", "split", "-Daether.enhancedLocalRepository.splitRemoteRepository"],
}


class MixedStage(Stage):
    def __init__(self, doctor, repo):
        repo.install("g:own:1", age=DAY)
        repo.install("g:own:2-SNAPSHOT", age=DAY)
        repo.download_snapshot("g:own:2-SNAPSHOT", "old")
        repo.download("g:lib:1", "old")
        repo.download("g:lib:2", "old", "central")
        repo.write("g/lib/1/notes.txt", "mine")
        super().__init__(doctor, repo)

    def steps(self, arguments, seed):
        """Two steps of each kind, and the last."""
        calls, chance = self.calls(arguments), random.Random(seed)
        assert {"rename", "place"} & set(calls) and {"unlink", "rmdir"} <= set(calls)
        by_kind = [[n for n, call in enumerate(calls, 1) if call == kind] for kind in sorted(set(calls))]
        return [n for each in by_kind for n in chance.sample(each, min(2, len(each)))] + [len(calls)]

    def assert_lists_name_only_what_is_there(self):
        for prefix in ("", "installed"):
            for version in self.repo.listed("g:own", prefix):
                assert (self.repo.folder(f"g:own:{version}", prefix) / f"own-{version}.jar").exists()


@pytest.fixture
def stage(doctor, repo):
    return MixedStage(doctor, repo)


@pytest.mark.parametrize("fault", ["kill", "full", "denied"])
@pytest.mark.parametrize("change", CHANGES)
def test_a_change_that_goes_wrong_can_be_undone(stage, change, fault):
    codes = set()
    for step in stage.steps(CHANGES[change], change + fault):
        stage.reset()

        complaint, code = stage.run(CHANGES[change], FAULT=fault, FAULT_AT=step)

        codes.add(code)
        stage.assert_lists_name_only_what_is_there()
        if "nothing was changed" in complaint:
            assert stage.repo.files() == stage.before, step
        stage.doctor("undo", "--yes")
        assert stage.repo.files() == stage.before, step
    assert codes - {0} == {-9 if fault == "kill" else 3}


@pytest.mark.parametrize("fault", ["kill", "denied"])
@pytest.mark.parametrize("change", CHANGES)
def test_an_undo_that_goes_wrong_can_be_finished(stage, change, fault):
    stage.doctor(*CHANGES[change], "--yes")
    for step in stage.steps(["undo"], change + fault):
        stage.reset()
        stage.doctor(*CHANGES[change], "--yes")

        stage.run(["undo"], FAULT=fault, FAULT_AT=step)

        stage.assert_lists_name_only_what_is_there()
        stage.doctor("undo", "--yes")
        assert stage.repo.files() == stage.before, step


@pytest.mark.parametrize("fault", ["kill", "full"])
@pytest.mark.parametrize("change", CHANGES)
def test_without_the_trash_all_that_should_stay_survives_and_a_second_run_finishes(stage, change, fault):
    arguments = [*CHANGES[change], "--no-trash"]

    def artifacts():
        return {path: file for path, file in stage.repo.files().items() if path.endswith((".jar", ".pom", ".txt"))}

    steps = stage.steps(arguments, change + fault)
    after = artifacts()
    for step in steps:
        stage.reset()

        stage.run(arguments, FAULT=fault, FAULT_AT=step)

        assert set(after.values()) <= set(artifacts().values()), step
        stage.assert_lists_name_only_what_is_there()
        stage.doctor(*arguments, "--yes")
        assert artifacts() == after, step
        if change == "migrate":
            assert sorted(stage.repo.listed("g:own", "installed")) == ["1", "2-SNAPSHOT"], step


def test_no_trash_frees_space_on_a_disk_that_is_full_from_the_start(stage):
    assert stage.run([*CHANGES["prune"], "--no-trash"], FAULT="full", FAULT_AT=1)[1] == 0

    assert stage.repo.listed("g:own") == ["1"]
    assert not (stage.repo / "g/lib/1/lib-1.jar").exists()
    assert not (stage.repo / ".m2doctor").exists()


def test_a_change_that_cannot_be_undone_does_not_block_the_next(stage):
    steps = stage.steps(CHANGES["prune"], 0)
    stage.reset()
    stage.run(CHANGES["prune"], FAULT="kill", FAULT_AT=max(steps) - 1)
    shutil.rmtree(stage.repo / "g/lib/1")
    stage.repo.write("g/lib/1", "a file in the way")

    result = stage.doctor("evict", "g:lib:2", "--yes")

    assert "cannot be undone yet" in result.stderr
    assert not (stage.repo / "g/lib/2").exists()
