"""Gives each command's function its help, and its way with keywords that it does not have."""

from __future__ import annotations

import difflib
import functools
import inspect
import json
import textwrap
from pathlib import Path
from typing import Any, Callable, TypeVar, cast

from ._errors import UnknownKeywordError
from ._spelling import key

_Function = TypeVar("_Function", bound=Callable[..., Any])

_HELP = json.loads(Path(__file__).with_name("help.json").read_text(encoding="utf-8"))
_OWN = {
    "model": "A model file's path, or a dictionary with its keys. Keywords win over it.",
    "series": "A file's path, an array, a dictionary of columns, or a pandas Series or DataFrame,"
    " whose index is the time.",
    "debug": "Put Java's stack trace into a failure's message.",
}


def command(function: _Function) -> _Function:
    parameters = inspect.signature(function).parameters
    keywords = {key(name): name for name, p in parameters.items() if p.kind == p.KEYWORD_ONLY}

    @functools.wraps(function)
    def call(*operand: Any, **given: Any) -> Any:
        known = {}
        for name, value in given.items():
            if key(name) in keywords:
                known[keywords[key(name)]] = value
            elif key(name) in ("out", "format", "help"):
                raise TypeError(f"this function returns arrays; for {name}=, call volterra.run")
            elif value is not None:
                raise UnknownKeywordError(_unknown(function.__name__, name, keywords))
        return function(*operand, **known)

    defaults = _HELP["defaults"][function.__name__.replace("_", " ")]
    entries = []
    for name, parameter in parameters.items():
        text = _OWN.get(name) or _HELP["flags"][key(name)]
        text += f" Default: {defaults[key(name)]}" if key(name) in defaults else ""
        entries.append(f"{name} : {parameter.annotation}\n{textwrap.indent(_fill(text), '    ')}")
    call.__doc__ = f"{function.__doc__}\n\nParameters\n----------\n" + "\n".join(entries)
    return cast(_Function, call)


def _fill(text: str) -> str:
    return textwrap.fill(text, 84, break_on_hyphens=False)


def _unknown(function: str, name: str, keywords: dict[str, str]) -> str:
    near = difflib.get_close_matches(key(name), keywords, 1)
    advice = f"did you mean --{near[0]}, which is {keywords[near[0]]}=?" if near else "see its help"
    return f"{function} has no keyword {name!r}; {advice}"
