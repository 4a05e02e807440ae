/** Cuts runs into blocks, and folds them into mergeable sums. Not API. */
@NullMarked
package dev.volterra.studies.internal;

import org.jspecify.annotations.NullMarked;
