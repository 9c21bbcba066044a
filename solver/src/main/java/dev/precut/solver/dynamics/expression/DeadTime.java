package dev.precut.solver.dynamics.expression;

/**
 * An input that a formula sees late.
 *
 * @param input its index among the inputs
 */
public record DeadTime(int input, double hours) {}
