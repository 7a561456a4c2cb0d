import os
from pathlib import Path

import pytest
from parallel import Isolation
from support import Doctor, Repository

TOP = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def binary():
    return str(Path(os.environ.get("M2DOCTOR", TOP / "build/src/m2doctor")).resolve())


@pytest.fixture
def repo(tmp_path):
    """An empty local repository, where Maven would look for it."""
    return Repository(tmp_path / "home/.m2/repository")


@pytest.fixture
def doctor(binary, tmp_path, repo):
    return Doctor(binary, tmp_path)


def is_worker(config):
    return hasattr(config, "workerinput")


def pytest_configure(config):
    if is_worker(config):
        config.pluginmanager.register(Isolation(Path(config.option.basetemp).parent))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks the tests that need a JVM. They are the slowest, so they go first and the workers finish together."""
    for item in items:
        if item.path.is_relative_to(TOP / "tests/maven") and not item.get_closest_marker("recorded"):
            item.add_marker("jvm")
    slow_files = {item.path for item in items if item.get_closest_marker("jvm")}
    items.sort(key=lambda item: item.path not in slow_files)


def pytest_unconfigure(config):
    """Ends the output with the one line that scripts read."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not is_worker(config):
        passed, failed, errors = (len(reporter.stats.get(key, [])) for key in ("passed", "failed", "error"))
        print(f"{passed} passed, {failed + errors} failed")
