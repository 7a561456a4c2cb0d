import os
import subprocess

import pytest
from support import write


@pytest.fixture
def git(doctor):
    doctor.env["PATH"] = os.environ["PATH"]

    def run(folder, *arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        subprocess.run(["git", "-C", folder, *identity, *arguments], env=doctor.env, check=True, capture_output=True)

    return run


@pytest.fixture
def shop(doctor, git):
    """A project that builds org.acme:shop, with the branches main and fix/cart-2."""
    folder = write(
        doctor.folder / "work/pom.xml", "<project><groupId>org.acme</groupId><artifactId>shop</artifactId></project>"
    ).parent
    for command in ("init -b main", "add .", "commit -m one", "commit --allow-empty -m two", "branch fix/cart-2"):
        git(folder, *command.split())
    return folder


def install(repo, artifact, *prefixes):
    for prefix in prefixes:
        repo.install(f"org.acme:{artifact}:1-SNAPSHOT", prefix)


def prefixes(doctor):
    return [prefix for (prefix,) in doctor.rows("SELECT prefix FROM prefixes ORDER BY 1")]


@pytest.mark.parametrize("stem", ["shop/", "installed/", ""])
def test_deleted_branches_are_removed_and_other_projects_stay(doctor, repo, shop, stem):
    install(repo, "shop", f"{stem}main", f"{stem}fix/cart", f"{stem}fix/cart-2", f"{stem}Fix_cart-2")
    install(repo, "blog", "blog/main", "blog/draft", f"{stem}theirs")
    before, state = prefixes(doctor), repo.state()

    doctor("prune", "--dead-branches", shop, "--yes")

    assert set(before) - set(prefixes(doctor)) == {f"{stem}fix/cart"}
    doctor("undo", "--yes")
    assert repo.state() == state


def test_a_release_of_a_deleted_branch_is_kept(doctor, repo, shop):
    install(repo, "shop", "shop/gone")
    repo.install("org.acme:shop:0.9", "shop/gone")

    doctor("prune", "--dead-branches", shop, "--yes")

    assert repo.listed("org.acme:shop", "shop/gone") == ["0.9"]


def test_it_stops_if_the_project_of_a_prefix_is_unclear_unless_the_prefix_is_named(doctor, repo, shop):
    install(repo, "shop", "ci/main", "ci/gone", "ci/shared")
    install(repo, "blog", "ci/shared")

    assert "ci/shared" in doctor("prune", "--dead-branches", shop, "--yes", code=3).stderr
    assert len(prefixes(doctor)) == 3
    doctor("prune", "--dead-branches", shop, "--prefix", "ci", "--yes")
    assert prefixes(doctor) == ["ci/main"]


def test_a_prefix_that_may_not_belong_to_a_branch_stops_it(doctor, repo, shop):
    install(repo, "shop", "experiment")

    assert "may not belong to a branch" in doctor("prune", "--dead-branches", shop, "--yes", code=3).stderr


def test_a_branch_that_only_the_remote_has_is_kept(doctor, repo, shop, git):
    install(repo, "shop", "shop/fix/cart-2", "shop/gone")
    git(doctor.folder, "clone", shop, "clone")

    doctor("prune", "--dead-branches", doctor.folder / "clone", "--yes")

    assert prefixes(doctor) == ["shop/fix/cart-2"]


@pytest.mark.parametrize(
    ("flags", "cause"), [("--depth=1", "shallow"), ("--single-branch", "only some of the branches")]
)
def test_a_clone_that_lacks_branches_stops_it(doctor, repo, shop, git, flags, cause):
    install(repo, "shop", "shop/fix/cart-2")
    git(doctor.folder, "clone", flags, shop.as_uri(), "clone")

    assert cause in doctor("prune", "--dead-branches", doctor.folder / "clone", "--yes", code=3).stderr
    assert prefixes(doctor) == ["shop/fix/cart-2"]


def test_a_folder_that_is_not_a_git_repository_stops_it(doctor, git):
    doctor.env["GIT_CEILING_DIRECTORIES"] = str(doctor.folder)

    assert "not a git repository" in doctor("prune", "--dead-branches", doctor.project, "--yes", code=3).stderr
