"""Reads the examples out of a manual page, and compares them with what really comes out."""

import re
import shlex
from pathlib import Path

TOP = Path(__file__).parent.parent


def examples_in(page):
    """Each fenced block that starts with a prompt, as a list of commands with the output shown for them."""
    blocks = re.findall(r"(?ms)^```\w*\n(.*?)^```$", (TOP / page).read_text())
    steps = (re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block) for block in blocks if block.startswith("$ "))
    return [[(shlex.split(command), shown) for command, shown in block] for block in steps]


def assert_shows(shown, real):
    """A line of three dots stands for any lines, and a time of today for any other."""
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
    assert re.fullmatch(re.sub(r"today\\ \d\d:\d\d", lambda _: r"today \d\d:\d\d", pattern), real), real
