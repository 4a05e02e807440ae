package dev.volterra.sde.internal.engine;

import dev.volterra.internal.Cancellation;
import dev.volterra.sde.Equation;
import dev.volterra.sde.StateFunction;
import dev.volterra.sde.TimeGrid;
import dev.volterra.sde.internal.formula.Body;
import dev.volterra.sde.internal.formula.BoundFunction;
import dev.volterra.sde.internal.formula.Breakpoints;
import dev.volterra.sde.internal.formula.Cuts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the pieces of each level of a plan in turn, from the finest on. */
final class PiecePlanner {
  private final List<Equation> components;
  private final Jumps jumps;
  private final List<KernelLevels> kernels;
  private final List<Boolean> volatilities;
  private final List<TimeGrid> grids;
  private final double[] times;
  private final boolean noisy;
  private final PieceNoise noise;
  private final List<PieceDesign> designs = new ArrayList<>();

  PiecePlanner(
      Equation equation,
      Jumps jumps,
      List<StateFunction> volatilities,
      List<KernelLevels> kernels,
      List<TimeGrid> grids,
      NoiseDesign ofCells) {
    components = equation.components();
    this.jumps = jumps;
    this.kernels = kernels;
    this.grids = grids;
    this.volatilities = volatilities.stream().map(each -> jumps.reach(each, 0)).toList();
    double horizon = grids.get(0).horizon();
    List<StateFunction> sources = new ArrayList<>();
    volatilities.forEach(each -> sources.addAll(jumps.sources(each, 0)));
    for (int index = 0; index < components.size(); index++) {
      sources.addAll(jumps.sources(components.get(index).diffusion(), index));
    }
    noisy = Breakpoints.jumps(sources, horizon).length > 0;
    for (int index = 0; index < components.size(); index++) {
      sources.addAll(jumps.sources(components.get(index).drift(), index));
    }
    times = Breakpoints.jumps(sources, horizon);
    Cuts finest = Cuts.ofFrozen(times, grids.get(0), 1);
    noise = new PieceNoise(equation, ofCells, kernels, this::cutsDiffusion, finest);
  }

  /** How the finest level's pieces are drawn. */
  PieceNoise noise() {
    return noise;
  }

  /** Plans the next level, whose coefficients are held for so many of its cells. */
  PieceDesign next(int hold) {
    Cuts cuts = Cuts.ofFrozen(times, grids.get(designs.size()), hold);
    List<PieceDesign.OfComponent> parts =
        IntStream.range(0, components.size()).mapToObj(index -> part(cuts, index, hold)).toList();
    designs.add(new PieceDesign(cuts, noisy, parts, volatilities));
    return designs.get(designs.size() - 1);
  }

  private PieceDesign.OfComponent part(Cuts cuts, int component, int hold) {
    int level = designs.size();
    KernelLevels kernel = kernels.get(component);
    Coarsening coarsening = kernel.coarsening(level);
    int normals =
        coarsening != null
            ? coarsening.normals()
            : level > 0 ? finer(component).normals() : kernel.normalsOfPiece();
    boolean drift = jumps.reach(components.get(component).drift(), component);
    return new PieceDesign.OfComponent(
        drift,
        cutsDiffusion(component),
        normals,
        IntStream.range(0, drift ? cuts.size() : 0)
            .mapToObj(index -> ofTime(cuts, index, component, coarsening))
            .toList(),
        rises(cuts, component, hold),
        jumps.gain(2 * component + Body.MEMORY));
  }

  /** A lone endpoint draws no residual for each cell, so it must take those of the pieces. */
  private boolean cutsDiffusion(int component) {
    KernelLevels kernel = kernels.get(component);
    return (noisy && kernel.normalsOfPiece() > kernel.normals())
        || jumps.reach(components.get(component).diffusion(), component);
  }

  private PieceDesign.OfComponent finer(int component) {
    return designs.get(designs.size() - 1).components().get(component);
  }

  private double[][] ofTime(Cuts cuts, int index, int component, @Nullable Coarsening coarsening) {
    int level = designs.size();
    double root = Math.sqrt(grids.get(level).step());
    if (cuts.pieces(index) == 1) {
      return new double[][] {{root}};
    }
    if (level == 0) {
      return noise.ofTime(cuts.cell(index), component, root);
    }
    if (coarsening == null) {
      return finer(component).ofTime().get(designs.get(level - 1).cuts().indexOf(cuts.cell(index)));
    }
    return coarsened(cuts, index, finer(component), coarsening);
  }

  /** Time goes through the same linear map as the noise does, as a batch of one path. */
  private double[][] coarsened(
      Cuts cuts, int index, PieceDesign.OfComponent finer, Coarsening coarsening) {
    TimeGrid fine = grids.get(designs.size() - 1);
    Cuts fineCuts = designs.get(designs.size() - 1).cuts();
    int ratio = fine.steps() / grids.get(designs.size()).steps();
    double[][][] sums = new double[cuts.pieces(index)][coarsening.normals()][1];
    double[][] rows = new double[finer.normals()][1];
    double[] scratch = new double[Coarsening.MOST_NORMALS];
    double[] whole = {Math.sqrt(fine.step())};
    for (int cell = ratio * cuts.cell(index); cell < ratio * (cuts.cell(index) + 1); cell++) {
      Cancellation.check(cell);
      int place = fineCuts.indexOf(cell);
      for (int piece = 0; piece < fineCuts.pieces(place); piece++) {
        double[] values = place < 0 ? whole : finer.ofTime().get(place)[piece];
        for (int normal = 0; normal < rows.length; normal++) {
          rows[normal][0] = normal < values.length ? values[normal] : 0;
        }
        double time = place < 0 ? (cell + 0.5) * fine.step() : fineCuts.middle(place, piece);
        coarsening.addPart(cell, rows, sums[cuts.pieceAt(index, time)], scratch, 1);
      }
    }
    return Arrays.stream(sums)
        .map(piece -> Arrays.stream(piece).mapToDouble(row -> row[0]).toArray())
        .toArray(double[][]::new);
  }

  private List<double[]> rises(Cuts cuts, int component, int hold) {
    if (jumps.gain(2 * component + Body.PROCESS) == 0) {
      return List.of();
    }
    StateFunction curve = components.get(component).initial().meanCurve();
    BoundFunction bound = new BoundFunction(curve, 0, 1);
    double[][] unread = new double[2][1];
    double[] value = new double[1];
    List<double[]> rises = new ArrayList<>();
    for (int index = 0; index < cuts.size(); index++) {
      double frozen = grids.get(designs.size()).time(cuts.cell(index) / hold * hold);
      bound.evaluate(frozen, unread, value, 1);
      double before = value[0];
      double[] ofCell = new double[cuts.pieces(index)];
      for (int piece = 0; piece < ofCell.length; piece++) {
        bound.evaluate(frozen, cuts.middle(index, piece), false, unread, value, 1);
        ofCell[piece] = value[0] - before;
      }
      rises.add(ofCell);
    }
    return List.copyOf(rises);
  }
}
