package dev.volterra.studies.internal.sampling;

import java.io.Serializable;

/** Sums that can take in those of the next block. */
public interface Mergeable<A> extends Serializable {
  void merge(A next);
}
