package dev.precut.solver.dynamics.expression;

/**
 * An enclosure of a state's rate over a box of states and inputs. Either end may be infinite;
 * neither is NaN.
 */
public record RateRange(double min, double max) {}
