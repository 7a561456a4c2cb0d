"""Every flag that `--help` lists has an effect, and none is mistaken for one of Maven's flags."""

import fcntl
import itertools
import json
import os
import shlex
import shutil
import socket
import subprocess
from pathlib import Path

import pytest
from contract.contents import SPLIT, depends, intact, library, pom, tool, transfer_error
from help_text import commands_of, flags_of
from support import DAY, Doctor, Repository, repositories, write

pytestmark = pytest.mark.slow

CENTRAL = "https://central.example/maven"
MAVEN_COMMANDS = ["explain", "diagnose", "resolve"]

# For each command, a command line that finds something to report or to change in the Workspace.
LINES = {
    "status": "status",
    "scan": "scan",
    "list": "list",
    "repos": "repos",
    "query": "query 'SELECT count(*) FROM files'",
    "check": "check",
    "explain": "explain g:timeout:1",
    "diagnose": "diagnose build.log --fix",
    "resolve": "resolve g:timeout:1",
    "forget": "forget",
    "repair": "repair",
    "evict": "evict 'g*'",
    "prune": "prune --leftovers --installed-snapshots",
    "relabel": "relabel central nexus",
    "migrate": "migrate --to split",
    "undo": "undo 1",
    "trash": "trash --empty",
}
SELECTING = ["list", "check", "forget", "repair", "evict", "prune", "relabel", "migrate"]
CHANGING = ["diagnose", "forget", "repair", "evict", "prune", "relabel", "migrate", "undo", "trash"]
INDEXING = ["status", "scan", "repos", "query", *SELECTING]

# Flags that every command accepts, although only some have a use for them. The cases name those commands.
GENERAL = {"--maven", "--embedded", "--index", "--no-refresh", "--threads"}
# `trash` changes none of Maven's files, so it takes none of Maven's locks. `relabel` only ever changes downloads.
WITHOUT_EFFECT = {("trash", "--force"), ("trash", "--redis"), ("relabel", "--cached")}


class Workspace:
    """A home with a local repository in which every flag matters, and a project."""

    def __init__(self, binary, folder):
        self.binary, self.folder, self.is_changed = binary, folder, True

    def reset(self):
        if self.is_changed:
            shutil.rmtree(self.folder)
            self.repo = Repository(self.folder / "home/.m2/repository")
            self.doctor = Doctor(self.binary, self.folder)
            self.fill()
        self.is_changed = False

    def fill(self):
        repo, doctor = self.repo, self.doctor
        doctor.settings(repositories("central", policy="never"))
        repo.download("g:lib:0", age=400 * DAY)
        repo.install("g:own:0-SNAPSHOT")
        doctor("evict", "g", "--yes")
        for folder in [
            repo.download("g:lib:1", age=400 * DAY),
            repo.download("g:lib:2"),
            repo.download("g:lib:3", prefix="cached/corp"),
            repo.download("g:other:1", "corp"),
            repo.install("g:own:1-SNAPSHOT"),
        ]:
            name = intact(folder).parent.name + "-" + folder.name
            age = 400 * DAY if name == "lib-1" else DAY
            write(folder / f"{name}.jar.part", "partial", age)
            write(folder / f"{name}-tests.jar.lastUpdated", "https\\://central.example/maven/.error=\n", age)
        for number in (1, 2):
            repo.download_snapshot("g:nightly:1-SNAPSHOT", "central", number, age=(5 - number) * DAY)
        intact(repo.folder("g:nightly:1-SNAPSHOT"))
        transfer_error(self, "g:timeout:1")
        tool(self)
        library(self, "g:used:1")
        write(doctor.project / "pom.xml", pom("my:app:1", depends("g:used:1")))
        for name in ("gone", "lost"):
            repo.not_found(f"g:{name}:1", CENTRAL)
        log = "".join(f"[ERROR] g:{name}:jar:1 was not found in {CENTRAL}\n" for name in ("gone", "lost"))
        write(doctor.project / "build.log", log)

    def run(self, line, *flags, **variables):
        plain, self.doctor.env = self.doctor.env, self.doctor.env | variables
        process = self.doctor.start(*shlex.split(line), *flags)
        self.doctor.env = plain
        out, err = process.communicate(timeout=60)
        self.is_changed |= bool({"--yes", "-y"} & {*line.split(), *flags})
        return subprocess.CompletedProcess(line, process.returncode, out, err)

    def answer(self, line, *flags):
        """The JSON of a command that changes nothing. Suggested commands are left out, since they repeat the flags."""
        done = self.run(line, "--json", *flags, *(["--dry-run"] if line.split()[0] in CHANGING else []))
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout, object_hook=lambda members: members | {"command": None, "hints": None})


