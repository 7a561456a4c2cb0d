import os
from pathlib import Path

import pytest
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


def pytest_unconfigure(config):
    """Ends the output with the one line that scripts read."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter:
        passed, failed, errors = (len(reporter.stats.get(key, [])) for key in ("passed", "failed", "error"))
        print(f"{passed} passed, {failed + errors} failed")
