"""Reduces the program's output to the facts that scripts rely on, and compares them with a release's facts.

A fact is one line: a subject, such as the position of a JSON object, followed by members. `name=VALUE` fixes a
member's value, and `name:TYPE` only its type. A released fact still holds if the program gives a fact with the same
subject and at least the same members.
"""

import re
import shlex
from collections.abc import Iterator
from pathlib import Path

# Strings that are written for people, or that follow the list of supported Maven versions. Only their type is fixed.
FREE_TEXT = re.compile(
    r"(.*\.)?(text|message|evidence|source|hints\[\]|chain\[\])|configuration\[\]\.value"
    r"|maven\.(version|rules)|other_releases\[\]\.version"
)
TYPES = {bool: "boolean", int: "integer", float: "number", str: "string", list: "list", dict: "object"}
TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")


def member(name: str, value: object, is_free_text: bool = False) -> str:
    if value is None:
        # A fix that had no command may get one.
        return f"{name}:any" if name == "command" else f"{name}:null"
    if isinstance(value, bool):
        return f"{name}:{str(value).lower()}"
    if isinstance(value, str) and TIME.fullmatch(value):
        return f"{name}:time"
    if isinstance(value, str) and value.startswith("/") and not is_free_text:
        return f"{name}:absolute-path"
    if isinstance(value, str) and not is_free_text:
        return f"{name}={shlex.quote(value)}"
    return f"{name}:{TYPES[type(value)]}"


def of_json(value: object, position: str = "") -> Iterator[str]:
    """One fact for each object, and for each plain value in a list."""
    if isinstance(value, list):
        for each in value:
            if isinstance(each, dict | list):
                yield from of_json(each, f"{position}[]")
            else:
                yield f".{position}[] {member('item', each, bool(FREE_TEXT.fullmatch(f'{position}[]')))}"
    elif isinstance(value, dict):
        positions = {name: f"{position}.{name}".lstrip(".") for name in value}
        # Beside a `message`, the `cause` is a sentence. Elsewhere it is a code.
        free = {
            name for name in value if FREE_TEXT.fullmatch(positions[name]) or (name == "cause" and "message" in value)
        }
        yield " ".join([f".{position}", *(member(name, each, name in free) for name, each in value.items())])
        for name, each in value.items():
            yield from of_json(each, positions[name])


def of_view(answer: dict) -> Iterator[str]:
    yield " ".join(["columns", *(f"{number}={name}" for number, name in enumerate(answer["columns"], 1))])
    for row in answer["rows"]:
        yield " ".join(["row", *map(member, answer["columns"], row)])


def of_changes(changes: Path) -> Iterator[str]:
    """The files of each change, and the lines of its journal with each field numbered."""
    for file in sorted(path for path in changes.rglob("*") if path.is_file()):
        yield f"file {member('path', str(file.relative_to(changes)))}"
        for line in file.read_text().splitlines() if file.name.startswith("journal.") else []:
            keyword, *fields = line.split(" ")
            members = [journal_field(keyword, str(number), field) for number, field in enumerate(fields, 1)]
            yield " ".join([f"journal.{keyword}", f"fields={len(fields)}", *members])


def journal_field(keyword: str, name: str, field: str) -> str:
    if re.fullmatch("[0-9a-f]{40}", field):
        return f"{name}:sha1"
    return member(name, int(field) if field.isdigit() and keyword != "m2doctor-journal" else field)


def is_same_command(released: str, now: str, arguments: list[str]) -> bool:
    """A suggested command may also repeat arguments of the command that suggests it."""
    missing = shlex.split(released)
    for word in shlex.split(now):
        if missing and word == missing[0]:
            missing.pop(0)
        elif word not in arguments:
            return False
    return not missing


def has_member(members: list[str], wanted: str, arguments: list[str]) -> bool:
    if wanted in members:
        return True
    if wanted == "command:any":
        return any(each.startswith("command=") for each in members)
    name, _, value = wanted.partition("=")
    values = (each.partition("=")[2] for each in members if each.startswith(f"{name}="))
    return value.startswith("m2doctor ") and any(is_same_command(value, each, arguments) for each in values)


def broken(released: list[str], now: list[str], arguments: list[str]) -> list[str]:
    """The released facts that no longer hold. Each names what the most similar fact lacks."""
    present, found = [shlex.split(fact) for fact in now], []
    for fact in released:
        if fact in now:
            continue
        subject, *wanted = shlex.split(fact)
        candidates = [members for other, *members in present if other == subject]
        lacking = [[each for each in wanted if not has_member(members, each, arguments)] for members in candidates]
        if not lacking:
            found.append(f"{fact}\n    is gone")
        elif fewest := min(lacking, key=len):
            found.append(
                f"{fact}\n    lacks {' '.join(fewest)}\n    in    {' '.join(candidates[lacking.index(fewest)])}"
            )
    return found
