package dev.volterra.io.internal.input;

import dev.volterra.pricing.OptionType;
import dev.volterra.pricing.calibration.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Every flag of every command. All but the {@link #isLocal local} ones are model-file keys too. */
public enum Flag {
  KERNEL(
      "K",
      "The kernel: a name such as fractional:hurst=0.1 ('volterra kernels' lists them), or a"
          + " formula in t such as 't^(-0.4)*exp(-t)'."),
  KERNEL_EXPONENT(
      "E", "The e with which a kernel's formula behaves like t^e near 0. Default: measured"),
  RHO("R", "Pair the kernel with this rate of forgetting instead of its own."),
  CENTRE("C", "Take the memory of X - C, so that a drift in y pulls X towards C. Default: 0"),
  DRIFT(
      "F",
      "The drift: a formula in t, the memory y and parameters. Reading x makes the equation"
          + " classical."),
  DIFFUSION("F", "The diffusion, likewise."),
  PARAM("NAME=VALUE", "A parameter for formulas and kernels. Repeatable."),
  CURVE(
      "NAME=FILE",
      "A curve for formulas to call, as in xi(t): a file of times and values, joined by lines. Also"
          + " NAME=step:FILE, NAME=linear(T:V,...) and NAME=step(T:V,...). Repeatable."),
  INITIAL(
      "V",
      "X at time 0: a number or, in a simulation, normal(m,s), lognormal(m,s) or uniform(a,b)."),
  HISTORY(
      "FILE",
      "Continue this observed series, in place of --initial; t = 0 is its last row. It is read as"
          + " any data file is, and - is standard input."),
  COMPONENT(
      "NAME.KEY=VALUE",
      "A key of a system's component, as in a.drift=1-y_b, or a.diffusion.b=0.2 on the motion b."
          + " Repeatable."),
  CORRELATIONS(
      "A.B=C", "The correlation of two of a system's motions, as in a.b=-0.6. Repeatable."),
  HORIZON("T", "The last time: a number, or a constant formula such as 7/365."),
  SCHEME(
      "NAME",
      "smart, projected, naive, milstein, tamed, ivi or a plugin's; converge and holder take"
          + " several."),
  STEPS(
      "N",
      "Time steps; converge and holder take a list, or a doubling range such as 16..1024. The"
          + " default, also called auto, is refined for a fast model."),
  PATHS("N", "The number of paths."),
  SEED("N", "The seed; with its index it determines a path."),
  TOLERANCE("E", "The share of the variance that the fast filters may get wrong."),
  SWEEP("NAME=V,V,...", "Repeat for each value of a parameter, in a column of that name."),
  ENDPOINT("", "Only the horizon, which is cheaper."),
  WITH(
      "w,s",
      "Add the Brownian path w, the price s of the asset that --volatility describes, or both."),
  EVERY("K", "Keep only every Kth point, and the last."),
  QUANTILES("P,P,...", "Levels of the quantile bands of X, or none."),
  NORM(
      "NAME",
      "endpoint, max (largest norm), sup (norm of the largest) or integral (over time); several may"
          + " be listed."),
  PROCESS(
      "x|y",
      "Measure the process, in converge also its memory, or both as x,y. In a system x_a is one"
          + " component, and x is all."),
  P("P", "The power of the norm over paths."),
  R("R", "The power of the integral over time."),
  INTERPOLATION("NAME", "Between grid points: none, continuous or stepwise."),
  FIT_LAST("N", "Fit the order on this many of the finest grids."),
  AGAINST("STEPS", "Compare each grid with this much finer one, instead of the next."),
  AGAINST_SCHEME("NAME", "The scheme on that finer grid, if it is another."),
  TIME_REGULARITY("G", "The coefficients' Holder exponent in time, which caps the expected order."),
  EXPONENT("H,H,...", "The exponents to divide by. Default: the kernel's H"),
  SERIES("FILE", "The observed series to fit, as any data file; - is standard input."),
  COLUMN("NAME|N", "The column of values, by name or counted from 1."),
  TIME("NAME|N", "The column of times or dates, or none. Default: found by its values or its name"),
  DT("H", "The spacing of the rows, in place of numeric times. Default: 1"),
  DECIMAL("point|comma", "The decimal mark, where the file leaves it open."),
  WHERE(
      "COLUMN=VALUE",
      "Read only the rows with this value, as in symbol=SPX. Join several conditions with commas."),
  SHEET(
      "NAME|N",
      "The sheet of a workbook, the file in a zip archive or the list in JSON, by name or from 1."),
  MISSING(
      "drop|interpolate|refuse",
      "What to do with missing values. Default: drop them, unless numeric times become uneven"),
  MISSING_CODE("V,V,...", "Numbers or words that stand for a missing value, such as -99.99."),
  LOG("", "Take the logarithm of the values."),
  METHOD("NAME", "For hurst: moments or whittle. For price: auto, fourier or monte-carlo."),
  NOISE("", "With --method whittle, estimate measurement noise too."),
  AVERAGES(
      "",
      "With --method whittle, take each value as a mean over its row, as a realised variance is."),
  LAGS("N", "Use lags from 1 to this."),
  Q("Q,Q,...", "The powers of the increments."),
  TO("memory|process", "The direction."),
  OF(
      "F",
      "The formula whose expectation, or for converge whose weak error, is wanted: in x and y at"
          + " the horizon, at a time as in x(0.5), and in average(F), highest(F), lowest(F) and"
          + " sum(F) along the path."),
  DATES(
      "N",
      "Take average, highest, lowest and sum over this many even dates, the last at the end."
          + " Default: over all of time"),
  RMSE("E", "Run multilevel Monte Carlo to this root-mean-square error, choosing steps and paths."),
  COARSEST("N", "The steps of the coarsest multilevel grid. Default: 8, or more for a fast model"),
  ACCURACY(
      "E",
      "The root-mean-square error to reach in each implied volatility, choosing the method, steps"
          + " and paths. Default: 0.0005, unless --steps, --paths or --scheme is given; for the VIX"
          + " 0.005; for calibrate 0.001, over all quotes"),
  MAX_WORK(
      "N",
      "The most steps, over all paths, to spend on --rmse or --accuracy. Default: 5e10, or for"
          + " price 2e9 and more for a fine accuracy"),
  VOLATILITY("F", "The asset's volatility: a formula in t, x and y."),
  CORRELATION("C", "The correlation of the asset's noise with the process's."),
  SPOT("S", "The asset's price today."),
  RATE(
      "R", "The interest rate, continuously compounded; a formula in t is the instantaneous rate."),
  DIVIDEND("Q", "The dividend yield, likewise."),
  STRIKES("K,K,...", "The strikes."),
  LOG_STRIKES("K,K,...", "The strikes as log(strike / forward)."),
  MATURITIES("T,T,...", "The maturities; the steps span the longest. Default: the horizon"),
  TYPE(OptionType.class, "The kind of option."),
  PAYOFF(
      "F",
      "Price this formula in the asset s, strike, x and y in place of a call. It may read the path,"
          + " as in 'max(average(s) - strike, 0)'; highest, lowest and sum work alike, and s(0.5)"
          + " is a fixing."),
  UNDERLYING(
      "asset|vix",
      "What the options are on. The VIX's strikes and prices are fractions, so 0.2 is 20 points."
          + " Default: asset"),
  VIX_WINDOW("T", "The years over which the VIX averages the variance. Default: 30/365"),
  GREEKS(
      "NAME,...",
      "Derivatives of each price: delta, gamma, rate, maturity, or the name of any parameter."),
  QUOTES("FILE", "A table of option quotes; - is standard input."),
  VIX_QUOTES("FILE", "A table of options on the VIX, to fit as well. It is read as --quotes is."),
  QUOTE_COLUMNS(
      "ROLE=NAME,...",
      "The columns whose names are not usual ones, as in maturity=Tau,bid=B,ask=A."),
  QUOTE_UNIT(
      "fraction|percent|price",
      "What the quotes are: volatilities such as 0.2 or such as 20, or prices."),
  VALUATION_DATE("DATE", "The day of the quotes, such as 2023-02-15, if their expiries are dates."),
  FIT("NAME,...", "The parameters to fit. Each starts from its value in the model."),
  FIT_CURVE("NAME", "Also fit a curve of forward variance, which formulas call as in xi(t)."),
  BOUNDS(
      "NAME=A..B,...",
      "Bounds on fitted parameters, as in H=0.05..0.3,nu=0.. Default: the model's own"),
  MATURITY_RANGE("A..B", "Fit only the maturities from A to B years, such as 0.02..2."),
  MONEYNESS_RANGE(
      "A..B",
      "Fit only the log-strikes from A to B times sigma*sqrt(T) at the money, such as -3..1.5."),
  WEIGHTS(
      Weights.class,
      "How a miss in volatility counts: alike at every quote, in units of its spread, or as a"
          + " price. Default: equal"),
  VIX_STRIKE_RANGE(
      "A..B", "Fit only the VIX strikes from A to B times the future. Default: 0.9..2"),
  VIX_WEIGHT(
      "W",
      "What a point of RMSE in the VIX's volatilities counts beside one in the asset's. Default:"
          + " 0.1"),
  FUTURES_WEIGHT("W", "The same for a point in the VIX's futures. Default: 0.5"),
  SAVE("MODEL.toml", "Write the fitted model, as one file that the other commands take."),
  NO_BIAS(
      "",
      "Skip the other grids, or for fit the simulations, that estimate the discretisation bias."),
  THREADS("N", "Threads to use; results do not depend on it. Default: all cores"),
  PLUGINS("PATH", "A jar, or a folder of jars, with kernels or schemes. Repeatable."),
  FORMAT(Format.class, "The format of the result. Default: by the ending of --out, or else table"),
  OUT("FILE", "Write the result here, once it is whole; simulate and transform also take .npy."),
  REPORT("FILE.html", "Also write a report with charts, as one file that works offline.");

  /** The flags that describe the asset. */
  public static final List<Flag> ASSET = List.of(VOLATILITY, CORRELATION, SPOT, RATE, DIVIDEND);

  /** The flags that name a file to read. */
  public static final List<Flag> DATA = List.of(HISTORY, SERIES, QUOTES, VIX_QUOTES);

  private final String label;
  private final String help;

  Flag(String label, String help) {
    this.label = label;
    this.help = help;
  }

  /** For a flag whose values are an enum's constants. */
  Flag(Class<? extends Enum<?>> choices, String help) {
    this(String.join("|", Settings.spellings(choices)), help);
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String option() {
    return "--" + key();
  }

  public String label() {
    return label;
  }

  /** The label's literal words; one with a capital, as in NAME|N, is a placeholder. */
  public List<String> choices() {
    return Arrays.stream(label.split("\\|", -1)).filter(word -> word.matches("[a-z]+")).toList();
  }

  /** The one of the {@link #choices} that the text names. */
  public String toChoice(String text) {
    return Settings.toChoice(text, choices());
  }

  public String help() {
    return help;
  }

  public boolean isSwitch() {
    return label.isEmpty();
  }

  public boolean isRepeatable() {
    return this == PARAM
        || this == CURVE
        || this == COMPONENT
        || this == CORRELATIONS
        || this == PLUGINS;
  }

  /** A model file is data: it may not load code, or choose which file is read or overwritten. */
  public boolean isLocal() {
    return DATA.contains(this) || this == SAVE || this == PLUGINS || this == OUT || this == REPORT;
  }

  /** Whether it is part of the equation rather than of the study. */
  public boolean isModel() {
    return compareTo(HORIZON) <= 0;
  }
}