@pytest.fixture(scope="module")
def shared_workspace(binary, tmp_path_factory):
    return Workspace(binary, tmp_path_factory.mktemp("flags"))


@pytest.fixture
def workspace(shared_workspace):
    shared_workspace.reset()
    return shared_workspace


COVERED = set()


def cases(commands, *flags):
    """Runs the test for each command with each flag, and notes that the pair has a case. A flag may have a value."""
    pairs = [pair for pair in itertools.product(commands, flags) if pair not in WITHOUT_EFFECT]
    COVERED.update((command, flag.split()[0]) for command, flag in pairs)
    return pytest.mark.parametrize(("command", "flag"), pairs)


def cases_with_lines(*rows):
    """Each row is a command line and a flag to add to it."""
    COVERED.update((line.split()[0], flag.split()[0]) for line, flag in rows)
    return pytest.mark.parametrize(("line", "flag"), rows)


def test_every_listed_flag_has_a_case(binary):
    commands = commands_of(binary)
    listed = {(command, flag) for command in commands for flag in flags_of(binary, command)}

    assert sorted(commands) == sorted(LINES)
    assert sorted(listed - COVERED - WITHOUT_EFFECT - set(itertools.product(commands, GENERAL))) == []
    assert {flag for _, flag in listed} == {flag for _, flag in COVERED}


@cases(LINES, "--help", "-h", "--version", "-v", "--json", "--color always")
def test_a_flag_that_changes_the_form_of_the_output(workspace, command, flag):
    line = LINES[command] + (" --dry-run" if command in CHANGING else "")
    sign = {"--json": "{", "--color always": "\x1b[", "--help": "--repo DIR", "-h": "--repo DIR"}.get(flag)
    sign = sign or workspace.run("--version").stdout

    assert sign in workspace.run(line, *flag.split()).stdout
    assert sign not in workspace.run(line).stdout


@cases(LINES, "--repo")
def test_another_local_repository(workspace, tmp_path, command, flag):
    line = LINES[command].replace("undo 1", "undo")  # The empty repository has no change 1.

    assert workspace.answer(line, flag, tmp_path) != workspace.answer(line)


@cases(
    [*SELECTING, "undo"],
    *("--prefix cached/corp", "--from corp", "--installed", "--cached", "--snapshots", "--releases"),
    *("--older-than 30d", "--exclude g:lib"),
)
def test_a_selection_narrows_the_answer(workspace, command, flag):
    assert workspace.answer(LINES[command], *flag.split()) != workspace.answer(LINES[command])


