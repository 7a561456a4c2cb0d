"""Random m2doctor commands, each with what it may delete permanently."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from model.others import IDS, VERSIONS

KEY = "-Daether.enhancedLocalRepository."


@dataclass(frozen=True)
class Command:
    words: list[str]
    names: Callable[[str], bool] = lambda _: False  # By a file's path, in the repository or in the trash.


def sometimes(chance: random.Random, share: float, *words: str) -> list[str]:
    return list(words) if chance.random() < share else []


def evict(chance: random.Random, _changes: list[str]) -> Command:
    version, for_good = chance.choice(VERSIONS), sometimes(chance, 0.15, "--no-trash")
    if chance.random() < 0.4:
        origin = chance.choice([["--cached"], ["--from", chance.choice(IDS)]])
        return Command(["evict", *origin, *sometimes(chance, 0.5, "--no-trash")])
    if chance.random() < 0.5:
        return Command(["evict", *chance.choice([["org.acme"], ["--installed"], ["--prefix", "installed"]])])
    return Command(
        ["evict", f"org.acme:a:{version}", *for_good], lambda path: bool(for_good) and f"/a/{version}/" in path
    )


def prune(chance: random.Random, _changes: list[str]) -> Command:
    policy = chance.choice(["--max-size=1", "--keep-versions=1", "--installed-snapshots", "--leftovers"])
    return Command(["prune", policy, *sometimes(chance, 0.3, "--no-trash")])


def migrate(chance: random.Random, _changes: list[str]) -> Command:
    words = [
        "migrate",
        "--to",
        chance.choice(["split", "flat"]),
        *sometimes(chance, 0.4, f"{KEY}splitRemoteRepository"),
    ]
    part = chance.choice([[], [], [], ["--prefix", "shop/x"], ["org.acme:a:1"], ["--cached"], ["--installed"]])
    return Command([*words, *part, *sometimes(chance, 0.2, "--no-trash")])


def relabel(chance: random.Random, _changes: list[str]) -> Command:
    flags = [*sometimes(chance, 0.5, "--drop-old"), *sometimes(chance, 0.2, "--no-trash")]
    return Command(["relabel", *chance.sample(IDS, 2), *flags])


def undo(chance: random.Random, changes: list[str]) -> Command:
    if not changes or chance.random() < 0.3:
        return Command(["undo"])
    return Command(["undo", chance.choice(changes), *sometimes(chance, 0.3, f"org.acme:a:{chance.choice(VERSIONS)}")])


def empty_trash(chance: random.Random, changes: list[str]) -> Command:
    change = chance.choice(changes or ["1"])
    return Command(["trash", "--empty", change], lambda path: path.startswith(f".m2doctor/changes/{change}/"))


def repair(_chance: random.Random, _changes: list[str]) -> Command:
    """No jar of the model is a zip archive, so this moves everything that it treats as a download to the trash."""
    return Command(["repair"])


def random_command(chance: random.Random, changes: list[str]) -> Command:
    weights = {evict: 5, prune: 2, migrate: 5, relabel: 2, undo: 8 if changes else 0, empty_trash: 0.5, repair: 1}
    [maker] = chance.choices(list(weights), list(weights.values()))
    return maker(chance, changes)
