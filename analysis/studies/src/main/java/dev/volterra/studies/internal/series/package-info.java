/** An equation fitted to an observed series, and the test of any such fit. Not API. */
@NullMarked
package dev.volterra.studies.internal.series;

import org.jspecify.annotations.NullMarked;
