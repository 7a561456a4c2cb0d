"""Reads the commands and their flags out of `--help`."""

import re
import subprocess


def help_of(binary, *command):
    return subprocess.run([binary, *command, "--help"], env={}, capture_output=True, text=True, check=True).stdout


def commands_of(binary):
    """The first word of each row of the table, which is neither an example nor a flag."""
    return re.findall(r"(?m)^  (?!m2doctor )([a-z][a-z-]*) ", help_of(binary))


def flags_of(binary, command):
    """Each spelling, with the placeholder of its value. A flag without a value has an empty one."""
    flags = {}
    for row in re.findall(r"(?m)^  (-\S+(?: \S+)*)", help_of(binary, command)):
        words = row.replace(", ", " ").split()
        placeholder = next((word for word in words if not word.startswith("-")), "")
        flags |= {word: placeholder for word in words if word.startswith("-")}
    return flags
