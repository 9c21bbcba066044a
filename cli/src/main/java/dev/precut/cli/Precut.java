package dev.precut.cli;

import dev.precut.cli.backtest.BacktestCommand;
import dev.precut.cli.broker.BrokerCommand;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Durations;
import dev.precut.cli.console.Exit;
import dev.precut.cli.console.Failures;
import dev.precut.cli.dashboard.DashboardCommand;
import dev.precut.cli.demo.DemoCommand;
import dev.precut.cli.historian.FitCommand;
import dev.precut.cli.historian.ImportCommand;
import dev.precut.cli.learning.LearnCommand;
import dev.precut.cli.plants.CheckCommand;
import dev.precut.cli.replay.ReplayCommand;
import dev.precut.cli.run.RunCommand;
import dev.precut.cli.solve.SimulateCommand;
import dev.precut.cli.solve.SolveCommand;
import dev.precut.cli.study.StudyCommand;
import dev.precut.cli.topics.ConsumeCommand;
import dev.precut.cli.topics.ProduceCommand;
import dev.precut.cli.topics.ResendCommand;
import dev.precut.cli.train.ModelsCommand;
import dev.precut.cli.train.TrainCommand;
import dev.precut.solver.log.LazyLogger;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code precut} command. */
@Command(
    name = "precut",
    description = "Reschedules a continuous plant, in milliseconds, when a disturbance hits it.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Precut.Version.class,
    footer = {
      "",
      "Start with 'precut demo'; 'precut COMMAND --help' explains a command.",
      "Exit codes: 0 every record was answered, 1 some were refused, 2 wrong usage or",
      "an unreadable file, 3 a failure while running."
    })
public final class Precut {
  /** In the order of the help page. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          // One a line.
          DemoCommand.class,
          CheckCommand.class,
          SimulateCommand.class,
          SolveCommand.class,
          ImportCommand.class,
          FitCommand.class,
          BacktestCommand.class,
          BrokerCommand.class,
          RunCommand.class,
          ProduceCommand.class,
          ConsumeCommand.class,
          ResendCommand.class,
          DashboardCommand.class,
          LearnCommand.class,
          StudyCommand.class,
          TrainCommand.class,
          ModelsCommand.class,
          ReplayCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Precut() {}

  /** Runs a command on the process's streams, and exits. */
  public static void main(String[] args) {
    // Standard output carries results alone, whatever a library may print.
    System.setOut(System.err);
    // The solver warns through the JDK's logger, whose own format takes two lines.
    System.setProperty("java.util.logging.SimpleFormatter.format", "precut: warning: %5$s%n");
    LazyLogger.dropBelow(System.Logger.Level.INFO);
    // Picocli would search every jar for Groovy, and load java.sql for converters that none uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.exit(run(System.in, new FileOutputStream(FileDescriptor.out), System.err, args));
  }

  /** Runs a command on the given streams, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      String[] asked = Arrays.copyOfRange(args, 1, args.length + 1);
      asked[args.length - 1] = "--help";
      return run(in, out, err, asked);
    }
    Console console = new Console(in, out, err);
    CommandLine root = commandLine(console, args);
    if (args.length == 0) {
      root.usage(console.err());
      return Exit.USAGE;
    }
    try {
      CommandLine.ParseResult parsed = root.parseArgs(args);
      int exit = new CommandLine.RunLast().execute(parsed);
      console.finish();
      return exit;
    } catch (RuntimeException | OutOfMemoryError e) {
      return Failures.report(e, console);
    }
  }

  private static CommandLine commandLine(Console console, String[] args) {
    CommandLine root =
        new CommandLine(
            new Precut(),
            new CommandLine.IFactory() {
              @Override
              public <K> K create(Class<K> type) throws Exception {
                return type == Console.class
                    ? type.cast(console)
                    : CommandLine.defaultFactory().create(type);
              }
            });
    // No lambda here may name a type of picocli: Java 17 would leave it out of the class archive.
    for (Class<?> command : commandsFor(args)) {
      root.addSubcommand(command);
    }
    return root.registerConverter(Duration.class, new Durations())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err());
  }

  /**
   * Leaves out the commands that are not asked for, since their options' types are slow to load.
   */
  private static List<Class<?>> commandsFor(String[] args) {
    if (args.length == 1 && List.of("-V", "--version").contains(args[0])) {
      return List.of();
    }
    if (args.length > 0) {
      for (Class<?> command : COMMANDS) {
        if (command.getAnnotation(Command.class).name().equals(args[0])) {
          return List.of(command);
        }
      }
    }
    return COMMANDS;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Precut.class.getPackage().getImplementationVersion();
      return new String[] {"precut " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
