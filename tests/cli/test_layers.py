"""Each folder of src/ declares the folders that it uses. Meson links by that, but it does not check the includes."""

import re

import pytest
from examples import TOP

SOURCE = TOP / "src"
FOLDERS = re.findall(r"(?m)^  '(.*)',$", (SOURCE / "meson.build").read_text())


def folder_of(file):
    return next((str(parent) for parent in file.relative_to(SOURCE).parents if str(parent) in FOLDERS), None)


def declared(folder):
    uses = re.search(r"(?s)uses = \[(.*?)\]", (SOURCE / folder / "meson.build").read_text())[1]
    return set(re.findall(r"'(.*?)'", uses))


def reachable(folder):
    return declared(folder).union(*map(reachable, declared(folder)))


def included(folder):
    files = [file for file in (SOURCE / folder).rglob("*.?pp") if folder_of(file) == folder]
    headers = {header for file in files for header in re.findall(r'#include "(.*)"', file.read_text())}
    return {folder_of(SOURCE / header) for header in headers} - {folder}


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_includes_only_what_it_declares_and_declares_only_what_it_includes(folder):
    assert declared(folder) <= included(folder) <= reachable(folder)


def test_the_map_names_every_folder():
    assert re.findall(r"(?m)^\| `([a-z/]+)/` \|", (SOURCE / "README.md").read_text()) == FOLDERS
