package dev.volterra.sde.internal.random;

/** One step of xoroshiro128++ in each lane. */
public final class Xoroshiro implements ZigguratStreams.Stepping {
  @Override
  public void advance(long[] firsts, long[] seconds, long[] words, int count) {
    for (int lane = 0; lane < count; lane++) {
      long first = firsts[lane];
      long second = seconds[lane];
      words[lane] = word(first, second);
      firsts[lane] = nextFirst(first, second);
      seconds[lane] = nextSecond(first, second);
    }
  }

  static long word(long first, long second) {
    return Long.rotateLeft(first + second, 17) + first;
  }

  static long nextFirst(long first, long second) {
    return Long.rotateLeft(first, 49) ^ (first ^ second) ^ ((first ^ second) << 21);
  }

  static long nextSecond(long first, long second) {
    return Long.rotateLeft(first ^ second, 28);
  }
}
