package dev.volterra.pricing;

import dev.volterra.internal.Words;
import dev.volterra.pricing.internal.montecarlo.Estimator;
import dev.volterra.pricing.internal.montecarlo.Search;
import dev.volterra.pricing.internal.montecarlo.Support;
import dev.volterra.pricing.internal.montecarlo.Target;
import dev.volterra.pricing.internal.montecarlo.Valuations;
import dev.volterra.studies.Bias;
import dev.volterra.studies.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers what is wrong with a study's prices, and says each kind of thing once. */
final class Findings {
  /** In standard errors: a bias that matters. */
  private static final double LARGE = 3;

  private record Thin(Price price, Support support) {}

  private record Biased(Price price, double size, String effect) {}

  private record Missed(Price price, double error, double work, boolean byBias) {}

  private final List<Thin> thin = new ArrayList<>();
  private final List<Biased> biased = new ArrayList<>();
  private final List<Missed> missed = new ArrayList<>();

  /** Prices by a message about them, in which %s stands for where they are. */
  private final Map<String, List<Price>> notes = new LinkedHashMap<>();

  private final Map<String, List<Price>> warnings = new LinkedHashMap<>();
  private Remarks remarks = Remarks.none();

  void add(Remarks ofRun) {
    remarks = remarks.and(ofRun);
  }

  void note(String text) {
    remarks = remarks.withNote(text);
  }

  /** The message has %s for the strike and maturity. */
  void note(Price price, String message) {
    notes.computeIfAbsent(message, key -> new ArrayList<>()).add(price);
  }

  void warn(Price price, String message) {
    warnings.computeIfAbsent(message, key -> new ArrayList<>()).add(price);
  }

  void thin(Price price, Support support) {
    thin.add(new Thin(price, support));
  }

  void lostMean(double maturity, double share) {
    remarks =
        remarks.withWarning(
            "the discounted asset's mean misses the spot by "
                + Words.rounded(100 * share, 2)
                + "% at maturity "
                + Words.rounded(maturity, 6)
                + ": it may not be a martingale, or its tail needs more paths."
                + " Calls are the most affected, and that mean is not used as a control variate");
  }

  /** Judges a bias that coarser grids have shown, in the units of the price. */
  void judge(Price price, Bias bias) {
    if (bias.outweighs(price.price())) {
      biased.add(new Biased(price, Math.abs(bias.estimate().value()), bias.effect()));
    }
  }

  /** Takes the remarks on one maturity. */
  void add(double maturity, Valuations valuations) {
    add(valuations.remarks());
    valuations.lostMean().ifPresent(share -> lostMean(maturity, share));
  }

  /** Judges a price on the user's own grid and paths. The unit turns the claim's value into it. */
  void judge(Price price, Valuations valuations, int claim, double unit) {
    if (valuations.isThin(claim)) {
      thin(price, valuations.supports().get(claim));
    }
    Estimator.Reading reading = valuations.readings().get(claim);
    reading.shown().ifPresent(bias -> judge(price, bias.times(unit)));
    reading
        .bias()
        .filter(bias -> reading.shown().isEmpty())
        .filter(
            bias ->
                Math.abs(bias.value())
                    > LARGE * (reading.value().standardError() + bias.standardError()))
        .map(bias -> unit * bias.value())
        .ifPresent(
            bias ->
                biased.add(
                    new Biased(
                        price,
                        Math.abs(bias),
                        "is "
                            + Words.rounded(Math.abs(bias), 2)
                            + (bias > 0 ? " too high" : " too low"))));
  }

  /** Judges a price that was to reach an accuracy. */
  void judge(Price price, Search search, int claim) {
    Valuations valuations = search.valuations();
    if (search.refutedOrder() && claim == 0) {
      note(
          "at maturity "
              + Words.rounded(price.maturity(), 6)
              + " the prices settle more slowly with the steps than theory says, so the grid was"
              + " refined further than extrapolation alone would need");
    }
    if (valuations.isThin(claim)) {
      thin(price, valuations.supports().get(claim));
    }
    if (!search.meetsAccuracy(claim)) {
      Estimator.Reading reading = valuations.readings().get(claim);
      missed.add(
          new Missed(
              price,
              valuations.isThin(claim) ? Double.NaN : search.error(claim),
              search.workFor(claim),
              reading.size().value() > reading.value().standardError()));
    }
  }

  /** All remarks. A price that few paths carry gets no further warning of that kind. */
  Remarks close(Target target) {
    Remarks all = remarks;
    for (Map.Entry<String, List<Price>> note : notes.entrySet()) {
      all = all.withNote(note.getKey().formatted(where(note.getValue())));
    }
    List<String> texts = new ArrayList<>();
    if (!missed.isEmpty()) {
      texts.add(ofMisses(target));
    }
    thin.sort(Comparator.comparingDouble(each -> each.support.effectivePaths()));
    List<Price> carriedByFew = thin.stream().map(Thin::price).toList();
    if (!thin.isEmpty()) {
      thin.get(0).support.warning("the price " + where(carriedByFew)).ifPresent(texts::add);
    }
    warnings.forEach(
        (message, prices) -> {
          List<Price> others =
              prices.stream().filter(price -> !carriedByFew.contains(price)).toList();
          if (!others.isEmpty()) {
            texts.add(message.formatted(where(others)));
          }
        });
    if (!biased.isEmpty()) {
      biased.sort(Comparator.comparingDouble(each -> -each.size));
      texts.add(
          "the discretisation bias outweighs the standard error "
              + where(biased.stream().map(Biased::price).toList())
              + ": that price "
              + biased.get(0).effect
              + "; use more steps, or ask for an accuracy");
    }
    for (String text : texts) {
      all = all.withWarning(text);
    }
    return all;
  }

  /** A line for each price and warning. */
  static String describe(List<? extends Price> prices, Remarks remarks) {
    return Stream.concat(
            prices.stream().map(Price::toString),
            remarks.warnings().stream().map(text -> "warning: " + text))
        .collect(Collectors.joining("\n"));
  }

  /** Speaks of the worst miss whose size is known. */
  private String ofMisses(Target target) {
    missed.sort(Comparator.comparingDouble(each -> -each.error));
    Missed worst = missed.get(0);
    String start =
        "the accuracy "
            + Words.number(target.accuracy())
            + " is missed "
            + where(missed.stream().map(Missed::price).toList());
    if (Double.isNaN(worst.error)) {
      return start
          + ": too few paths carry that price to tell its error; raise the limit on work"
          + " (--max-work), or leave out far strikes";
    }
    return start
        + ": the error there is about "
        + Words.rounded(worst.error, 2)
        + (worst.byBias ? ", mostly for want of steps" : ", mostly for want of paths")
        + "; ask for less accuracy"
        + (worst.work < Search.BEYOND_REACH
            ? ", or raise the limit on work (--max-work) to about "
                + String.format(Locale.ROOT, "%.0e", Math.max(worst.work, 2 * target.mostWork()))
                    .replaceFirst("[+]0?", "")
            : ", as no affordable work would reach it");
  }

  private static String where(List<Price> prices) {
    Price first = prices.get(0);
    return "at strike "
        + Words.rounded(first.strike(), 6)
        + " and maturity "
        + Words.rounded(first.maturity(), 6)
        + (prices.size() > 1 ? " (and " + (prices.size() - 1) + " more)" : "");
  }
}
