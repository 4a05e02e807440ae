"""The calls of the first releases."""

import math
import os
import re
from typing import Any
from unittest import mock

import numpy as np
import volterra
from numpy.testing import assert_allclose, assert_array_equal
from support import DOCS, ROUGH, Case


class VolterraTest(Case):
    def test_every_command_is_a_function(self) -> None:
        listed = volterra.run("", help=True).split("Commands:")[1].split("Example:")[0]
        commands = set(re.findall(r"(?m)^  (\w+)", listed))
        self.assertIn("simulate", commands)
        self.assertEqual(commands - set(dir(volterra)), {"completion"})

    def test_paths_are_those_of_the_command_line(self) -> None:
        model = DOCS / "examples" / "rough.toml"
        flags: dict[str, Any] = dict(
            steps=np.int64(4), paths=2, seed=2**62 + 1, sweep={"H": np.array([0.1, 0.3])}
        )
        paths = volterra.simulate(model, **flags)
        rows = np.loadtxt(
            volterra.run("simulate", model, format="csv", **flags).split()[1:], delimiter=","
        )
        self.assertEqual(paths.shape, (2, 2, 5, 3))
        assert_array_equal(paths.reshape(-1, 3), rows[:, 1:4])

    def test_a_series_passes_without_loss_as_an_array_or_a_table(self) -> None:
        series = np.random.default_rng(1).normal(size=50)
        memory = volterra.transform(series, kernel=ROUGH, dt=0.5)
        assert_array_equal(memory["x"], series)
        back = volterra.transform(memory, kernel=ROUGH, to="process", initial=series[0])
        assert_allclose(back["x"], series, atol=1e-10)
        assert_array_equal(back["t"], 0.5 * np.arange(50))

    def test_three_decimals_are_not_thousands(self) -> None:
        series = [1.234, 2.345, 3.456]
        assert_array_equal(volterra.transform({"a,b": series}, kernel=ROUGH)["x"], series)

    def test_a_dictionary_is_a_model_and_arrays_are_a_curve(self) -> None:
        model = {"kernel": "constant", "drift": "θ*xi(t)", "diffusion": 0, "param": {"θ": 3.0}}
        with mock.patch.dict(os.environ, LC_ALL="C"):
            paths = volterra.simulate(
                model, curve={"xi": ([0.4, 1], np.array([1, 2]), "step")}, param={"θ": 2}, steps=2
            )
        assert_allclose(paths[0, :, 1], [0, 1.2, 3.2])

    def test_prices_are_those_of_black_and_scholes(self) -> None:
        prices = volterra.price(
            kernel=ROUGH, volatility=0.2, log_strikes=np.array([-0.1, 0]), steps=4, paths=100
        )
        assert_allclose(prices["price"][1], math.erf(0.1 / math.sqrt(2)))
        assert_allclose(prices["implied_vol"], 0.2)
        self.assertEqual(list(prices["type"]), ["call", "call"])
        self.assertIn("--log-strikes", prices.details["reproduce"])

    def test_columns_have_their_types(self) -> None:
        check = volterra.kernels_check("-expm1(-t)/t^1.25")
        found = dict(zip(check["property"], check["value"]))
        self.assertEqual(found["hurst"], 0.25)
        self.assertIs(found["recursive"], True)
        with self.assertLogs("volterra", "INFO") as notes:
            law = volterra.moments(kernel=ROUGH, drift="cos(y)", endpoint=True, steps=64)
        self.assertTrue(np.isnan(law["exact_mean_x"]).all())
        self.assertIn("no closed form", notes.output[0])

    def test_a_warning_points_at_its_caller(self) -> None:
        with self.assertWarnsRegex(volterra.VolterraWarning, "'typo' is not used") as caught:
            volterra.simulate(kernel=ROUGH, steps=2, param={"typo": 1})
        self.assertEqual(caught.filename, __file__)

    def test_refusals_and_failures_are_exceptions(self) -> None:
        with self.assertRaisesRegex(volterra.InvalidInputError, "did you mean --steps"):
            volterra.moments(kernel=ROUGH, stepz=4)  # type: ignore[call-arg]
        with self.assertRaisesRegex(volterra.VolterraError, "NaN") as failed:
            volterra.simulate(kernel=ROUGH, drift="log(y - 1)")
        self.assertNotIsInstance(failed.exception, ValueError)
        with self.assertRaisesRegex(TypeError, "volterra.run"):
            volterra.moments(kernel=ROUGH, out="moments.csv")  # type: ignore[call-arg]
        with mock.patch.dict(os.environ, JAVA_HOME=str(self.folder)):
            self.assertRaisesRegex(volterra.VolterraError, "Java 17", volterra.kernels)

    def test_text_stays_text(self) -> None:
        trace = self.folder / "trace"
        for text in (f"$(touch {trace})", f"--out={trace}", f'1"\nout = "{trace}'):
            with self.assertRaisesRegex(volterra.InvalidInputError, "--drift: column"):
                volterra.simulate(kernel=ROUGH, drift=text)
            with self.assertRaisesRegex(volterra.InvalidInputError, "'drift': column"):
                volterra.simulate({"kernel": ROUGH, "drift": text})
        with self.assertRaisesRegex(volterra.InvalidInputError, "cannot read"):
            volterra.simulate(f"--out={trace}", kernel=ROUGH)
        self.assertFalse(trace.exists())
