package dev.volterra.sde;

import java.io.Serializable;
import java.util.List;

/** What a system has beyond a single equation. */
record Coupling(
    List<String> names, List<Equation> components, List<String> motions, double[][] correlations)
    implements Serializable {}
