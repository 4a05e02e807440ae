"""One function for each command. PythonSignaturesTest writes this file from the flags."""

from __future__ import annotations

from . import _calls
from ._help import command
from ._results import Paths, Result
from ._types import Data, File, Model, Pairs, Switch, Value, Values


@command
def simulate(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    endpoint: Switch = None,
    every: Value = None,
    with_: Values = None,
    volatility: Value = None,
    correlation: Value = None,
    spot: Value = None,
    rate: Value = None,
    dividend: Value = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    history: Data = None,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    missing_code: Values = None,
    log: Switch = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Paths:
    """Write paths of the process x and its memory y."""
    return _calls.paths("simulate", locals())


@command
def moments(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    endpoint: Switch = None,
    quantiles: Values = None,
    no_bias: Switch = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    history: Data = None,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    missing_code: Values = None,
    log: Switch = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Estimate means, variances and quantile bands over time."""
    return _calls.table("moments", locals())


@command
def converge(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    norm: Values = None,
    process: Values = None,
    p: Value = None,
    r: Value = None,
    interpolation: Value = None,
    fit_last: Value = None,
    against: Value = None,
    against_scheme: Value = None,
    time_regularity: Value = None,
    of: Value = None,
    dates: Value = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Measure the strong or weak error on coupled grids, and fit its order."""
    return _calls.table("converge", locals())


@command
def holder(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    exponent: Values = None,
    process: Values = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Test the roughness: the last increment's mean square over h^(2 exponent)."""
    return _calls.table("holder", locals())


@command
def hurst(
    series: Data,
    /,
    *,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    decimal: Value = None,
    missing_code: Values = None,
    log: Switch = None,
    method: Value = None,
    noise: Switch = None,
    lags: Value = None,
    q: Values = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Estimate the Hurst exponent of a series, from its moments or its spectrum."""
    return _calls.table("hurst", locals())


@command
def transform(
    series: Data,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    to: Value = None,
    initial: Value = None,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    decimal: Value = None,
    missing_code: Values = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Turn a series into its memory, or a memory back into its process."""
    return _calls.one_path("transform", locals())


@command
def expect(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    of: Value = None,
    dates: Value = None,
    no_bias: Switch = None,
    rmse: Value = None,
    coarsest: Value = None,
    max_work: Value = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    history: Data = None,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    missing_code: Values = None,
    log: Switch = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Estimate the expectation of a formula of the path, with its bias."""
    return _calls.table("expect", locals())


@command
def price(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    volatility: Value = None,
    correlation: Value = None,
    spot: Value = None,
    rate: Value = None,
    dividend: Value = None,
    strikes: Values = None,
    log_strikes: Values = None,
    maturities: Values = None,
    type: Value = None,
    payoff: Value = None,
    dates: Value = None,
    underlying: Value = None,
    vix_window: Value = None,
    greeks: Values = None,
    accuracy: Value = None,
    method: Value = None,
    max_work: Value = None,
    no_bias: Switch = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    history: Data = None,
    column: Value = None,
    time: Value = None,
    dt: Value = None,
    missing: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    missing_code: Values = None,
    log: Switch = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Price options on an asset whose volatility is driven by the process."""
    return _calls.table("price", locals())


@command
def calibrate(
    model: Model = None,
    /,
    *,
    kernel: Value = None,
    kernel_exponent: Value = None,
    rho: Value = None,
    drift: Value = None,
    diffusion: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    initial: Value = None,
    component: Pairs = None,
    correlations: Pairs = None,
    horizon: Value = None,
    volatility: Value = None,
    correlation: Value = None,
    spot: Value = None,
    rate: Value = None,
    dividend: Value = None,
    quotes: Data = None,
    quote_columns: Pairs = None,
    quote_unit: Value = None,
    valuation_date: Value = None,
    type: Value = None,
    where: Pairs = None,
    sheet: Value = None,
    missing_code: Values = None,
    fit: Values = None,
    fit_curve: Value = None,
    bounds: Pairs = None,
    maturity_range: Values = None,
    moneyness_range: Values = None,
    weights: Value = None,
    vix_quotes: Data = None,
    vix_window: Value = None,
    vix_strike_range: Values = None,
    vix_weight: Value = None,
    futures_weight: Value = None,
    accuracy: Value = None,
    save: File = None,
    scheme: Values = None,
    steps: Values = None,
    paths: Value = None,
    seed: Value = None,
    tolerance: Value = None,
    sweep: Pairs = None,
    threads: Value = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Fit a model's parameters, and its forward variance, to option quotes."""
    return _calls.table("calibrate", locals())


@command
def kernels(
    *,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """List the kernels, or check one."""
    return _calls.table("kernels", locals())


@command
def kernels_check(
    kernel: Value,
    /,
    *,
    kernel_exponent: Value = None,
    rho: Value = None,
    param: Pairs = None,
    curve: Pairs = None,
    decimal: Value = None,
    horizon: Value = None,
    steps: Values = None,
    tolerance: Value = None,
    plugins: Values = None,
    report: File = None,
    debug: Switch = None,
) -> Result:
    """Check a kernel: its co-kernel, the paper's hypotheses, and the fast filters."""
    return _calls.table("kernels check", locals())
