"""What the functions return."""

from __future__ import annotations

import copy
import html
import importlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import VolterraError

# A long table shows so many rows at each end.
_END_ROWS = 5
_LINE_WIDTH = 100


class StartingModel(dict[str, Any]):
    """The model from which a fit started, which is easily taken for the fitted one."""


class Result(dict[str, NDArray[Any]]):
    """The columns of a result, by name. A number that does not exist is NaN.

    `details` holds the other keys of the JSON result, such as notes and reproduce.
    """

    def __init__(self, columns: Mapping[str, NDArray[Any]], details: dict[str, Any]) -> None:
        super().__init__(columns)
        self.details = details

    @property
    def model(self) -> dict[str, Any]:
        """The fitted model, whole, for any other function to take."""
        model: dict[str, Any] = copy.deepcopy(self._fitted())
        return model

    @property
    def parameters(self) -> dict[str, float]:
        """The value of each fitted parameter."""
        self._fitted()
        return {row["parameter"]: row["value"] for row in self.details.get("parameters", [])}

    def to_pandas(self) -> Any:
        """Returns the columns as a pandas DataFrame."""
        return _pandas().DataFrame(dict(self))

    def __repr__(self) -> str:
        columns = self._shown()
        widths = {name: max(map(len, [name, *cells])) + 2 for name, cells in columns.items()}
        ends = np.cumsum(list(widths.values()))
        names = [name for name, end in zip(columns, ends) if end <= max(_LINE_WIDTH, ends[0])]
        rows = zip(*([name, *columns[name]] for name in names))
        lines = ["".join(cell.rjust(widths[n]) for n, cell in zip(names, row)) for row in rows]
        hidden = [name for name in columns if name not in names]
        more = f"; also {', '.join(hidden[:20])}" + ", ..." * (len(hidden) > 20) if hidden else ""
        return "\n".join([*lines, f"[{self._size()}{more}]", *_warnings(self.details)])

    def _repr_html_(self) -> str:
        columns = self._shown()
        head = _html_row("th", list(columns))
        body = "".join(_html_row("td", row) for row in zip(*columns.values()))
        below = [self._size(), *_warnings(self.details)]
        return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>" + "".join(
            f"<p>{html.escape(line)}</p>" for line in below
        )

    def _fitted(self) -> Any:
        if "fitted_model" not in self.details:
            raise AttributeError("only the result of a fit, with no sweep, has a fitted model")
        return self.details["fitted_model"]

    def _size(self) -> str:
        rows = max(map(len, self.values()), default=0)
        return f"{rows} row{'s' * (rows != 1)}"

    def _shown(self) -> dict[str, list[str]]:
        return {
            str(name): [*map(_cell, cells[:_END_ROWS]), "...", *map(_cell, cells[-_END_ROWS:])]
            if len(cells) > 4 * _END_ROWS + 1
            else [*map(_cell, cells)]
            for name, cells in self.items()
        }


class Paths(np.ndarray[Any, np.dtype[np.float64]]):
    """An array of shape (paths, points, columns). A sweep adds a first axis.

    `columns` names the last axis, so `paths["x"]` is `paths[..., 1]`. `details` is as for a Result.
    Slices, and whatever is computed from it, are plain arrays.
    """

    columns: tuple[str, ...] = ()
    details: dict[str, Any]

    def to_pandas(self) -> Any:
        """Returns a pandas DataFrame with a row for each point, as the command's CSV has."""
        plain = np.asarray(self)
        indices = np.indices(plain.shape[:-1], sparse=True)
        table = {"path": np.broadcast_to(indices[-2], plain.shape[:-1]).ravel()}
        table.update({name: self[name].ravel() for name in self.columns})
        for name, values in self.details["sweep"].items():
            table[name] = np.repeat(values, plain[0, ..., 0].size)
        return _pandas().DataFrame(table)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            if key not in self.columns:
                raise KeyError(f"{key!r} is none of the columns {', '.join(self.columns)}")
            key = (..., self.columns.index(key))
        return np.asarray(self)[key]

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        plain = np.asarray(array)
        return self if array is self else plain[()] if plain.ndim == 0 else plain

    def __reduce__(self) -> Any:
        return named, (np.asarray(self), vars(self))

    def __repr__(self) -> str:
        if not self.columns:
            return repr(np.asarray(self))
        summary = f"Paths of shape {self.shape}, holding {', '.join(self.columns)}"
        return "\n".join([summary, *_warnings(self.details)])

    def __str__(self) -> str:
        return repr(self) if self.columns else str(np.asarray(self))

    def _repr_html_(self) -> str | None:
        if not self.columns:
            return None
        first = np.asarray(self)[(0,) * (self.ndim - 2)]
        table = Result(dict(zip(self.columns, first.T)), self.details)._repr_html_()
        return f"<p>Paths of shape {self.shape}. The first is:</p>{table}"


def named(array: NDArray[np.float64], attributes: Mapping[str, Any]) -> Paths:
    paths = array.view(Paths)
    vars(paths).update(attributes)
    return paths


def column(cells: list[Any]) -> NDArray[Any]:
    truth = {"true": True, "false": False}
    cells = [np.nan if cell is None else truth.get(cell, cell) for cell in cells]
    kinds = {type(cell) for cell in cells}
    return np.array(cells, dtype=None if len(kinds) == 1 or kinds == {int, float} else object)


def _pandas() -> Any:
    try:
        return importlib.import_module("pandas")
    except ImportError as missing:
        raise VolterraError("to_pandas needs pandas: pip install pandas") from missing


def _warnings(details: Mapping[str, Any]) -> list[str]:
    return [f"warning: {text}" for text in details.get("warnings", [])]


def _cell(value: object) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else str(value)
    return text if len(text) <= 40 else text[:37] + "..."


def _html_row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"
