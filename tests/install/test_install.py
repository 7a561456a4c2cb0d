"""Each way of installing gives a program that does the main job outside the checkout, for a user who is not root.

`./dev test-install` runs these. They build from scratch, so the usual tests leave them out."""

import os
import pwd
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from examples import TOP
from support import Doctor

PACKAGES = TOP / "build/packages"


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def from_tarball(folder):
    [tarball] = PACKAGES.glob("*.tar.gz")
    run("tar", "-xzf", tarball, "-C", folder, "--strip-components=1")
    return folder


def from_deb(folder):
    [deb] = PACKAGES.glob("*.deb")
    assert re.fullmatch(r"libc6 \(>= [\d.]+\)\n", run("dpkg-deb", "--field", deb, "Depends"))
    run("dpkg-deb", "--extract", deb, folder)
    return folder / "usr"


def from_clone(folder):
    """With the other compiler, without the optional library, and one file at a time to find a missing include."""
    clone = folder / "clone"
    run("git", "clone", "--quiet", TOP.as_uri(), clone)
    options = [
        "-Dredis=disabled",
        "-Dtests=disabled",
        "-Dwerror=true",
        "-Dunity=off",
        "-Doptimization=0",
    ]
    run(
        "meson",
        "setup",
        "build",
        f"--prefix={folder}",
        *options,
        cwd=clone,
        env=os.environ | {"CXX": os.environ["CLANG"]},
    )
    run("meson", "install", "-C", "build", cwd=clone)
    shutil.rmtree(clone)
    return folder


@pytest.fixture
def open_folder():
    """pytest's own are closed to other users."""
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o755)
        yield Path(name)


@pytest.mark.parametrize("install", [from_tarball, from_deb, from_clone])
def test_an_install_does_the_main_job(open_folder, install):
    for name in ("prefix", "work"):
        (open_folder / name).mkdir()
    prefix = install(open_folder / "prefix")
    doctor = Doctor(prefix / "bin/m2doctor", open_folder / "work")
    run(TOP / "tests/sample.sh", doctor.home / ".m2")
    if os.geteuid() == 0:
        doctor.user = pwd.getpwnam("nobody").pw_uid
        run("chown", "-R", "nobody", doctor.folder)
    branch = doctor.home / ".m2/repository/shop/fix/cart"

    assert doctor.json("explain", "org.acme:widget:1.4", code=1)["reason"] == "not-found-cached"
    assert doctor.json("evict", "--prefix", "shop/fix/cart", "--yes")["files"] == 10
    assert not branch.exists()
    doctor("undo", "--yes")
    assert (branch / "org/acme/cart/2.0-SNAPSHOT/cart-2.0-SNAPSHOT.jar").exists()

    pages = {page.name.removesuffix(".gz") for page in prefix.glob("share/man/man?/*")}
    assert pages == {page.stem for page in (TOP / "man").glob("*.scd")}
    for completion in ("bash-completion/completions/m2doctor", "zsh/*/_m2doctor", "fish/*/m2doctor.fish"):
        assert list(prefix.glob(f"share/{completion}"))


def test_the_tarball_needs_nothing_but_the_c_library(open_folder):
    loaded = re.findall(r"(\S+)\.so\S* => (\S+)", run("ldd", from_tarball(open_folder) / "bin/m2doctor"))

    from_outside = {name for name, path in loaded if not path.startswith(str(open_folder))}

    assert "libc" in from_outside and from_outside <= {"libc", "libm", "libdl", "libpthread", "librt"}
