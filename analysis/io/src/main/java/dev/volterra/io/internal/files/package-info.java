/** The names and encodings of users' files, for every reader and writer. Not API. */
@NullMarked
package dev.volterra.io.internal.files;

import org.jspecify.annotations.NullMarked;
