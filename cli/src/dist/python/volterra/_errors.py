"""What the module raises, and how it warns."""

import inspect
import os
import warnings


class VolterraError(RuntimeError):
    """The run failed, as when a state turns NaN."""


class InvalidInputError(VolterraError, ValueError):
    """The input was refused."""


class UnknownKeywordError(InvalidInputError, TypeError):
    """Python calls this mistake a TypeError, and the command line calls it bad input."""


class VolterraWarning(UserWarning):
    """A result may not be within its stated error."""


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame = frame.f_back
        level += 1
    warnings.warn(message, VolterraWarning, stacklevel=level)