@cases_with_lines(
    *((LINES[command], "--embedded") for command in ("status", "check", "explain", "resolve", "repair")),
    *((f"{LINES[command]} {SPLIT}", "--maven 3.8.9") for command in ("status", "check")),
    *((f"{command} -o g:lib:2 {SPLIT}", "--maven 3.8.9") for command in ("explain", "resolve")),
    ("list", "--sort age"),
    ("list", "--limit 1"),
    ("explain g:new:1", "--plugin"),
    ("resolve g:used:1", "--files"),
    ("resolve g:used:1", "--library g:other:run"),
    ("prune --leftovers", "--installed-snapshots"),
    ("prune --leftovers", "--old-builds"),
    ("prune --leftovers", "--keep-versions 1"),
    ("prune --leftovers", "--max-size 1"),
    ("prune --leftovers --goals tools:tool:1:run", "--keep-project ."),
    ("prune --keep-project .", "--goals tools:tool:1:run"),
    ("prune --old-builds", "--leftovers"),
    ("relabel central nexus", "--drop-old"),
    ("migrate --to split", "--to flat"),
)
def test_a_flag_that_changes_the_answer(workspace, line, flag):
    with_flag = workspace.answer(line, *flag.split())

    # Without `--goals` or `--keep-project`, the other one of the two leads to an error.
    if flag.startswith(("--goals", "--keep-project")):
        assert with_flag["files"] > 0 and workspace.run(line, "--dry-run").returncode in (2, 3)
    else:
        assert with_flag != workspace.answer(line)


@cases(["prune"], "--unused-for 90d")
def test_pruning_by_access_time(workspace, command, flag):
    if os.statvfs(workspace.folder).f_flag & os.ST_NOATIME:
        pytest.skip("this file system keeps no access times")
    workspace.is_changed = True
    workspace.repo.add("g:unused:1", ["central"], age=400 * DAY)

    assert workspace.answer(LINES[command], *flag.split())["files"] > workspace.answer(LINES[command])["files"]


@cases(["prune"], "--dead-branches .")
def test_pruning_by_branch(workspace, command, flag):
    workspace.is_changed = True
    workspace.doctor.env["PATH"] = os.environ["PATH"]
    for arguments in ("init -b main", "add .", "-c user.name=test -c user.email=test@example.org commit -m first"):
        options = {"cwd": workspace.doctor.project, "env": workspace.doctor.env, "capture_output": True}
        subprocess.run(["git", *arguments.split()], check=True, **options)
    for branch in ("main", "deleted"):
        workspace.repo.install("my:app:1-SNAPSHOT", f"app/{branch}")

    assert (
        workspace.answer("prune --leftovers", *flag.split())["files"] > workspace.answer("prune --leftovers")["files"]
    )


@cases_with_lines(
    ("check", "--all"),
    ("repair --dry-run", "--all"),
    ("diagnose build.log", "--all"),
    ("resolve -o g:absent:1", "--all"),
    ("resolve g:used:1", "--tree"),
)
def test_a_flag_that_shows_more(workspace, line, flag):
    workspace.is_changed = True
    for number in range(9):
        write(workspace.repo / f"g/lib/2/lib-2-{number}.jar.part", "more than `check` shows of one kind", DAY)

    assert workspace.run(line, flag).stdout.count("\n") > workspace.run(line).stdout.count("\n")


@cases(INDEXING, "--index")
def test_another_index_file(workspace, tmp_path, command, flag):
    workspace.answer(LINES[command], flag, tmp_path / "index")

    assert (tmp_path / "index").read_bytes().startswith(b"SQLite")


@cases(["status", "scan", "list", "repos", "query"], "--no-refresh")
def test_the_index_is_left_as_it_is(workspace, command, flag):
    workspace.is_changed = True
    workspace.run("scan")
    workspace.repo.download("g:new:1")

    assert workspace.answer(LINES[command], flag) != workspace.answer(LINES[command])


@cases(CHANGING, "--yes", "-y")
def test_only_with_yes_is_anything_changed(workspace, command, flag):
    before = workspace.repo.state()

    assert workspace.run(LINES[command]).returncode == 2 and workspace.repo.state() == before
    assert workspace.run(LINES[command], flag).returncode in (0, 1) and workspace.repo.state() != before


@cases(CHANGING, "--dry-run")
def test_a_dry_run_changes_nothing_even_with_yes(workspace, command, flag):
    before = workspace.repo.state()

    assert workspace.run(LINES[command], flag, "--yes").returncode in (0, 1) and workspace.repo.state() == before
    workspace.is_changed = False


