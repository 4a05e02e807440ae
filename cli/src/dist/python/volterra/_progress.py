"""One line that shows how a long call is getting on, on a terminal or in a notebook."""

import shutil
import sys
import time

_PATIENCE_SECONDS = 1


class Progress:
    def __init__(self, command: str) -> None:
        self._command = command
        self._started = time.monotonic()
        self._status = ""
        self._shown = ""

    def takes(self, text: str) -> bool:
        """Whether this piece of the standard error is a bar, or a step of a fit."""
        if not text.startswith(("\r", "fitting: ")):
            return False
        self._status = text.strip()
        return True

    def show(self) -> None:
        seconds = time.monotonic() - self._started
        if seconds >= _PATIENCE_SECONDS and _is_watched():
            line = f"{self._command}, {seconds:.0f} s  {self._status}"
            self._write(line[: shutil.get_terminal_size((100, 24)).columns - 1])

    def clear(self) -> None:
        self._write("")

    def _write(self, line: str) -> None:
        if line != self._shown:
            sys.stderr.write("\r" + line.ljust(len(self._shown)) + ("" if line else "\r"))
            sys.stderr.flush()
            self._shown = line


def _is_watched() -> bool:
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())
