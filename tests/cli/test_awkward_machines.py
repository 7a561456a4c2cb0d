"""Containers, pipes and terminals, and what people type there."""

import fcntl
import os
import pty
import resource
import signal
import struct
import subprocess
import termios

import pytest
from awkward import EVERY_COMMAND, LOOKING, answers, fill, ordinary_user, outcome
from support import DAY, write

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def filled(doctor, repo):
    fill(doctor, repo)


def test_without_home_or_an_account_a_named_repository_is_enough(binary):
    with ordinary_user(binary) as (doctor, repo):
        expected = answers(doctor)
        doctor.env = {}
        flags = ["--repo", repo.root, "-s", doctor.home / ".m2/settings.xml", "--index", doctor.folder / "index"]

        assert answers(doctor, *flags) == expected


def test_a_cache_folder_that_cannot_be_written_only_costs_time(binary):
    with ordinary_user(binary) as (doctor, _):
        expected = answers(doctor)
        for path in [*(cache := doctor.home / ".cache/m2doctor").iterdir(), cache]:
            path.chmod(0o555)
        assert answers(doctor) == expected

        cache.chmod(0)
        assert "cannot save the index" in doctor("list").stderr


def test_a_full_disk_under_the_index_only_costs_time(doctor):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    run = doctor("list", preexec_fn=fill_disk)

    assert "g:lib:1" in run.stdout and "cannot save the index" in run.stderr
    assert doctor("list").stdout == run.stdout


def test_output_that_cannot_be_written_is_an_error(doctor):
    with open("/dev/full", "w") as full:
        for command in LOOKING:
            assert "no space left" in doctor(*command, stdout=full, code=3).stderr


@pytest.mark.parametrize(
    ("handling", "code"), [(signal.SIG_DFL, -signal.SIGPIPE), (signal.SIG_IGN, 3)], ids=["default", "ignored"]
)
def test_a_closed_pipe_ends_a_report_quietly_and_never_a_change_halfway(doctor, repo, handling, code):
    for number in range(150):
        repo.download(f"many:a-rather-long-name-for-an-artifact:{number}")
    reader, writer = os.pipe()
    os.close(reader)

    for command in (["list"], ["evict", "many", "--yes", "--json"]):
        before = repo.paths()
        process = doctor.start(*command, stdout=writer, preexec_fn=lambda: signal.signal(signal.SIGPIPE, handling))
        assert (process.communicate(timeout=60)[1], process.returncode) == ("", code)
        assert repo.paths() in (before, [path for path in before if not path.startswith("many")])
    os.close(writer)


def test_closed_standard_streams_never_end_up_in_a_file(doctor, repo):
    repo.write("g/lib/1/lib-1.jar.lastUpdated", "x=\\u")
    before = repo.files()

    doctor.start("evict", "g", "--yes", preexec_fn=lambda: os.closerange(0, 3)).communicate(timeout=60)

    warnings = doctor("undo", "--yes").stderr + doctor("list").stderr
    assert "damaged" not in warnings and "corrupt" not in warnings
    assert repo.files() == before


