package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.sde.internal.random.Streams;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NormalGeneratorTest {
  private static final NormalGenerator GENERATOR = NormalGenerator.ziggurat();

  /** Users are promised that a seed keeps its normals, so these are recorded, not derived. */
  @Test
  void aSeedKeepsItsNormalsAcrossReleases() {
    assertThat(DoubleStream.generate(GENERATOR.normals(1, 3, 0)).limit(2).toArray())
        .containsExactly(-1.0513498216889068, 2.278395671378433);
  }

  @Test
  void neighbouringSeedsPathsAndStreamsAreDistinct() {
    Set<Double> firsts = new HashSet<>();
    for (int i = 0; i < 40 * 1000 * 4; i++) {
      firsts.add(GENERATOR.normals(i / 4000, i / 4 % 1000, i % 4).getAsDouble());
    }
    assertThat(firsts).hasSize(160_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 33, 128})
  void aBatchDrawsExactlyWhatTheLibraryDraws(int paths) {
    Streams batch = Streams.of(GENERATOR, -9, 1, 128);
    Streams plain = Streams.of(GENERATOR::normals, -9, 1, 128);
    batch.open(1L << 41, paths);
    plain.open(1L << 41, paths);
    double[][] fast = new double[20_000][paths];
    double[][] slow = new double[20_000][paths];
    for (int step = 0; step < fast.length; step++) {
      batch.draw(fast[step], paths);
      plain.draw(slow[step], paths);
    }
    assertThat(Arrays.deepEquals(fast, slow)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1"})
  void neighboursAreUncorrelatedStandardNormals(int seedGap, int pathGap, int streamGap) {
    int count = 200_000;
    double products = 0;
    double squares = 0;
    for (int path = 0; path < 2 * count; path += 2) {
      double one = GENERATOR.normals(5, path, 0).getAsDouble();
      products += one * GENERATOR.normals(5 + seedGap, path + pathGap, streamGap).getAsDouble();
      squares += one * one;
    }
    assertThat(products / count).isCloseTo(0, within(4 / Math.sqrt(count)));
    assertThat(squares / count).isCloseTo(1, within(4 * Math.sqrt(2.0 / count)));
  }
}
