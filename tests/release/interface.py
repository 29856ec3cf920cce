"""What a release offers its callers. To record one, run this file in a checkout of that release:

PYTHONPATH=. python PATH/TO/interface.py > interface.json
"""

import dataclasses
import enum
import inspect
import io
import json
import re
from contextlib import redirect_stdout, suppress
from importlib import import_module

PACKAGES = [
    *("", ".audit", ".decisions", ".files", ".forecast", ".jobs", ".solvers", ".store"),
    *(".views", ".views.charts", ".views.report", ".views.tables"),
]
MODULES = [".errors", ".examples", ".i18n", ".incident", ".options", ".outcome", ".plan"]
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
VARIABLE = ("VAR_POSITIONAL", "VAR_KEYWORD")


def describe(key):
    """The parameters, as (name, kind, required), and members of `module:name`; or the flags of `asf:command`."""
    module, _, name = key.partition(":")
    if module == "asf":
        return {"parameters": [], "members": flags_of(name)}
    value = getattr(import_module(module), name)
    return {"parameters": parameters_of(value), "members": members_of(value)}


def parameters_of(value):
    if inspect.isclass(value) and issubclass(value, enum.Enum):
        return []  # Python's own, which differ between its versions
    with suppress(TypeError, ValueError):
        return [
            [each.name, each.kind.name, each.default is each.empty and each.kind.name not in VARIABLE]
            for each in inspect.signature(value).parameters.values()
        ]
    return []


def members_of(value):
    if not inspect.isclass(value):
        return []
    ours = [each for each in value.__mro__ if each.__module__.startswith("asf_core")]
    names = {name for each in ours for name in vars(each)}
    names |= {each.name for each in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else set()
    return sorted(name for name in names if not name.startswith("_"))


def flags_of(command):
    from asf_core.cli import main

    with redirect_stdout(io.StringIO()) as shown, suppress(SystemExit):
        main([command, "--help"])
    listed = [line.strip().split("  ")[0] for line in shown.getvalue().splitlines() if line.startswith("  -")]
    return sorted(set(re.findall(r"--[a-z-]+", " ".join(listed))))


def breaks(then, now):
    """How a call that worked against the description `then` would fail against `now`."""
    yield from (f"{name} is gone" for name in then["members"] if name not in now["members"])
    present = {name: (place, kind, required) for place, (name, kind, required) in enumerate(now["parameters"])}
    for place, (name, kind, required) in enumerate(then["parameters"]):
        if name not in present:
            yield f"the parameter {name} is gone"
            continue
        new_place, new_kind, now_required = present[name]
        if kind in POSITIONAL and new_place != place:
            yield f"the parameter {name} has moved"
        if new_kind != kind and (new_kind != "POSITIONAL_OR_KEYWORD" or kind in VARIABLE):
            yield f"the parameter {name} is passed in another way"
        if now_required and not required:
            yield f"the parameter {name} is now required"
    known = {name for name, _, _ in then["parameters"]}
    added = (name for name, (_, _, required) in present.items() if required and name not in known)
    yield from (f"the new parameter {name} is required" for name in added)


def public_keys():
    from asf_core.cli import COMMANDS

    for module in (import_module(f"asf_core{name}") for name in PACKAGES):
        yield from (f"{module.__name__}:{name}" for name in module.__all__)
    for module in (import_module(f"asf_core{name}") for name in MODULES):
        for name, value in vars(module).items():
            defined_here = inspect.isclass(value) or inspect.isfunction(value)
            if name[0] != "_" and (value.__module__ == module.__name__ if defined_here else name.isupper()):
                yield f"{module.__name__}:{name}"
    yield from (f"asf:{command}" for command in COMMANDS)


if __name__ == "__main__":
    print("{\n" + ",\n".join(f"{json.dumps(key)}: {json.dumps(describe(key))}" for key in public_keys()) + "\n}")
