package dev.volterra.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volterra.sde.internal.random.Streams;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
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

  /** The hash is that of release 1.0.0. So many draws reach the ziggurat's edges and its tail. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMillionNormalsAreThoseOfTheFirstRelease(boolean batched) throws NoSuchAlgorithmException {
    int paths = 250;
    double[][] rows = new double[1000][paths];
    ByteBuffer bytes = ByteBuffer.allocate(1_000_000 * Double.BYTES);
    for (int stream = 0; stream < 4; stream++) {
      // Only the default generator itself is drawn as a batch.
      Streams streams = Streams.of(batched ? GENERATOR : GENERATOR::normals, 1, stream, paths);
      streams.open(0, paths);
      for (double[] row : rows) {
        streams.draw(row, paths);
      }
      for (int path = 0; path < paths; path++) {
        for (double[] row : rows) {
          bytes.putDouble(row[path]);
        }
      }
    }
    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array())))
        .isEqualTo("5dafe9b2e22cd6ed4060723fc86c772805c4fc20f70070d22eb2f455cf06f421");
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

  @Test
  void aPathHasAnyNumberOfStreams() {
    Set<Double> firsts = new HashSet<>();
    double[] row = new double[50];
    for (int stream = 0; stream < 600; stream++) {
      Streams streams = Streams.of(GENERATOR, 1, stream, row.length);
      streams.open(0, row.length);
      streams.draw(row, row.length);
      assertThat(row[7]).isEqualTo(GENERATOR.normals(1, 7, stream).getAsDouble());
      Arrays.stream(row).forEach(firsts::add);
    }
    assertThat(firsts).hasSize(600 * row.length);
  }

  @Test
  void anotherGeneratorIsAskedForItsEightStreamsOnly() {
    Streams streams = Streams.of((seed, path, stream) -> () -> stream, 1, 8 * 40 + 3, 1);
    double[] row = new double[1];
    streams.open(0, 1);
    streams.draw(row, 1);
    assertThat(row).containsExactly(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void uniformsFillTheUnitIntervalEvenly(boolean batched) {
    double[] row = new double[40_000];
    Streams streams = Streams.of(batched ? GENERATOR : GENERATOR::normals, 1, 4, row.length);
    streams.open(0, row.length);
    streams.drawUniform(row, row.length);
    for (double level : new double[] {0, 0.01, 0.3, 0.5, 0.9, 1}) {
      assertThat((double) Arrays.stream(row).filter(value -> value <= level).count())
          .isCloseTo(level * row.length, within(4 * Math.sqrt(row.length * level * (1 - level))));
    }
  }
}
