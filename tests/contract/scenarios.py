"""All scenarios by name. A scenario is a public function of one of the modules below, and takes a Session."""

import inspect

from contract import of_changes, of_diagnose, of_reports, of_resolution

SCENARIOS = {
    name: function
    for module in (of_reports, of_resolution, of_diagnose, of_changes)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and not name.startswith("_")
}
