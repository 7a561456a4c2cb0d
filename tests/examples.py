"""Reads the examples in the README and the manual, and compares them with the program's real output.

An example is a fenced block that starts with `$ `. Its output may be shortened:

- In text, a line of three dots stands for any number of lines.
- In JSON, an object may leave out fields and a list of objects may leave out items.
  An object or list that is shown empty must be empty.

With M2DOCTOR_REFRESH=1 in the environment, output that differs is rewritten in the page, shortened in the same way.
An exit status, shown by `echo $?`, is never rewritten.
"""

import difflib
import fcntl
import json
import os
import re
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).parent.parent
BLOCK = re.compile(r"(?ms)^```\w*\n(.*?)^```$")
STEP = re.compile(r"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)")
# What differs from run to run: a date, a time of day other than midnight, and the name of an index file.
VARYING = re.compile(r"\d{4}-\d\d-\d\d(T[\d:]+Z)?|(?<![\w.:])(?!00:00)\d\d:\d\d\b|[0-9a-f]{16}(?=\.sqlite)")
JSON_WIDTH = 72


@dataclass
class Step:
    command: str
    shown: str

    @property
    def is_json(self):
        return self.shown.startswith("{")


@dataclass
class Example:
    page: Path
    number: int  # Of the block, among all fenced blocks of the page.
    steps: list[Step]

    def __str__(self):
        return f"{self.page.stem}-{self.number}"

    def check(self, step, real):
        if os.environ.get("M2DOCTOR_REFRESH") and step.command != "echo $?" and not shows(step, real):
            step.shown = refreshed(step, real)
            self.save()
        assert shows(step, real), f"{self.page.name}: `{step.command}` is shown as\n{step.shown}\nbut prints\n{real}"

    def save(self):
        body = "".join(f"$ {step.command}\n{step.shown}" for step in self.steps)
        if self.page.suffix == ".scd":
            body = body.replace("\\", "\\\\")
        with self.page.open("r+") as file:
            fcntl.flock(file, fcntl.LOCK_EX)  # Another test process may be refreshing the same page.
            text = file.read()
            start, end = list(BLOCK.finditer(text))[self.number].span(1)
            file.seek(0)
            file.write(text[:start] + body + text[end:])
            file.truncate()


def examples_in(path):
    page = TOP / path
    blocks = BLOCK.findall(page.read_text())
    if page.suffix == ".scd":
        blocks = [re.sub(r"\\(.)", r"\1", block) for block in blocks]
    return [
        Example(page, number, [Step(*step) for step in STEP.findall(block)])
        for number, block in enumerate(blocks)
        if block.startswith("$ ")
    ]


def run_in_shell(doctor, command, last_status=0):
    """Returns the output, with warnings and with /home/dev as the home, and the exit status."""
    script = f'm2doctor() {{ {shlex.quote(str(doctor.binary))} "$@"; }}; (exit {last_status}); {command}'
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(["/bin/sh", "-c", script], cwd=doctor.project, env=doctor.env, text=True, timeout=60, **pipes)
    return done.stdout.replace(str(doctor.home), "/home/dev"), done.returncode


def shows(step, real):
    shown, real = (VARYING.sub("*", text) for text in (step.shown, real))
    if step.is_json:
        return is_part_of(json.loads(shown), json.loads(real))
    lines = (r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
    return re.fullmatch("".join(lines), real) is not None


def is_list_of_objects(value):
    return isinstance(value, list) and any(isinstance(each, dict) for each in value)


def is_part_of(shown, real):
    if type(shown) is not type(real):
        return False
    if shown and isinstance(shown, dict):
        return all(key in real and is_part_of(value, real[key]) for key, value in shown.items())
    if is_list_of_objects(shown):
        rest = iter(real)
        return all(any(is_part_of(item, each) for each in rest) for item in shown)
    return shown == real


def refreshed(step, real):
    if step.is_json:
        return format_json(shorten_json(json.loads(real), json.loads(step.shown))) + "\n"
    return shorten_text(real, step.shown)


def similarity(one, other):
    return difflib.SequenceMatcher(None, one, other, autojunk=False).ratio()


def shorten_text(real, shown):
    """Keeps as many lines before the first `...` and after the last. In between, takes the most similar lines."""
    first, *others = (part.splitlines(keepends=True) for part in re.split(r"(?m)^\.\.\.\n", shown))
    if not others:
        return real
    *middle, last = others
    lines = real.splitlines(keepends=True)
    position, end = len(first), max(len(first), len(lines) - len(last))
    parts = [lines[:position]]
    for old in middle:
        windows = {start: lines[start : min(start + len(old), end)] for start in range(position, end + 1)}
        _, start = max((similarity("".join(old), "".join(new)), start) for start, new in windows.items())
        parts.append(windows[start])
        position = start + len(windows[start])
    return "...\n".join("".join(part) for part in [*parts, lines[end:]])


def shorten_json(real, shown):
    """Keeps the fields that are shown, and the most similar items. Where none is shown: all fields, and one item.

    A field that the program no longer prints is kept too, so that the comparison still fails.
    """
    if isinstance(real, dict):
        shown = shown if shown and isinstance(shown, dict) else dict.fromkeys(real)
        return {key: shorten_json(real[key], old) if key in real else old for key, old in shown.items()}
    if not is_list_of_objects(real):
        return real
    items, position = [], 0
    for old in shown if shown and isinstance(shown, list) else [None]:
        choices = [shorten_json(each, old) for each in real[position:]]
        if choices:
            scores = [similarity(json.dumps(old), json.dumps(each)) if old else 0 for each in choices]
            best = scores.index(max(scores))
            items.append(choices[best])
            position += best + 1
    return items


def format_json(value, indent="", used=0):
    """On one line where that fits, after `used` columns."""
    line, inner = json.dumps(value, ensure_ascii=False), indent + "  "
    if not value or not isinstance(value, dict | list) or (indent and used + len(line) < JSON_WIDTH):
        return line
    if isinstance(value, list):
        if len(value) == 1:
            return f"[{format_json(value[0], indent, used + 2)}]"
        members = [inner + format_json(each, inner, len(inner)) for each in value]
    else:
        labels = {f'{inner}"{key}": ': each for key, each in value.items()}
        members = [label + format_json(each, inner, len(label)) for label, each in labels.items()]
    return f"{line[0]}\n" + ",\n".join(members) + f"\n{indent}{line[-1]}"


def codes_in(table):
    """The released spellings in one table of src/issue/codes.hpp."""
    rows = (TOP / "src/issue/codes.hpp").read_text().split(f"#define {table}(")[1].split("\n\n")[0]
    return re.findall(r'CODE\(\w+, "(.*?)"\)', rows)