@cases_with_lines(("diagnose build.log", "--fix"), ("trash", "--empty"))
def test_a_flag_that_turns_a_report_into_a_change(workspace, line, flag):
    before = workspace.repo.state()

    workspace.run(line, "--yes")
    assert workspace.repo.state() == before
    workspace.run(line, "--yes", flag)
    assert workspace.repo.state() != before


@cases(["evict", "prune", "relabel", "migrate"], "--no-trash")
def test_without_the_trash_there_is_no_change_to_undo(workspace, command, flag):
    def change(*flags):
        workspace.reset()
        return json.loads(workspace.run(LINES[command], "--json", "--yes", *flags).stdout)["change"]

    assert (change(), change(flag)) == (2, None)


@cases(CHANGING, "--wait 0")
def test_waiting_for_another_m2doctor(workspace, command, flag):
    held = os.open(workspace.repo.root, os.O_RDONLY)
    fcntl.flock(held, fcntl.LOCK_EX)
    try:
        impatient = workspace.run(LINES[command], "--yes", *flag.split())
        waiting = workspace.doctor.start(*shlex.split(LINES[command]), "--yes")
        waiting.stderr.readline()  # It says that it is waiting.
    finally:
        os.close(held)
    waiting.communicate(timeout=60)

    assert impatient.returncode == 3 and waiting.returncode in (0, 1)


@cases(CHANGING, "--force")
def test_force_goes_on_without_mavens_locks(workspace, command, flag):
    line = f"{LINES[command]} --yes -Daether.syncContext.named.factory=semaphore-hazelcast"

    assert workspace.run(line).returncode == 3
    assert workspace.run(line, flag).returncode in (0, 1)


@cases(CHANGING, "--redis")
def test_a_redis_server_that_is_down_stops_the_change(workspace, command, flag):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = f"redis://127.0.0.1:{not_listening.getsockname()[1]}"

        assert workspace.run(LINES[command], "--yes", flag, url).returncode == 3
    assert workspace.run(LINES[command], "--yes").returncode in (0, 1)


class TestOurThreadsFlag:
    @cases(INDEXING, "--threads")
    def test_it_sets_the_number_of_threads(self, workspace, tmp_path, command, flag):
        def threads_started(count):
            log, shim = write(tmp_path / "threads", ""), Path(workspace.binary).parents[1] / "tests/libfaults.so"
            flags = ["--index", tmp_path / f"index-{count}", flag, count]
            workspace.run(LINES[command], *flags, LD_PRELOAD=str(shim), THREAD_LOG=str(log))
            return len(log.read_text().splitlines())

        assert threads_started(1) < threads_started(7)

    @pytest.mark.parametrize("command", sorted(LINES.keys() - MAVEN_COMMANDS))
    def test_it_takes_only_a_number(self, workspace, command):
        line = LINES[command] + (" --dry-run" if command in CHANGING else "")

        codes = [workspace.run(line, "--threads", value).returncode for value in ("2", "1C", "banana")]

        assert codes[0] in (0, 1) and codes[1:] == [2, 2]


@pytest.mark.parametrize("flag", ["--threads", "-T"])
@pytest.mark.parametrize("command", MAVEN_COMMANDS)
def test_threads_is_mavens_flag_where_a_maven_command_line_is_given(workspace, command, flag):
    assert workspace.answer(LINES[command], flag, "1C") == workspace.answer(LINES[command])


def test_a_suggested_command_keeps_the_flags_that_decided_the_answer(workspace):
    def blocked(answer):
        return [each["coordinate"] for each in answer["findings"] if "timeout" in each["path"]]

    shown = workspace.run("check --embedded").stdout
    suggested = shown[shown.rindex("m2doctor repair") :].splitlines()[0].removeprefix("m2doctor ")

    assert blocked(workspace.answer(suggested)) == blocked(workspace.answer("check --embedded")) != []
