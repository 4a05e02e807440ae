"""Volterra's commands as functions. The manual's page is docs/reference/python.md.

Keyword arguments are the flags, with _ for -. All calls share one JVM, which the first one starts.
"""

from ._calls import run
from ._commands import (
    calibrate,
    converge,
    expect,
    fit,
    holder,
    hurst,
    kernels,
    kernels_check,
    moments,
    price,
    simulate,
    transform,
)
from ._errors import InvalidInputError, VolterraError, VolterraWarning
from ._launch import jar
from ._results import Paths, Result

__version__ = "1.2.0"

__all__ = [
    "InvalidInputError",
    "Paths",
    "Result",
    "VolterraError",
    "VolterraWarning",
    "calibrate",
    "converge",
    "expect",
    "fit",
    "holder",
    "hurst",
    "jar",
    "kernels",
    "kernels_check",
    "moments",
    "price",
    "run",
    "simulate",
    "transform",
]

# Tracebacks and pickles then have the public names, which are the promised ones.
for _name in __all__:
    globals()[_name].__module__ = __name__
