package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;

/** Internal. What an event is to its line. */
public sealed interface Admission {
  /** It is the line's latest, and comes with what it left out filled in where the line knows it. */
  record Admitted(Disturbance event) implements Admission {}

  /** This very event has its schedule already. */
  record Repeated() implements Admission {}

  /** It gets no schedule; the kind and the cause are for its dead letter. */
  record Refused(String kind, String cause) implements Admission {}
}
