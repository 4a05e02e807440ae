package dev.volterra.sde.internal.random;

import dev.volterra.sde.NormalGenerator;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The default generator: McFarland's ziggurat (arXiv:1403.6870) on the xoroshiro128++ of Blackman
 * and Vigna (arXiv:1805.01407). Distinct (seed, path, stream) give distinct, well-mixed states.
 */
public enum Ziggurat implements NormalGenerator {
  GENERATOR;

  static final int STREAMS = 8;

  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  @Override
  public DoubleSupplier normals(long seed, long path, int stream) {
    long folded = seedOf(seed, stream);
    long second = secondWord(folded, path, stream % STREAMS);
    return ZigguratSampler.NormalizedGaussian.of(
            new XoRoShiRo128PlusPlus(firstWord(folded, second), second))
        ::sample;
  }

  /** A seed has eight streams for each path. Each further eight are those of a derived seed. */
  static long seedOf(long seed, int stream) {
    return stream < STREAMS ? seed : mix(mix(seed) + GOLDEN * (stream / STREAMS));
  }

  // The two words are a Feistel network, so the state determines its arguments.
  static long secondWord(long seed, long path, int stream) {
    return mix(mix(seed + GOLDEN) + GOLDEN * ((path << 3) | stream));
  }

  static long firstWord(long seed, long secondWord) {
    return mix(seed + GOLDEN) + mix(secondWord + GOLDEN);
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  @Override
  public String toString() {
    return "the default generator";
  }
}
