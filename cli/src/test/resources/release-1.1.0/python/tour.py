"""Calls each kind of function of release 1.1.0, and prints one number for each."""

from pathlib import Path

import numpy as np
import volterra

MODELS = Path(__file__).resolve().parent.parent / "models"
model = dict(
    kernel="t^(H - 0.5)*exp(-t)", param={"H": 0.1}, drift="2 - 1.2*y", scheme="projected", steps=200
)
paths = volterra.simulate(**model, paths=3)
law = volterra.moments(model, paths=500, quantiles=[0.05, 0.95])
fit = volterra.calibrate(MODELS / "calibrate-heston.toml", quotes=MODELS / "synthetic-quotes.csv")
numbers = {
    "path": paths[2, -1, 1],
    "mean": law["mean_x"][-1],
    "hurst": volterra.hurst(np.exp(paths[0, :, 1]), log=True, lags=5)["hurst"][0],
    "memory": volterra.transform(paths[0, :, 1], kernel="fractional:hurst=0.1")["y"][-1],
    "expect": volterra.expect(model, of="x^2", paths=500, no_bias=True)["value"][0],
    "price": volterra.price(MODELS / "saved-fit.toml", maturities=[0.5])["implied_vol"][0],
    "fit": fit["value"][1],
    "seed": float(law.details["settings"]["seed"]),
    "lines": len(volterra.run("simulate", **model, format="csv").splitlines()),
}
print("name,value")
for name, number in numbers.items():
    print(f"{name},{float(number)!r}")
