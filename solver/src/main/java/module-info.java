/**
 * Reschedules a continuous plant that makes several products in turn. Start at {@link
 * dev.precut.solver.Scheduler}. The exported packages stay compatible from release to release, but
 * for what is marked "Internal."
 */
module dev.precut.solver {
  requires java.management;
  requires java.xml;
  requires ojalgo;
  requires org.apache.commons.csv;
  requires transitive org.jspecify;
  requires org.objectweb.asm;
  requires org.snakeyaml.engine;

  exports dev.precut.solver;
  exports dev.precut.solver.plant;
  exports dev.precut.solver.schedule;
}
