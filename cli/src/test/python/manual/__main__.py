"""Checks the manual, or with --write brings its outputs and pictures up to date."""

import argparse
import sys
from pathlib import Path

from . import checks
from .pages import Page
from .review import review

ROOT = Path(__file__).resolve().parents[5]


def main() -> int:
    parser = argparse.ArgumentParser(prog=".ci/manual", description=__doc__)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("pages", nargs="*", type=Path, help="by default, all")
    asked = parser.parse_args()
    paths = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    complaints = []
    for path in [each.resolve() for each in asked.pages] or paths:
        found = review(path, ROOT, asked.write)
        print("FAILED:" if found else "ok:", path.relative_to(ROOT), flush=True)
        complaints += [f"{path.relative_to(ROOT)}: {each}" for each in found]
    complaints += checks.whole([Page(path) for path in paths], Page(ROOT / "docs" / "README.md"))
    for complaint in complaints:
        print(complaint, file=sys.stderr)
    return 1 if complaints else 0


sys.exit(main())
