"""Reads and writes the files in releases/: `[section]`, then `$ step`, then that step's facts, indented."""

from pathlib import Path

FOLDER = Path(__file__).with_name("releases")
Sections = dict[str, dict[str, list[str]]]


def read(file: Path) -> Sections:
    sections: Sections = {}
    for line in file.read_text().splitlines():
        if line.startswith("["):
            steps = sections[line[1:-1]] = {}
        elif line.startswith("$ "):
            facts = steps[line[2:]] = []
        elif line.startswith("  "):
            facts.append(line[2:])
    return sections


def write(file: Path, sections: Sections) -> None:
    lines = [
        f"# What m2doctor {file.stem} promises. It was recorded from that release. Never edit it: see ../README.md."
    ]
    for name, steps in sections.items():
        lines += ["", f"[{name}]"]
        for step, facts in steps.items():
            lines += [f"$ {step}", *(f"  {fact}" for fact in facts)]
    file.write_text("\n".join(lines) + "\n")
