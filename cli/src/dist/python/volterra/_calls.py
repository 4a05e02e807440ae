"""Makes a command line of a call, runs it, and passes on what it says."""

from __future__ import annotations

import json
import logging
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _jvm, _spelling, _tables
from ._errors import InvalidInputError, VolterraError, warn
from ._results import Paths, Result, StartingModel, column, named

_READS_SERIES = {"hurst", "transform"}
# Each flag that takes data, with its command if only one has it.
_DATA_FLAGS = {"history": None, "series": "fit", "quotes": "calibrate", "vix-quotes": "calibrate"}
_BAD_INPUT = 2

_LOG = logging.getLogger("volterra")


def run(command: str, operand: object = None, /, **flags: object) -> str:
    """Runs any command, and returns the text that it prints."""
    return _run(command, operand, flags).output.decode("utf-8")


def table(command: str, arguments: Mapping[str, Any]) -> Result:
    operand, flags = _split(command, arguments)
    details = json.loads(_run(command, operand, {**flags, "format": "json"}).output)
    rows = details.pop("rows")
    if "fitted_model" in details:
        details["model"] = StartingModel(details["model"])
    keys = rows[0] if rows else []
    return Result({key: column([row[key] for row in rows]) for key in keys}, details)


def paths(command: str, arguments: Mapping[str, Any]) -> Paths:
    operand, flags = _split(command, arguments)
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "paths.npy")
        details = json.loads(_run(command, operand, {**flags, "out": out}).details)
        return named(np.load(out), {"columns": tuple(details.pop("columns")), "details": details})


def one_path(command: str, arguments: Mapping[str, Any]) -> Result:
    path = paths(command, arguments)
    return Result({name: path[name][0] for name in path.columns}, path.details)


def _split(command: str, arguments: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    flags = dict(arguments)
    usual = "series" if command in _READS_SERIES else "model"
    return flags.pop("kernel" if command == "kernels check" else usual, None), flags


def _run(command: str, operand: Any, keywords: Mapping[str, Any]) -> _jvm.Answer:
    flags = {_spelling.key(name): value for name, value in keywords.items() if value is not None}
    with tempfile.TemporaryDirectory() as folder:
        model, data = Path(folder, "model"), Path(folder, "data")
        # Data go in as the standard input, so that no result names a file that is gone.
        shown = {str(model): "the model"}
        if isinstance(operand, Mapping) and command not in _READS_SERIES:
            keys = _own_keys(command, operand, flags)
            model.write_text(_spelling.model_file(keys), encoding="utf-8")
            operand = model
        elif operand is not None and not _spelling.is_name(operand):
            _tables.write_series(operand, data, flags)
            operand, shown["standard input"] = "-", "the series"
        for name in _DATA_FLAGS:
            if name in flags and not _spelling.is_name(flags[name]):
                # There is one standard input, so a further table is a file after all.
                file = Path(folder, name) if data.exists() else data
                if name in ("history", "series"):
                    _tables.write_series(flags[name], file, flags)
                else:
                    _tables.write_table(flags[name], file)
                flags[name] = "-" if file == data else file
                shown["standard input" if file == data else str(file)] = f"the {name}"
        words = command.split()
        words += [word for name, value in flags.items() for word in _spelling.words(name, value)]
        words += [] if operand is None else ["--", os.fspath(operand)]
        answer = _jvm.call(command, words, str(data) if data.exists() else "")
    said = answer.error.decode("utf-8", "replace")
    for name, meaning in shown.items():
        said = said.replace(name, meaning)
    _pass_on(said, answer.status, bool(flags.get("debug")))
    return answer


def _own_keys(command: str, model: Mapping[str, Any], flags: dict[str, Any]) -> dict[str, Any]:
    """Moves to the flags what a model file cannot hold: data, and curves that are files."""
    if isinstance(model, Result):
        model = model.model
    if isinstance(model, StartingModel):
        warn("this is the model that the fit started from; the fitted one is the result's .model")
    # The class in a result's details follows from the other keys.
    keys = {name: value for name, value in model.items() if name != "class"}
    for name in _DATA_FLAGS:
        value = keys.pop(name, None)
        if value is not None and _DATA_FLAGS[name] in (None, command):
            flags.setdefault(name, value)
    curves, given = _spelling.curves(keys.get("curve")), _spelling.curves(flags.get("curve"))
    texts = {name: curve for name, curve in curves.items() if _spelling.is_name(curve)}
    if texts:
        flags["curve"] = {**texts, **given}
        keys["curve"] = {name: curve for name, curve in curves.items() if name not in texts}
    return keys


def _pass_on(said: str, status: int, debug: bool) -> None:
    lines: dict[str, list[str]] = {"note": [], "warning": [], "error": []}
    for line in said.split("\n"):
        kind, _, message = line.partition(": ")
        lines.get(kind, []).append(message)
    if status != 0:
        failure = InvalidInputError if status == _BAD_INPUT else VolterraError
        raise failure(said if debug or not lines["error"] else "\n".join(lines["error"]))
    for note in lines["note"]:
        _LOG.info("%s", note)
    for warning in lines["warning"]:
        warn(warning)
