/**
 * European options under Volterra Heston, by Fourier inversion. Start at {@link FourierPricer}. Not
 * API.
 */
@NullMarked
package dev.volterra.pricing.internal.fourier;

import org.jspecify.annotations.NullMarked;
