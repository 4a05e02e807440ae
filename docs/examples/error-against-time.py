"""Draws each scheme's endpoint error against the time that one of its paths takes."""

import time
from pathlib import Path

import matplotlib.pyplot as plt  # type: ignore[import]
import volterra

MODEL = Path(__file__).with_name("rough.toml")
STEPS = 1024
PATHS = 100_000


def seconds_per_step(scheme: str) -> float:
    """The best of several runs, as the first ones also pay for Java's compiler."""
    times = []
    for _ in range(5):
        start = time.perf_counter()
        volterra.moments(
            MODEL,
            scheme=scheme,
            steps=STEPS,
            paths=PATHS,
            endpoint=True,
            quantiles="none",
            no_bias=True,
            threads=1,
        )
        times.append(time.perf_counter() - start)
    return min(times) / STEPS / PATHS


plt.rcParams["svg.fonttype"] = "none"
plt.figure(figsize=(7, 4), layout="constrained")
for name in ("smart", "projected", "naive", "milstein"):
    study = volterra.converge(MODEL, scheme=name, paths=30_000)
    plt.loglog(1e6 * seconds_per_step(name) * study["steps"], study["error"], "o-", label=name)
plt.xlabel("microseconds for one path, on one core")
plt.ylabel("strong error at the endpoint")
plt.legend()
plt.savefig("error-against-time.svg")
