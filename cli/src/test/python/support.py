"""What the tests share."""

import tempfile
import unittest
import warnings
from pathlib import Path

import volterra

DOCS = Path(__file__).resolve().parents[4] / "docs"
EXAMPLES = DOCS / "examples"
ROUGH = "fractional:hurst=0.2"


class Case(unittest.TestCase):
    """Has an empty folder, and fails on a warning that is not expected."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        warnings.simplefilter("error", volterra.VolterraWarning)
