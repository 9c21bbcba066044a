package dev.precut.benchmarks.orders;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.schemas.events.EventFile;
import dev.precut.schemas.events.EventRecord;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.text.TextSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves each order book in a folder, and races OR-Tools on one thread each: on a site to its known
 * profit, and otherwise to that of Precut's answer, less the gap.
 *
 * <p>A case is {@code NAME.yaml} with {@code NAME.events.jsonl}, and perhaps {@code
 * NAME.expected.jsonl}, which gives a known profit as {@code atLeast}. It exits with 1 if a known
 * profit is missed by 1% or is above a bound, or if Precut is not 20 times sooner, and 30 times on
 * sites.
 */
public final class Main {
  private static final String USAGE =
      """
      Usage: benchmarks/run orders FOLDER [PEER_SECONDS [EVENT_ID_PATTERN]]
             benchmarks/run orders limits [PRODUCTS_PER_LINE]
      A peer gets PEER_SECONDS for each event (default 60); 0 leaves the race out.""";
  private static final Duration LIMIT = Duration.ofSeconds(10);
  private static final double LEAST_RATIO = 20;
  private static final double LEAST_RATIO_ON_SITES = 30;
  private static final double GAP = 1e-4;

  private final double peerSeconds;
  private final Pattern chosen;
  private final List<Double> ratios = new ArrayList<>();
  private boolean met = true;
  private boolean warm;
  private double leastRatio = LEAST_RATIO;

  private Main(double peerSeconds, Pattern chosen) {
    this.peerSeconds = peerSeconds;
    this.chosen = chosen;
  }

  /** Runs the benchmark. */
  public static void main(String[] args) throws IOException {
    if (args.length > 0 && args[0].equals("limits")) {
      long start = System.nanoTime();
      Schedule schedule = LargestBook.solve(args.length > 1 ? Integer.parseInt(args[1]) : 50);
      System.out.printf(
          Locale.ROOT,
          "%s in %.1f s: %d slots, gap %.1f%%, with a heap of at most %d MB%n",
          schedule.status(),
          (System.nanoTime() - start) / 1e9,
          schedule.slots().size(),
          gapPercent(schedule),
          Runtime.getRuntime().maxMemory() >> 20);
      return;
    }
    if (args.length == 0
        || !Files.isDirectory(Path.of(args[0]))
        || (args.length > 1 && !args[1].matches("\\d+(\\.\\d+)?"))) {
      System.err.println(USAGE);
      System.exit(2);
    }
    Main run =
        new Main(
            args.length > 1 ? Double.parseDouble(args[1]) : 60,
            Pattern.compile(args.length > 2 ? args[2] : ".*"));
    System.out.println(
        "| Event | Profit | Above the known | Gap | Solve, s | To that profit, s | Best peer | Its time, s | Ratio |");
    System.out.println("|---".repeat(9) + "|");
    try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).sorted().toList()) {
        run.plant(file);
      }
    }
    if (!run.ratios.isEmpty()) {
      double mean = Math.exp(run.ratios.stream().mapToDouble(Math::log).average().orElseThrow());
      System.out.printf(
          Locale.ROOT,
          "%nPrecut is at least %.0f times sooner (geometric mean).%n",
          Math.floor(mean));
      run.met &= mean >= run.leastRatio;
    }
    System.exit(run.met ? 0 : 1);
  }

  private void plant(Path file) throws IOException {
    String stem = file.toString().replaceFirst("\\.yaml$", "");
    if (!Files.exists(Path.of(stem + ".events.jsonl"))) {
      return;
    }
    Scheduler scheduler = Scheduler.of(PlantFile.read(file));
    Map<String, Double> known = knownProfits(Path.of(stem + ".expected.jsonl"));
    Consumer<String> warnings = System.err::println;
    TextSource source = TextSource.of(stem + ".events.jsonl", System.in);
    try (EventFile events = EventFile.open(source, warnings)) {
      for (EventRecord next = events.next(); next != null; next = events.next()) {
        if (next instanceof EventRecord.Refused refused) {
          System.err.println(refused.message());
        } else if (next instanceof EventRecord.Read read
            && scheduler.plant().planning().isPresent()
            && chosen.matcher(read.event().eventId()).matches()) {
          event(
              scheduler,
              CompleteDisturbance.of(read.event(), scheduler.plant()),
              known.get(read.event().eventId()));
        }
      }
    }
  }

  private static Map<String, Double> knownProfits(Path file) throws IOException {
    Map<String, Double> known = new HashMap<>();
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      JsonNode json = new ObjectMapper().readTree(line);
      if (json.has("atLeast")) {
        known.put(json.path("eventId").asText(), json.get("atLeast").asDouble());
      }
    }
    return known;
  }

  private void event(Scheduler scheduler, CompleteDisturbance event, @Nullable Double known) {
    // The race is between warm programs, as a running line's solver is.
    for (long end = System.nanoTime() + 4_000_000_000L; !warm; warm = System.nanoTime() > end) {
      BookRace.solve(scheduler, event, Duration.ofSeconds(1));
    }
    Solution solution = BookRace.solve(scheduler, event, LIMIT);
    Schedule answer = solution.schedule();
    Double profit = answer.profit();
    Double bound = answer.bound();
    if (profit == null || bound == null) {
      System.out.printf("| %s | %s |%n", answer.eventId(), answer.reason());
      met = false;
      return;
    }
    met &= known == null || (profit >= known - 0.01 * Math.abs(known) && bound >= known - 0.01);
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.2f | %s | %.2f%% | %.2f | %s |%n",
        answer.eventId(),
        profit,
        known == null
            ? ""
            : String.format(Locale.ROOT, "%+.2f%%", 100 * (profit - known) / Math.abs(known)),
        gapPercent(answer),
        solution.effort().cpuNanos() / 1e9,
        race(scheduler, event, answer, known));
  }

  private String race(
      Scheduler scheduler, CompleteDisturbance event, Schedule answer, @Nullable Double known) {
    if (peerSeconds == 0 || Objects.requireNonNull(answer.window()).fixedCampaigns() > 0) {
      return " | | |";
    }
    double target = Objects.requireNonNull(answer.profit());
    target -= GAP * Math.max(1, Math.abs(target));
    if (known != null && !event.plant().lines().isEmpty()) {
      target = known;
      leastRatio = LEAST_RATIO_ON_SITES;
    }
    BookRace race = new BookRace(scheduler, event, answer, target);
    double own = race.ownSeconds(LIMIT);
    BookRace.Best best = race.peers(BookPeer.ALL, peerSeconds);
    ratios.add(best.seconds() / own);
    String over = best.reached() ? "" : "over ";
    return String.format(
        Locale.ROOT,
        "%.3f | %s | %s%.2f | %s%.0f",
        own,
        best.peer(),
        over,
        best.seconds(),
        over,
        best.seconds() / own);
  }

  private static double gapPercent(Schedule schedule) {
    double profit = Objects.requireNonNull(schedule.profit());
    return 100
        * (Objects.requireNonNull(schedule.bound()) - profit)
        / Math.max(1, Math.abs(profit));
  }
}
