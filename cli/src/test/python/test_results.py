"""Models that go in, and results that come out."""

import datetime
import inspect
import pickle
import re
import shlex
import subprocess
import sys
from typing import Any

import numpy as np
import volterra
from numpy.testing import assert_allclose, assert_array_equal
from support import EXAMPLES, ROUGH, Case


class ResultsTest(Case):
    def test_the_keywords_are_the_flags_of_the_help(self) -> None:
        for command in ("simulate", "hurst", "calibrate", "kernels check"):
            flags = set(re.findall(r"(?m)^ {6}--([\w-]+)", volterra.run(command, help=True)))
            function = getattr(volterra, command.replace(" ", "_"))
            keywords = {
                name.rstrip("_").replace("_", "-")
                for name, each in inspect.signature(function).parameters.items()
                if each.kind == each.KEYWORD_ONLY
            }
            self.assertEqual(keywords, flags - {"out", "format"})
        self.assertRegex(str(volterra.price.__doc__), r"spot : Value\n.*today. Default: 1")

    def test_a_fit_is_a_model_like_the_one_that_is_saved(self) -> None:
        saved = self.folder / "fit.toml"
        fit = volterra.calibrate(
            EXAMPLES / "calibrate-heston.toml",
            quotes=EXAMPLES / "synthetic-quotes.csv",
            bounds={"H": (0.05, None)},
            save=saved,
        )
        fit = pickle.loads(pickle.dumps(fit))
        assert_allclose(list(fit.parameters.values()), [0.1, 0.35, -0.7], atol=0.002)
        assert_array_equal(volterra.price(fit.model)["price"], volterra.price(saved)["price"])
        with self.assertRaisesRegex(volterra.VolterraWarning, "the fit started from"):
            volterra.simulate(fit.details["model"])
        self.assertFalse(hasattr(volterra.kernels(), "model"))

    def test_a_dictionary_takes_the_spellings_of_the_keywords(self) -> None:
        (self.folder / "c.csv").write_text("t,value\n0,1\n1,2\n")
        model: dict[str, Any] = dict(
            component={
                "a_1": {"kernel": "t^(H - 0.5)", "kernel_exponent": "H - 0.5", "drift": "xi(t)"},
                "b.kernel": "constant",
                "b": {"diffusion": {"a_1": 0.5, "b": "c(t)"}},
            },
            correlations={("a_1", "b"): np.float64(-0.5)},
            curve={"xi": (np.array([0.5, 1]), [1, 2], "step"), "c": self.folder / "c.csv"},
            sweep={"H": [0.2, 0.3]},
            param={"H": 0.1},
            with_=["w"],
            steps=np.int64(4),
            seed=2**62 + 1,
            horizon=None,
        )
        paths = volterra.simulate(model)
        assert_array_equal(paths, volterra.simulate(**model))
        self.assertEqual(paths.columns, ("t", "x_a_1", "y_a_1", "x_b", "y_b", "w_a_1", "w_b"))
        dated = {"kernel": ROUGH, "calibrate": {"valuation_date": datetime.date(2023, 2, 15)}}
        self.assertEqual(volterra.simulate(dated, steps=2).shape, (1, 3, 3))
        days = np.array(["2024-01-01", "2024-02-01"], dtype="datetime64[ns]")
        with self.assertRaisesRegex(TypeError, "expected a number"):
            volterra.simulate(kernel=ROUGH, drift="xi(t)", curve={"xi": (days, [1, 2])})

    def test_a_series_is_fitted_and_its_model_continues_it(self) -> None:
        past = 2 * volterra.simulate(kernel=ROUGH, horizon=400, steps=400, paths=1)["x"][0]
        model = {"kernel": ROUGH, "diffusion": "sigma", "param": {"sigma": 1}}
        fit = volterra.fit(model, series=past, fit="sigma")
        self.assertAlmostEqual(fit.parameters["sigma"], 2, delta=3 * fit["standard_error"][0])
        future = volterra.simulate(fit.model, history=past, steps=2, paths=1)
        self.assertEqual(future["x"][0, 0], past[-1])

    def test_two_tables_of_quotes_are_both_read(self) -> None:
        model = {"kernel": "constant", "volatility": "a*exp(0.5*x)", "accuracy": 0.005}
        true: dict[str, Any] = {"param": {"a": 0.2}, "maturities": 0.1}
        asset = volterra.price(model, **true)
        vix = volterra.price(model, underlying="vix", strikes=[0.2, 0.22], **true)
        fit = volterra.calibrate(model, param={"a": 0.3}, fit="a", quotes=asset, vix_quotes=vix)
        self.assertAlmostEqual(fit.parameters["a"], 0.2, delta=0.005)
        self.assertEqual(len(fit.details["vix_quotes"]), 2)

    def test_the_recorded_command_runs_on_the_same_data(self) -> None:
        times = np.linspace(0, 1, 1500)
        model = {"kernel": "constant", "drift": "xi(t)", "steps": 8}
        past = np.array([1.0, 3.0, 2.0])
        paths = volterra.simulate(model, curve={"xi": (times, times**2)}, history=past)
        line = [sys.executable, "-m", *shlex.split(paths.details["reproduce"]), "--format", "csv"]
        done = subprocess.run(line, input="1\n3\n2\n", capture_output=True, text=True, check=True)
        assert_array_equal(np.loadtxt(done.stdout.split()[1:], delimiter=",")[:, 1:], paths[0])

    def test_paths_know_their_columns_and_compute_as_plain_arrays(self) -> None:
        paths = pickle.loads(pickle.dumps(volterra.simulate(kernel=ROUGH, steps=100, paths=2)))
        assert_array_equal(paths["y"], np.asarray(paths)[..., 2])
        self.assertEqual(repr(paths), "Paths of shape (2, 101, 3), holding t, x, y")
        for derived in (paths[0], paths + 1, paths.mean(axis=0)):
            self.assertIs(type(derived), np.ndarray)
        self.assertIsInstance(paths.max(), float)
        self.assertEqual(paths.reshape(-1, 2).columns, ())
        self.assertRaisesRegex(KeyError, "t, x, y", lambda: paths["w"])

    def test_results_are_shown_briefly_and_their_text_stays_text(self) -> None:
        result = volterra.Result({"<b>": np.arange(1000) / 3}, {"warnings": ["<script>"]})
        self.assertEqual(len(repr(result).splitlines()), 14)
        self.assertIn("1000 rows", repr(result))
        self.assertIn("<th>&lt;b&gt;</th>", result._repr_html_())
        self.assertNotIn("<script>", result._repr_html_())
