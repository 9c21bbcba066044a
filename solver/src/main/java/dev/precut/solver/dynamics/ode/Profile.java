package dev.precut.solver.dynamics.ode;

/** Inputs that are constant on equal elements, and the states that they are said to give. */
public interface Profile {
  /** Returns the duration. */
  double hours();

  /** Returns an input's value during an element. */
  double input(int element, int input);

  /** Returns a state's value at an element boundary, where boundary 0 is the start. */
  double state(int boundary, int state);
}