def on_terminal(doctor, *arguments, columns=80):
    """A process whose controlling terminal has that width, and our end of it."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))

    def take_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        fcntl.ioctl(0, termios.TIOCSCTTY, 0)

    streams = dict.fromkeys(("stdin", "stdout", "stderr"), theirs)
    process = doctor.start(*arguments, "--color=never", start_new_session=True, preexec_fn=take_terminal, **streams)
    os.close(theirs)
    return process, open(ours, "r+b", buffering=0)


def read_screen(terminal, until=b"\0"):
    shown = b""
    try:
        while until not in shown and (more := terminal.read(4096)):
            shown += more
    except OSError:
        pass  # Linux's way of saying that the other end has closed.
    return shown.decode()


def test_ctrl_c_at_the_question_changes_nothing_and_leaves_no_lock(doctor, repo):
    before = repo.files()
    process, terminal = on_terminal(doctor, "evict", "g")
    with terminal:
        assert "[y/N]" in read_screen(terminal, until=b"[y/N]")
        terminal.write(b"\x03")
        assert process.wait(timeout=60) == -signal.SIGINT

    assert repo.files() == before
    doctor("evict", "g", "--yes", "--wait", "0")


@pytest.mark.parametrize("columns", [1, 40])
def test_a_narrow_terminal_loses_no_word_and_breaks_no_command(doctor, columns):
    for command in (["status"], ["list"], ["check"], ["explain", "g:gone:1"], ["diagnose", "build.log"], ["--help"]):
        process, terminal = on_terminal(doctor, *command, columns=columns)
        with terminal:
            shown = read_screen(terminal)
        process.wait(timeout=60)
        assert shown.split() == outcome(doctor, *command)[1].split()
        if command[0] == "diagnose":
            assert "m2doctor forget g:gone:1" in shown
            assert columns == 1 or all(len(line) <= columns for line in shown.splitlines() if "." not in line), shown


@pytest.mark.parametrize("locale", [{"LANG": "C"}, {"LANG": "de_DE.UTF-8", "LC_ALL": "POSIX"}, {"LANG": "no_SUCH"}])
def test_without_a_utf_8_locale_our_own_words_are_ascii(doctor, locale):
    doctor.env |= locale

    assert all("".join(outcome(doctor, *command)[1:]).isascii() for command in EVERY_COMMAND)
    doctor.env["LC_ALL"] = "en_US.UTF-8"
    assert "█" in doctor("status").stdout


@pytest.mark.parametrize(
    ("typed", "found"),
    [("2 weeks", 1), ("30d", 0), ("14 Days", 1), ("1.5w", 1), ("1w 13d 23h", 0), ("1 month", 0), ("999999999y", 0)],
)
def test_durations_as_people_type_them(doctor, repo, typed, found):
    repo.download("old:a:1", age=20 * DAY)

    assert doctor("list", "--older-than", typed).stdout.count("old:a:1") == found


@pytest.mark.parametrize(("typed", "fits"), [("10G", True), ("1.5GiB", True), ("2 Mi", True), ("0.1 kilobytes", False)])
def test_sizes_as_people_type_them(doctor, typed, fits):
    assert ("g:lib:1" not in outcome(doctor, "prune", "--max-size", typed, "--dry-run")[1]) == fits


@pytest.mark.parametrize(
    "pasted",
    [
        " g:lib:1\r\n",
        "'g:lib:1',",
        "g:lib:jar:1:",
        "[INFO] |  \\- g:lib:jar:1:compile (optional)",
        "[INFO]    g:lib:jar:1:test -- module lib (auto)",
        "\x1b[1;34m[INFO]\x1b[m +- (g:lib:jar:1:compile - omitted for duplicate)",
        'implementation("g:lib:1")',
        "12:30:45 [ERROR] Failed on project g:app:jar:2: Could not find artifact g:lib:jar:1 in corp (https://h/m)",
        "[ERROR] error reading ROOT/g/lib/1/lib-1.jar; zip file is empty",
    ],
)
def test_a_coordinate_may_be_pasted_with_the_line_around_it(doctor, repo, pasted):
    assert doctor.json("explain", pasted.replace("ROOT", str(repo.root)))["coordinate"] == "g:lib:jar:1"


def test_a_pasted_line_with_several_coordinates_is_not_guessed_at(doctor):
    assert "g:a:jar:1 and g:b:jar:2" in doctor("explain", "g:a:1 -> g:b:2", code=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "iso-8859-1", "windows-1252"])
def test_a_log_means_the_same_however_it_was_saved(doctor, repo, encoding):
    root = repo.root.rename(doctor.folder / "José")
    text = f"[INFO] Tschüss\r\n[ERROR] error reading\xa0{root}/g/lib/1/lib-1.jar; zip file is empty\r\n"

    with write(doctor.project / "build.log", text.encode(encoding)).open() as log:
        run = doctor("diagnose", "--repo", root, stdin=log, stderr=subprocess.STDOUT, code=1)

    assert run.stdout.startswith("corrupt-archive g/lib/1/lib-1.jar")
