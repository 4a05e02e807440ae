"""What users wrote for a release still runs, and gives the results that the release gave."""

import contextlib
import io
import runpy
import warnings
from pathlib import Path

import volterra
from numpy.testing import assert_allclose
from support import Case

RELEASE = Path(__file__).resolve().parents[1] / "resources" / "release-1.1.0"
# The filters may get 1e-8 of a variance wrong, and so 1e-4 of a path, in either release.
FILTERS = 2e-4


def numbers(text: str) -> list[float]:
    return [float(line.split(",")[1]) for line in text.splitlines()[1:]]


class ReleaseTest(Case):
    def test_a_script_gives_its_stored_numbers(self) -> None:
        # Later releases warn of more, such as the bias of the scheme that keeps its numbers.
        warnings.simplefilter("ignore", volterra.VolterraWarning)
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            runpy.run_path(str(RELEASE / "python" / "tour.py"))
        stored = numbers((RELEASE / "results" / "python.csv").read_text())
        assert_allclose(numbers(printed.getvalue()), stored, rtol=FILTERS, atol=FILTERS)
