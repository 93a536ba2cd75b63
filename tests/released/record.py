"""Stores what a release offers and computes, so that later releases can be held to it.

Run it once, with the release installed: `python tests/released/record.py`. It writes a folder
named after the version, which is never edited afterwards.
"""

import importlib
import inspect
import json
import lzma
import pkgutil
import random
import re
import subprocess
import sys
from pathlib import Path
from typing import Annotated, Literal, get_args, get_origin

import cfsnb
from cfsnb import sections, sheets

PACKAGES = [
    *("calc", "cli", "files", "frame", "fsm", "lessons"),
    *("plots", "sections", "sheets", "sources", "ui", "units"),
]
CASES = {"member": 120, "beam": 80, "wall_stud": 80, "curtainwall": 12, "shear_study": 2}
USUAL_CASES = 32
MEMBER = {
    "Kx": [0.8, 2.0],
    "Kt": [0.7],
    "Cb_y": [1.3],
    "CTF": [0.6],
    "k_phi": ["0.1 kip-in/in/rad", "0.7 kip-in/in/rad"],
    "Lm": ["12 in", "48 in"],
    "beta": [1.2],
    "hole_shape": ["round", "slot"],
    "hole_distance": ["4 in"],
    "stiffener_spacing": ["6 in", "20 in"],
    "bearing": ["1.5 in", "3.5 in"],
    "overhang": ["6 in"],
    "Pcrl": ["9 kip"],
    "Mcrd": ["60 kip-in"],
    "Mcre": ["45 kip-in"],
    "Vcr": ["3 kip"],
}
SPANS = ["12 ft", "18 ft", "2 x 14 ft", "4 x 16 ft", "10 ft, 20 ft, 12 ft", "7 x 3 m"]


def parameters(function):
    """The names of a function's arguments, with * where the keyword-only ones begin."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return []
    names = []
    for name, parameter in signature.parameters.items():
        if parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_POSITIONAL):
            names += [] if "*" in names else ["*"]
        if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            names += [] if name.startswith("_") else [name]
    return names


def attributes(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("cfsnb")]
    names = {name for base in ours for name in [*vars(base), *inspect.get_annotations(base)]}
    return sorted(name for name in names if not name.startswith("_"))


def public_names():
    """Each public name, by its full path, with the arguments that it takes."""
    found = {}
    for module in [cfsnb, *(importlib.import_module(f"cfsnb.{name}") for name in PACKAGES)]:
        for name in module.__all__:
            path, thing = f"{module.__name__}:{name}", getattr(module, name)
            ours = getattr(thing, "__module__", "").startswith("cfsnb")
            found[path] = parameters(thing) if ours and callable(thing) else []
            for member in attributes(thing) if ours and inspect.isclass(thing) else []:
                method = getattr(thing, member, None)
                found[f"{path}.{member}"] = parameters(method) if callable(method) else []
    for info in pkgutil.walk_packages(cfsnb.formulas.__path__, "cfsnb.formulas."):
        if "._" in info.name:
            continue
        for name, thing in vars(importlib.import_module(info.name)).items():
            held = thing.items() if isinstance(thing, dict) else [(None, thing)]
            for key, formula in held if not name.startswith("_") else []:
                if isinstance(formula, cfsnb.Formula):
                    path = f"{info.name}:{name}" + (f"[{key}]" if key else "")
                    found[path] = ["*", *formula.arguments]
    return found


def command_options():
    def words(*command):
        line = [sys.executable, "-m", "cfsnb", *command, "--help"]
        return subprocess.run(line, capture_output=True, encoding="utf-8", check=True).stdout

    commands = re.findall(r"^    (\w+) ", words(), re.M)
    return {c: sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", words(c)))) for c in commands}


def any_section(chance):
    if chance.random() < 0.55:
        return chance.choice([*sections.catalogue(), "600T125-54", "362T200-43"])
    shape = dict(chance.choice(list(sections.SHAPES.values())))
    thickness = float(shape["t"].split()[0]) * chance.uniform(0.7, 1.2)
    return shape | {"t": f"{thickness:.4f} in"}


def any_inputs(calculation, chance):
    """Some of a calculation's inputs, from the ranges and choices in its signature."""
    inputs = {}
    for name, parameter in inspect.signature(calculation.__wrapped__).parameters.items():
        kind, about = parameter.annotation, None
        if get_origin(kind) is Annotated:
            kind, about = get_args(kind)[:2]
        kinds = [kind, *get_args(kind)]
        choices = next((get_args(k) for k in kinds if get_origin(k) is Literal), ())
        needed = parameter.default is parameter.empty
        if name in ("section", "stud"):
            inputs[name] = any_section(chance)
        elif name == "sections":
            inputs[name] = ", ".join(chance.sample(sections.catalogue(), 3))
        elif name == "spans":
            inputs[name] = chance.choice(SPANS)
        elif calculation is sheets.member and name in MEMBER:
            if chance.random() < 0.12:
                inputs[name] = chance.choice(MEMBER[name])
        elif about and about.slider and (needed or chance.random() < 0.55):
            low, high, step = about.slider
            number = round(low + step * int(chance.random() ** 2 * (high - low) / step), 6)
            inputs[name] = f"{number} {about.unit}" if about.unit else number
        elif choices and name != "model_units" and chance.random() < 0.4:
            inputs[name] = chance.choice(choices)
        elif kind is bool and chance.random() < 0.25:
            inputs[name] = not parameter.default
    return inputs


def results(name):
    calculation, chance, cases = getattr(sheets, name), random.Random(name), {}
    wanted = CASES.get(name, USUAL_CASES)
    for attempt in range(20 * wanted):
        defaults = attempt == 0 and name != "shear_study"  # its default is 99 studs
        inputs = {} if defaults else any_inputs(calculation, chance)
        if len(cases) < wanted and str(inputs) not in cases:
            try:
                cases[str(inputs)] = {"inputs": inputs, "result": calculation(**inputs).to_dict()}
            except cfsnb.InputError:
                continue
    return list(cases.values())


if __name__ == "__main__":
    folder = Path(__file__).parent / cfsnb.__version__
    folder.mkdir()
    lines = [f"{json.dumps(path)}: {json.dumps(names)}" for path, names in public_names().items()]
    (folder / "names.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    (folder / "commands.json").write_text(json.dumps(command_options(), indent=1) + "\n")
    for name in sheets.__all__:
        if hasattr(getattr(sheets, name), "__wrapped__"):
            (folder / f"{name}.json.xz").write_bytes(
                lzma.compress(json.dumps(results(name)).encode())
            )
