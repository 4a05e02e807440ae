"""Writes arrays, dictionaries of columns and pandas objects as files that the commands read."""

from __future__ import annotations

import csv
import logging
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InvalidInputError, warn

_TIME_NAME = re.compile(r"(?i)t|.*(time|date|year|month|week|day|period|step|epoch).*")

# Whole numbers outside these are row labels, unless the index is named as a time.
_YEARS = range(1700, 2200)
_FIRST_EPOCH = 3e8

_LOG = logging.getLogger("volterra")

Columns = list[tuple[str, Any]]


def write_series(data: Any, place: Path, flags: dict[str, Any]) -> None:
    """Adds the flags that make a pandas index the time, unless the user has named another."""
    if not hasattr(data, "iloc"):
        return _write_plain(data, place)
    named = flags.get("time")
    if named is not None and named not in data.index.names:
        return _write(_columns(data), place)
    if named is None and data.index.nlevels == 1 and _labels_rows(data):
        data = _in_order(data)
        if data.ndim == 1 and data.dtype.kind in "fiu" and flags.get("column") is None:
            return _write_array(data, place)
        return _write(_columns(data), place)
    columns = _columns(data)
    levels = _levels(data.index, [name for name, _ in columns])
    if data.ndim == 1 and flags.get("column") is None:
        flags["column"] = 1
    if named is None and len(levels) == 1 and data.index.dtype.kind in "fiumM":
        flags["time"] = len(columns) + 1
    # The index comes last, so that the columns keep their numbers.
    _write(columns + levels, place)


def write_table(data: Any, place: Path) -> None:
    """The named levels of a pandas index, such as the strikes, are columns too."""
    if not hasattr(data, "iloc"):
        return _write_plain(data, place)
    columns = _columns(data)
    taken = [name for name, _ in columns]
    levels = zip(data.index.names, _levels(data.index, taken))
    _write(columns + [level for name, level in levels if name and name not in taken], place)


def _labels_rows(data: Any) -> bool:
    """Whether the index gives no step, as what is left of 0, 1, 2, ... after a filter does not."""
    index = data.index
    if index.dtype.kind not in "iu":
        return False
    if _TIME_NAME.fullmatch(str(index.name or "")):
        return False
    if len(index) < 2 or index.name is not None or (data.ndim > 1 and data.shape[1] > 1):
        return True
    steps = np.diff(index.to_numpy(dtype=np.int64))
    if (steps != steps[0]).any() or steps[0] == 0 or (index[0] == 0 and steps[0] == 1):
        return True
    return bool(steps[0] < 0 and not _is_calendar(index))


def _is_calendar(index: Any) -> bool:
    years = int(index.min()) in _YEARS and int(index.max()) in _YEARS
    return bool(years or index.min() >= _FIRST_EPOCH or 17e6 < index.min() < index.max() < 22e6)


def _in_order(data: Any) -> Any:
    index = data.index
    if len(index) < 2 or not (index.is_monotonic_decreasing and index.is_unique):
        return data
    if data.ndim > 1 and any(_TIME_NAME.fullmatch(str(name)) for name in data.columns):
        return data
    if _is_calendar(index):
        _LOG.info("the index falls, so the series is read from the bottom up")
        return data.iloc[::-1]
    warn(
        "the index falls but looks like row numbers, so the rows are taken as they stand; if it is"
        ' the time, call sort_index() first, and otherwise give time="none"'
    )
    return data


def _columns(data: Any) -> Columns:
    if data.ndim == 1:
        return [(_heading(data.name, "x"), data)]
    # A header of numbers alone would be read as a row.
    numbers = not any(isinstance(name, (str, tuple)) for name in data.columns)
    return [
        (f"column {index + 1}" if numbers else _flat(name), data.iloc[:, index])
        for index, name in enumerate(data.columns)
    ]


def _flat(name: object) -> str:
    return " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name)


def _heading(name: object, usual: str) -> str:
    text = _flat(name) if isinstance(name, (str, tuple)) else ""
    return text if re.fullmatch(r"[^\W\d].*", text) and not re.search(r"\d{4}", text) else usual


def _levels(index: Any, taken: list[str]) -> Columns:
    levels = []
    for number, name in enumerate(index.names):
        level = index.get_level_values(number)
        if hasattr(level, "to_timestamp"):
            level = level.to_timestamp()
        if level.dtype.kind == "m":
            level = level.total_seconds()
        elif level.dtype.kind == "M" and hasattr(level, "tz"):
            # Far quicker than one Timestamp after another. A zone's times become UTC.
            level = np.datetime_as_string(level.values, unit="auto").tolist()
        heading = _heading(name, "index")
        levels.append((f"index {heading}" if heading in taken else heading, level))
    return levels


def _write_plain(data: Any, place: Path) -> None:
    names = data.dtype.names if isinstance(data, np.ndarray) else getattr(data, "columns", None)
    if names is not None or isinstance(data, Mapping):
        return _write([(str(n), data[n]) for n in (data if names is None else names)], place)
    _write_array(data, place)


def _write_array(data: Any, place: Path) -> None:
    nullable = hasattr(data, "isna")
    values = data.to_numpy(dtype=float, na_value=np.nan) if nullable else np.array(data, float)
    if isinstance(data, np.ma.MaskedArray):
        values[data.mask] = np.nan
    with open(place, "wb") as file:
        np.save(file, np.ascontiguousarray(values))


def _write(columns: Columns, place: Path) -> None:
    if len({len(column) for _, column in columns}) != 1:
        raise InvalidInputError("a table needs columns of one length")
    with open(place, "w", encoding="utf-8", newline="") as file:
        # A text in quotes starts no comment, and holds no delimiter.
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(name for name, _ in columns)
        writer.writerows(zip(*(map(_cell, column) for _, column in columns)))


def _cell(value: object) -> object:
    """The readers take NaT and <NA> for missing values, as they do nan."""
    if value is None or value is np.ma.masked:
        return "nan"
    return float(value) if isinstance(value, (float, np.floating)) else str(value)
