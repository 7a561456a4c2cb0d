"""A real Redis and the real Redisson client: each side must block the other."""

import fcntl
import subprocess
import time
from pathlib import Path

import pytest
from support import free_port, write

import maven

NAMED = "-Daether.syncContext.named."
PASSWORD = "p@ss"


class Redis:
    def __init__(self, port, client):
        self.port, self.client = port, client

    def send(self, line):
        print(line, file=self.client.stdin, flush=True)

    def reply(self):
        return self.client.stdout.readline() == "true\n"

    def redisson(self, line):
        self.send(line)
        return self.reply()

    def lease(self, key):
        command = ["redis-cli", "-h", "127.0.0.1", "-p", str(self.port), "--no-auth-warning", "-a", PASSWORD]
        return int(subprocess.check_output([*command, "pttl", key]))


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    libraries, port = maven.libraries("org.redisson:redisson:4.2.0"), free_port()
    options = ["--bind", "127.0.0.1", "--port", str(port), "--save", "", "--requirepass", PASSWORD]
    source = Path(__file__).parent / "redisson/Client.java"
    java = ["java", *maven.JVM.split(), "-cp", f"{libraries}/*", source, f"redis://127.0.0.1:{port}", PASSWORD]
    pipes = {"stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(["redis-server", *options], cwd=tmp_path_factory.mktemp("redis"), **pipes) as server:
        try:
            assert any("Ready to accept" in line for line in server.stdout)
            with subprocess.Popen(java, stdin=subprocess.PIPE, **pipes) as client:
                yield Redis(port, client)
        finally:
            server.terminate()


@pytest.fixture(params=["rwlock-redisson", "semaphore-redisson"])
def factory(request):
    return request.param


def configured(doctor, redis, factory):
    lines = [f'password: "{PASSWORD}"', "username: null", f"address: redis://127.0.0.1:{redis.port} # ours"]
    text = "\n  ".join(["singleServerConfig:", *lines])
    yaml = write(doctor.project / "redisson.yaml", text)
    return [f"{NAMED}factory={factory}", f"{NAMED}nameMapper=gav", f"{NAMED}redisson.configFile={yaml}"]


def test_redisson_blocks_us(doctor, repo, redis, factory):
    repo.download("g:a:1")
    key, before = f"maven:resolver:{factory}:artifact:g:a:1", repo.state()
    assert redis.redisson(f"take {key} 0")

    for flags in (configured(doctor, redis, factory), ["--redis", f"redis://:p%40ss@127.0.0.1:{redis.port}/0"]):
        assert key in doctor("evict", "g", *flags, "--wait", "0", "--yes", code=3).stderr
    assert repo.state() == before
    waiting = doctor.start("evict", "g", *flags, "--yes")
    assert "waiting" in waiting.stderr.readline()
    redis.redisson(f"release {key}")

    assert waiting.wait(timeout=60) == 0 and repo.paths() == []


def test_we_block_redisson_renew_our_lease_and_wake_it(doctor, repo, redis, factory):
    key = f"maven:resolver:{factory}:artifact:g:b:1"
    with (repo.download("g:b:1") / "_remote.repositories").open("a") as brake:
        fcntl.lockf(brake, fcntl.LOCK_EX)  # Keeps m2doctor waiting while it holds the lock in Redis.
        waiting = doctor.start("evict", "g", *configured(doctor, redis, factory), "--yes")
        assert "waiting" in waiting.stderr.readline()

        assert not redis.redisson(f"take {key} 0")
        redis.send(f"take {key} 25")
        lease = redis.lease(key)
        while 0 < (later := redis.lease(key)) <= lease:
            lease = later
            time.sleep(0.2)
        assert later > 25_000

    assert redis.reply() and redis.redisson(f"release {key}")
    assert waiting.wait(timeout=60) == 0 and repo.paths() == []
