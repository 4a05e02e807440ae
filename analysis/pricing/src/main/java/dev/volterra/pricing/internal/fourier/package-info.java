/** European options under Volterra Heston, by Fourier inversion. Start at {@link FourierPricer}. */
@NullMarked
package dev.volterra.pricing.internal.fourier;

import org.jspecify.annotations.NullMarked;
