"""The command line, for those who installed the wheel."""

import os
import subprocess
import sys

from ._launch import Launch


def main() -> None:
    launch = Launch.current()
    line = [*launch.line(), *sys.argv[1:]]
    if os.name == "posix":
        os.execvpe(line[0], line, launch.environment())
    sys.exit(subprocess.call(line, env=launch.environment()))


if __name__ == "__main__":
    main()
