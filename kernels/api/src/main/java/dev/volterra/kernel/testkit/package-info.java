/**
 * The contract that every kernel passes. A plugin's tests need JUnit Jupiter and AssertJ on their
 * own class path to inherit it.
 */
@NullMarked
package dev.volterra.kernel.testkit;

import org.jspecify.annotations.NullMarked;
