/** What the studies share. Each has its own machinery in a package below. Not API. */
@NullMarked
package dev.volterra.studies.internal;

import org.jspecify.annotations.NullMarked;
