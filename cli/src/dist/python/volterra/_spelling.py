"""Turns Python's values into the texts of flags, and a dictionary into a model file."""

from __future__ import annotations

import datetime
import decimal
import fractions
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ._errors import InvalidInputError

_REPEATED = {"param", "curve", "component", "correlations", "plugins"}
_NUMBERS = (int, float, decimal.Decimal, fractions.Fraction)


def key(name: object) -> str:
    """The flag of a keyword: with_ is with, and log_strikes is log-strikes."""
    return str(name).rstrip("_").replace("_", "-")


def is_name(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def words(name: str, value: Any) -> list[str]:
    """Joins each value to its flag with =, so that no text can be taken for another flag."""
    if isinstance(value, (bool, np.bool_)):
        return [f"--{name}" if value else f"--{name}=false"]
    if name not in _REPEATED:
        return [f"--{name}={_joined(name, value)}"]
    if not _has_pairs(name, value):
        return [f"--{name}={text}" for text in _texts(value)]
    if name == "curve":
        return [f"--curve={curve}={_curve_text(each)}" for curve, each in value.items()]
    return [f"--{name}={'.'.join(path)}={text}" for path, text in _leaves(name, value)]


def curves(value: Any) -> Mapping[str, Any]:
    """By name, also if they were given as the texts of the flag."""
    return value if isinstance(value, Mapping) else _pairs([] if value is None else value)


def _pairs(value: object) -> dict[str, str]:
    return {text.partition("=")[0].strip(): text.partition("=")[2] for text in _texts(value)}


def model_file(model: Mapping[str, Any]) -> str:
    return "".join(f"{_quoted(name)} = {_entry(name, value)}\n" for name, value in _given(model))


def _given(keys: Mapping[str, Any]) -> list[tuple[str, Any]]:
    return [(key(name), value) for name, value in keys.items() if value is not None]


def _entry(name: str, value: Any) -> str:
    if name == "curve" and isinstance(value, Mapping):
        return _inline((_quoted(curve), _curve_table(each)) for curve, each in value.items())
    if name in _REPEATED and name != "plugins":
        leaves = _leaves(name, value if _has_pairs(name, value) else _pairs(value))
        return _inline((".".join(map(_quoted, path)), _quoted(text)) for path, text in leaves)
    if isinstance(value, Mapping) and name not in ("sweep", "bounds", "where", "quote-columns"):
        return _inline((_quoted(inner), _entry(inner, each)) for inner, each in _given(value))
    if name == "format-version":
        return json.dumps(value)
    return _quoted(_joined(name, value))


def _inline(pairs: Iterable[tuple[str, str]]) -> str:
    return "{" + ", ".join(f"{name} = {value}" for name, value in pairs) + "}"


def _quoted(text: object) -> str:
    return json.dumps(str(text), ensure_ascii=False).replace("\x7f", "\\u007f")


def _has_pairs(name: str, value: Any) -> bool:
    """A row of a pandas table makes a fair set of parameters."""
    return isinstance(value, Mapping) or (name == "param" and hasattr(value, "iloc"))


def _leaves(name: str, value: Any, above: tuple[str, ...] = ()) -> Iterator[tuple[list[str], str]]:
    """A system's keys may be nested, as in {"a": {"b": 1}}, or joined, as "a.b" or ("a", "b")."""
    for inner, each in value.items():
        parts = inner if isinstance(inner, tuple) else str(inner).split(".")
        path = [*above, *(str(part).strip() for part in parts)]
        if name == "component" and len(path) > 1:
            path[1] = key(path[1])
        if isinstance(each, Mapping):
            yield from _leaves(name, each, tuple(path))
        elif each is not None:
            yield path, _joined("", each)


def _joined(name: str, value: Any) -> str:
    if isinstance(value, Mapping):
        inner = "bounds-range" if name == "bounds" else name
        return ",".join(
            f"{key(left) if name == 'quote-columns' else left}={_joined(inner, right)}"
            for left, right in value.items()
        )
    # Anywhere else, 2024-01-01 would be read as a formula.
    if name in ("valuation-date", "where") and isinstance(value, (datetime.date, np.datetime64)):
        return str(value)[:10] if name == "valuation-date" else str(value)
    if name.endswith("-range") and not isinstance(value, str):
        return "..".join("" if end is None else _joined("", end) for end in value)
    return ",".join(_texts(value))


def _texts(value: object) -> list[str]:
    if isinstance(value, (np.ndarray, np.generic)) and value.dtype.kind not in "mM":
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, bool):
        return [str(value).lower()]
    if isinstance(value, (str, *_NUMBERS)):
        return [str(value)]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [text for each in value for text in _texts(each)]
    raise TypeError(f"expected a number, a text or a list of them, but found {value!r}")


def _curve(curve: Any) -> tuple[list[str], list[str], str]:
    if hasattr(curve, "iloc") and curve.ndim == 1:
        curve = (curve.index, curve)
    elif isinstance(curve, Mapping):
        if not {"times", "values"} <= set(curve) <= {"times", "values", "interpolation"}:
            raise InvalidInputError("a curve has the keys times, values and interpolation")
        curve = (curve["times"], curve["values"], curve.get("interpolation", "linear"))
    times, values, *interpolation = curve
    if [str(each).lower() for each in interpolation] not in ([], ["linear"], ["step"]):
        raise InvalidInputError('a curve is (times, values), or (times, values, "step")')
    times, values = _texts(times), _texts(values)
    if len(times) != len(values):
        raise InvalidInputError("a curve needs times and values of one length")
    return times, values, interpolation[0].lower() if interpolation else "linear"


def _curve_text(curve: Any) -> str:
    if is_name(curve):
        return _joined("", curve)
    times, values, interpolation = _curve(curve)
    return f"{interpolation}({','.join(map(':'.join, zip(times, values)))})"


def _curve_table(curve: Any) -> str:
    times, values, interpolation = _curve(curve)
    return _inline(
        [
            ("times", f"[{', '.join(map(_quoted, times))}]"),
            ("values", f"[{', '.join(map(_quoted, values))}]"),
            ("interpolation", _quoted(interpolation)),
        ]
    )
