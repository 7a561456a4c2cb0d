import contextlib
import fcntl
import os
import resource
import subprocess

import pytest
from support import free_port, write

NAMED = "-Daether.syncContext.named."
LAUNCHER = "org.codehaus.plexus.classworlds.launcher.Launcher"


@contextlib.contextmanager
def process(doctor, *arguments, **variables):
    """Something that shows in the process table as these arguments, and waits."""
    command = ["bash", "-c", 'exec -a "$0" bash -c "echo; read" "$@"', *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=doctor.project, env=doctor.env | variables, **pipes) as started:
        started.stdout.readline()
        yield started


@pytest.mark.parametrize(
    "path",
    [
        ".locks/artifact~g~a~jar~1.lock",
        ".locks/artifact~g~a~1.lock",
        ".locks/metadata~g~a.lock",
        "g/a/1/_remote.repositories",
    ],
)
def test_a_held_lock_stops_the_change_until_it_is_released(doctor, repo, path):
    repo.download("g:other:1")
    for version in "12":
        repo.install(f"g:a:{version}")
    (repo / ".locks").mkdir()
    with (repo / path).open("a") as held:
        before = repo.files()
        fcntl.lockf(held, fcntl.LOCK_EX, 1)

        assert path in doctor("evict", "g:a:1", "--no-trash", "--wait", "0", "--yes", code=3).stderr
        doctor("evict", "g:other", "--dry-run")
        waiting = doctor.start("evict", "g:a:1", "--yes")
        assert "waiting for the lock" in waiting.stderr.readline()
    assert waiting.wait(timeout=60) == 0 and repo.listed("g:a") == ["2"]

    doctor("undo", "--yes")
    assert repo.files() == before


def test_a_plan_can_need_more_locks_than_a_process_may_have_files(doctor, repo):
    for number in range(100):
        repo.download(f"g:a{number}:1")

    doctor("evict", "g", "--yes", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (40, 40)))

    assert repo.paths() == []


def test_it_waits_for_a_build_and_then_plans_again(doctor, repo):
    repo.install("g:a:1-SNAPSHOT")
    with process(doctor, "java", LAUNCHER, "-Dpassword=secret", "verify") as build:
        complaint = doctor("prune", "--installed-snapshots", "--wait", "1s", "--yes", code=3).stderr
        assert "`mvn verify`" in complaint and str(build.pid) in complaint and "secret" not in complaint
        assert "nothing to prune" in doctor("prune", "--old-builds", "--yes").stdout
        waiting = doctor.start("prune", "--installed-snapshots", "--yes")
        assert "waiting for the build" in waiting.stderr.readline()
        repo.install("g:a:2-SNAPSHOT")

    assert waiting.wait(timeout=60) == 0
    assert repo.paths() == []


def test_force_continues_while_a_build_runs(doctor, repo):
    repo.install("g:a:1-SNAPSHOT")
    with process(doctor, "java", LAUNCHER, "verify"):
        assert "the change continues" in doctor("evict", "g", "--force", "--yes").stderr
    assert repo.paths() == []


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["java", LAUNCHER, "-Dmaven.repo.local=elsewhere"], 0),
        (["java", "-Dmaven.repo.local=elsewhere", LAUNCHER], 0),
        (["java", LAUNCHER, "-s", "other.xml"], 0),
        (["java", "-Dmvnd.id=1", LAUNCHER], 0),
        (["vim", LAUNCHER], 0),
        (["java", LAUNCHER, "-Dmaven.repo.local=link"], 3),
        (["java", LAUNCHER, "-Dmaven.repo.local=elsewhere", "-Dmaven.repo.local.tail=link"], 3),
        (["java", "org.apache.maven.wrapper.MavenWrapperMain", "verify"], 3),
        (["mvnd", "verify"], 3),
    ],
)
def test_only_a_running_build_of_this_repository_counts(doctor, repo, arguments, code):
    repo.download("g:a:1")
    (doctor.project / "link").symlink_to(repo.root)
    doctor.settings(f"<localRepository>{doctor.project}/other</localRepository>", doctor.project / "other.xml")

    with process(doctor, *arguments):
        doctor("evict", "g", "--wait", "0", "--yes", code=code)


def test_a_maven_that_started_us_is_not_waited_for(doctor, repo):
    repo.download("g:a:1")
    script = write(doctor.folder / "mvn", f"'{doctor.binary}' evict g --wait 0 --yes\nexit $?\n")

    subprocess.run(["sh", script], cwd=doctor.project, env=doctor.env | {"PATH": os.defpath}, check=True)

    assert repo.paths() == []


@pytest.mark.parametrize("factory", ["semaphore-hazelcast", "rwlock-redisson"])
def test_locks_that_cannot_be_taken_stop_the_change_unless_it_is_forced(doctor, repo, factory):
    repo.download("g:a:1")
    before = repo.state()
    yaml = write(
        doctor.project / "r.yaml", f'singleServerConfig:\n  address: "redis://:secret@127.0.0.1:{free_port()}"\n'
    )
    flags = ["evict", "g", f"{NAMED}factory={factory}", f"{NAMED}redisson.configFile={yaml}", "--yes"]

    complaint = doctor(*flags, code=3).stderr

    assert "cannot take Maven's locks" in complaint and "--force" in complaint and "secret" not in complaint
    assert repo.state() == before
    doctor(*flags, "--force")
    assert repo.paths() == []


def test_a_malformed_redis_url_is_wrong_usage(doctor):
    assert "secret" not in doctor("evict", "g", "--redis", "http://u:secret@127.0.0.1", code=2).stderr
