"""Finds the jar, and says how to start Java on it."""

from __future__ import annotations

import os
from pathlib import Path
from typing import NamedTuple

from ._errors import VolterraError

_HERE = Path(__file__).resolve().parent

# The wheel has bin and lib within the package. The archive and a checkout have them further up.
_ROOTS = [_HERE, _HERE.parent.parent]
_JARS = [*(root / "lib/volterra.jar" for root in _ROOTS), _HERE / "../../../../target/volterra.jar"]

_JAVA_VARIABLES = ("JAVA_HOME", "JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "CLASSPATH")


def jar() -> Path:
    """Returns the jar that VOLTERRA_JAR names, or else that of this installation."""
    named = os.environ.get("VOLTERRA_JAR")
    for place in [Path(named)] if named else _JARS:
        if place.is_file():
            return place.resolve()
    raise VolterraError(
        f"{named or 'volterra.jar'} was not found; set VOLTERRA_JAR to its path,"
        " or in a checkout run ./volterra once to build it"
    )


class Launch(NamedTuple):
    """All that decides which JVM runs. When it changes, calls need another one."""

    jar: Path
    built: int
    variables: tuple[str, ...]

    @staticmethod
    def current() -> Launch:
        found = jar()
        variables = tuple(os.environ.get(name, "") for name in _JAVA_VARIABLES)
        return Launch(found, found.stat().st_mtime_ns, variables)

    def line(self) -> list[str]:
        """The launcher, which replaces itself by Java. Without one, it is Java itself."""
        for root in [*_ROOTS, self.jar.parent.parent]:
            if os.name == "posix" and (root / "bin/volterra").is_file():
                return ["/bin/sh", str(root / "bin/volterra")]
        home = os.environ.get("JAVA_HOME")
        return [
            str(Path(home, "bin", "java")) if home else "java",
            # This lets a long run add the Vector API with no warning.
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            *os.environ.get("JAVA_OPTS", "").split(),
            "-cp",
            os.pathsep.join(filter(None, (str(self.jar), os.environ.get("CLASSPATH")))),
            "dev.volterra.cli.Main",
        ]

    def environment(self) -> dict[str, str]:
        variables = {**os.environ, "VOLTERRA_JAR": str(self.jar), "VOLTERRA_NO_NEW_ARCHIVE": "1"}
        # In the plain C locale Java 17 cannot name files with Greek letters. The launcher sees to
        # that too, but there may be none.
        locale = next(filter(None, map(variables.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "C")
        if locale in ("C", "POSIX"):
            variables["LC_ALL"] = "C.UTF-8"
        return variables
