"""Keeps tests that run in parallel from disturbing each other through the process table.

Before a change, m2doctor waits for any running Maven that uses the same local repository. If it cannot read a Maven's
configuration, it assumes that it does. So two kinds of test must run while no other test runs:

- A test that starts Maven with an invalid configuration. Give it the marker `alone`.
- A test that runs m2doctor as another user, who cannot read the other tests' files. These are found automatically.
"""

import fcntl
from pathlib import Path

import pytest
from support import Doctor


class Isolation:
    """A plugin for one pytest-xdist worker. Each test holds a lock that all workers share."""

    def __init__(self, shared_folder: Path) -> None:
        self.lock, self.queue = ((shared_folder / name).open("w") for name in ("tests.lock", "queue.lock"))
        self.mode = fcntl.LOCK_UN

    def hold(self, mode: int) -> None:
        if mode != self.mode:
            fcntl.flock(self.lock, fcntl.LOCK_UN)
            # Without the queue, the other workers could keep an exclusive lock waiting for ever.
            fcntl.flock(self.queue, fcntl.LOCK_EX)
            fcntl.flock(self.lock, mode)
            fcntl.flock(self.queue, fcntl.LOCK_UN)
            self.mode = mode

    @pytest.hookimpl(hookwrapper=True)
    def pytest_runtest_protocol(self, item):
        start = Doctor.start

        def start_alone_if_another_user(doctor, *arguments, **options):
            if doctor.user is not None:
                self.hold(fcntl.LOCK_EX)
            return start(doctor, *arguments, **options)

        self.hold(fcntl.LOCK_EX if item.get_closest_marker("alone") else fcntl.LOCK_SH)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Doctor, "start", start_alone_if_another_user)
            yield
        fcntl.flock(self.lock, fcntl.LOCK_UN)
        self.mode = fcntl.LOCK_UN

    def pytest_unconfigure(self):
        self.lock.close()
        self.queue.close()
