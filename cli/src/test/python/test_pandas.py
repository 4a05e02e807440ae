"""Series and tables from pandas."""

import importlib
from typing import Any

import numpy as np
import volterra
from numpy.testing import assert_allclose, assert_array_equal
from support import EXAMPLES, Case

pd: Any = importlib.import_module("pandas")

VALUES = [1.5, 2.25, 1.125, 4.0]
DAYS = pd.to_datetime(["2024-01-04", "2024-01-05", "2024-01-08", "2024-01-09"])


def read(data: Any, **flags: Any) -> volterra.Result:
    """With the constant kernel the transform shows the series as it was read."""
    return volterra.transform(data, kernel="constant", **flags)


class PandasTest(Case):
    def test_the_index_orders_the_rows(self) -> None:
        for index in (
            DAYS,
            DAYS.tz_localize("Europe/Paris"),
            DAYS.to_period("D"),
            DAYS - DAYS[0] + pd.to_timedelta([0, 0, -2, -2], "D"),
            DAYS.date,
            DAYS.strftime("%Y-%m-%d"),
            [0.5, 1.0, 1.5, 2.0],
            [2001, 2002, 2003, 2004],
            [1990, 1991, 1995, 2004],
            [20240104, 20240105, 20240108, 20240109],
            pd.Index([0, 1, 2, 3], name="t"),
        ):
            series = pd.Series(VALUES, index=index)
            for data in (series, series.iloc[::-1], series.to_frame().iloc[::-1]):
                with self.subTest(index=index, data=data):
                    assert_array_equal(read(data)["x"], VALUES)

    def test_a_history_is_continued_from_its_newest_value(self) -> None:
        past = pd.Series(VALUES, index=DAYS, name="close").iloc[::-1]
        future = volterra.simulate(kernel="constant", diffusion=0, history=past, steps=2)
        assert_allclose(future["x"], VALUES[-1])
        self.assertIn("--history -", future.details["reproduce"])

    def test_an_index_of_numbers_gives_the_scale(self) -> None:
        walk = np.random.default_rng(1).normal(size=2000).cumsum()
        in_years = volterra.hurst(pd.Series(walk, index=np.arange(2000) / 252), lags=5)
        assert_allclose(in_years["scale"], volterra.hurst(walk, lags=5, dt="1/252")["scale"])
        assert_array_equal(read(pd.Series(VALUES, index=range(10, 30, 5)))["t"], [10, 15, 20, 25])
        with self.assertRaisesRegex(volterra.InvalidInputError, "the series, line 4.*uneven"):
            read(pd.Series(VALUES, index=[0, 0.5, 2, 2.5]))

    def test_row_numbers_are_no_time(self) -> None:
        for index in ([0, 2, 3, 7], [3, 0, 2, 1], list("abcd")):
            assert_array_equal(read(pd.Series(VALUES, index=index))["x"], VALUES)
        turned = pd.Series(VALUES[::-1]).iloc[::-1]
        with self.assertWarnsRegex(volterra.VolterraWarning, "looks like row numbers"):
            assert_array_equal(read(turned)["x"], VALUES)
        assert_array_equal(read(turned, time="none")["x"], VALUES)

    def test_nullable_types_have_missing_values(self) -> None:
        for dtype in ("Float64", "Int64", "object"):
            series = pd.Series([1, pd.NA, 2, 3], dtype=dtype)
            for data in (series, series.to_frame("v"), series.set_axis(DAYS)):
                assert_array_equal(read(data)["x"], [1, 2, 3])

    def test_columns_keep_their_names_and_numbers(self) -> None:
        frame = pd.DataFrame({"open": 1.0, "close": VALUES, "name": "# a"}, index=DAYS)
        for column in ("close", 2):
            assert_array_equal(read(frame.iloc[::-1], column=column)["x"], VALUES)
        long = pd.concat({"A": frame, "B": frame.assign(close=0.0)}, names=["symbol", "date"])
        assert_array_equal(read(long, column="close", where={"symbol": "A"})["x"], VALUES)

    def test_quotes_may_stand_in_the_index(self) -> None:
        quotes = pd.read_csv(EXAMPLES / "synthetic-quotes.csv", comment="#")
        indexed = quotes.set_index(list(quotes.columns[:2])).convert_dtypes()
        fit = volterra.calibrate(EXAMPLES / "calibrate-heston.toml", quotes=indexed)
        assert_allclose(fit.parameters["H"], 0.1, atol=0.002)

    def test_results_become_frames_like_the_csv(self) -> None:
        flags: dict[str, Any] = dict(kernel="fractional:hurst=H", sweep={"H": [0.1, 0.3]}, steps=4)
        out = self.folder / "paths.csv"
        volterra.run("simulate", paths=3, with_="w", out=out, **flags)
        frame = volterra.simulate(paths=3, with_="w", **flags).to_pandas()
        pd.testing.assert_frame_equal(frame, pd.read_csv(out), check_dtype=False)
        self.assertIn("fractional", list(volterra.kernels().to_pandas()["name"]))
