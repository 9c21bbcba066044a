package dev.precut.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.precut");

  @Test
  void modulesImportOneWay() {
    Map<String, List<String>> mayImport =
        Map.of(
            "solver",
            List.of(),
            "schemas",
            List.of("solver"),
            "surrogate",
            List.of("solver"),
            "historian",
            List.of("solver"),
            "line",
            List.of("solver"),
            "backtest",
            List.of("solver", "historian", "line"),
            "streams",
            List.of("solver", "schemas", "surrogate", "historian", "line"),
            "trainer",
            List.of("solver", "schemas", "surrogate"),
            "dashboard",
            List.of("solver", "schemas", "surrogate", "historian", "trainer"),
            "localkafka",
            List.of("solver", "schemas"));

    for (JavaClass type : CLASSES) {
      String module = moduleOf(type);
      if (!module.equals("cli")) {
        assertThat(type.getDirectDependenciesFromSelf())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
            .filteredOn(target -> target.getName().startsWith("dev.precut."))
            .map(ArchitectureTest::moduleOf)
            .filteredOn(target -> !target.equals(module))
            .as(type.getName())
            .isSubsetOf(mayImport.get(module));
      }
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.precut.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyWhatNeedsKafkaHasIt() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.precut.solver..",
            "dev.precut.surrogate..",
            "dev.precut.historian..",
            "dev.precut.line..",
            "dev.precut.backtest..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
        .check(CLASSES);
  }

  @Test
  void onlyTheLearnersUseNativeCode() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.precut.trainer.fit..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.deeplearning4j..", "org.nd4j..")
        .check(CLASSES);
  }

  @Test
  void aClassNameMeansOneThing() {
    assertThat(CLASSES)
        .filteredOn(JavaClass::isTopLevelClass)
        .map(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void bendersKnowsNothingOfPlants() {
    noClasses()
        .that()
        .resideInAPackage("dev.precut.solver.benders")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "dev.precut.solver.benders", "dev.precut.solver.log", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theVerifierSharesNothingWithWhatItChecks() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.precut.solver.verify", "dev.precut.solver.dynamics.ode")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..demand..", "..orders..", "..collocation..", "..transition", "..benders..")
        .check(CLASSES);
  }

  @Test
  void onlyTheSolverUsesItsNumerics() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.precut.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..solver.demand..", "..collocation..", "..dynamics.transition", "..solver.benders..")
        .check(CLASSES);
  }

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }
}
