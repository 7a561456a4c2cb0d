"""A twist adds one feature of Maven's configuration to a basic history."""

from recorder.scenario import Scenario
from recorder.twists import filters, local, precedence, profiles, remotes, settings
from recorder.twists.twist import Twist

# The twists with their weights, in the order they are applied. A later one may change what an earlier one declared.
TWISTS: dict[type[Twist], int] = {
    remotes.OddIds: 2,
    profiles.Activation: 7,
    profiles.PomRepositories: 4,
    profiles.IdClash: 3,
    remotes.Mirrors: 8,
    remotes.FileRepositories: 3,
    remotes.TrailingSlashes: 2,
    remotes.Credentials: 3,
    remotes.Proxies: 3,
    remotes.OfflineExceptions: 3,
    remotes.CacheNotFound: 2,
    settings.InstallationSettings: 2,
    settings.GlobalSettings: 3,
    settings.ProjectSettings: 3,
    settings.Interpolation: 3,
    settings.LocalRepository: 3,
    settings.Offline: 2,
    local.Ranges: 3,
    local.Chain: 5,
    local.TrackingFileName: 2,
    local.KeyFunction: 3,
    local.NoNormalisation: 2,
    local.KeySpelling: 2,
    filters.ServedPrefixes: 3,
    filters.OwnPrefixes: 2,
    filters.GroupIds: 3,
    precedence.Precedence: 5,
    precedence.LauncherPrecedence: 5,
}


def choose(scenario: Scenario) -> list[Twist]:
    """Picks up to three twists. One that this Maven version should ignore is also tested, but less often."""
    weights = [weight * twist.relevance(scenario.release) for twist, weight in TWISTS.items()]
    drawn = set(scenario.dice.choices(list(TWISTS), weights, k=scenario.pick([0, 1, 1, 2, 2, 3, 3])))
    if precedence.LauncherPrecedence in drawn:
        drawn.discard(precedence.Precedence)
    scenario.features |= {twist.name for twist in drawn} or {"plain"}
    return [twist(scenario) for twist in TWISTS if twist in drawn]
