package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.EventFormat;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.text.Words;
import dev.precut.streams.AppSettings;
import dev.precut.streams.intake.Origin;
import dev.precut.surrogate.Labels;
import dev.precut.surrogate.ModelCatalog;
import dev.precut.surrogate.starts.PreviousAnswers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;

/** The topology's steps, as far as they need no line state. Thread-safe. */
public final class Steps {
  /** What a dead letter keeps whole. A book of 10,000 orders takes half of it in JSON. */
  private static final int MAX_EVENT_BYTES = 2 << 20;

  /** The time limit, and the library limit, of a solve on a stream thread. */
  private static final Duration BRIEF = Duration.ofMillis(100);

  private final AppSettings settings;
  private final ClusterSettings cluster;
  private final TopicLayout layout;
  private final SolveOptions brief;
  private final Map<String, ServedPlant> plants = new TreeMap<>();
  private final ModelCatalog models;
  private final PreviousAnswers previous = new PreviousAnswers();
  private final EventFormat disturbances;
  private final WireFormat<Schedule> schedules;
  private final WireFormat<Label> labels;

  public Steps(
      AppSettings settings,
      TopicLayout layout,
      List<ServedPlant> plants,
      ModelCatalog models,
      Registry registry) {
    this.settings = settings;
    this.cluster = settings.cluster();
    this.layout = layout;
    SolveOptions full = settings.solve();
    this.brief =
        full.withTimeLimit(Collections.min(List.of(BRIEF, full.timeLimit())))
            .withLibraryLimit(Collections.min(List.of(BRIEF, full.libraryLimit())));
    plants.forEach(served -> this.plants.put(served.plant().name(), served));
    this.models = models;
    this.disturbances = new EventFormat(registry);
    this.schedules = new WireFormat<>(Codecs.SCHEDULE, registry);
    this.labels = new WireFormat<>(Codecs.LABEL, registry);
  }

  /** Gets the ids of the schemas that the app writes, after which writing needs no registry. */
  public void register() {
    schedules.register(cluster.topic(Topic.SCHEDULES));
    labels.register(cluster.topic(Topic.LABELS));
  }

  List<Plant> plants() {
    return plants.values().stream().map(ServedPlant::plant).toList();
  }

  /** Reads a record, and checks it against its plant and the time at which it came. */
  Passage<Event.Valid> validate(Record<Origin, byte[]> record) {
    return new Passage.Onward<>(record.value(), record).then(this::valid);
  }

  private Event.Valid valid(Record<Origin, byte[]> record) {
    long start = System.nanoTime();
    long bytes = SizeLimit.bytes(record.key().key(), record.value(), record.headers());
    if (bytes > MAX_EVENT_BYTES) {
      throw new Passage.Refusal(
          "oversized",
          "the record has %d bytes with its key and headers; an event may have %d"
              .formatted(bytes, MAX_EVENT_BYTES));
    }
    Disturbance sent = disturbances.read(record.key().topic(), record.headers(), record.value());
    ServedPlant served = plants.get(sent.plant());
    if (served == null) {
      throw new InvalidDisturbanceException(
          "unknown plant %s. %s"
              .formatted(Words.quote(sent.plant()), Words.suggest(sent.plant(), plants.keySet())));
    }
    Lines.check(sent, served.plant());
    Instant now = Instant.ofEpochMilli(record.timestamp());
    if (sent.timestamp().isAfter(now.plus(settings.maxAhead()))) {
      throw new InvalidDisturbanceException(
          "timestamp is %s, in the future (it is now %s), and would make the line's next events late. Check the sender's clock and time zone."
              .formatted(sent.timestamp(), now));
    }
    String key = new String(Topic.key(served.plant(), sent.line()), UTF_8);
    return new Event.Valid(key, sent, served, System.nanoTime() - start);
  }

  /** Chooses the cuts and the starts for an event that its line has filled in. */
  Event.Chosen chooseCuts(
      Event.Valid valid, List<Disturbance> sharing, Disturbance filled, long startNanos) {
    Plant plant = valid.served().plant();
    CompleteDisturbance event = CompleteDisturbance.of(filled, plant);
    InitialCuts cuts = models.choose(plant, settings.solve().master(), event);
    Event.Chosen chosen =
        new Event.Chosen(
            valid, sharing, event, previous.recall(valid.key(), event, cuts), startNanos);
    if (plant.planning().isPresent()) {
      Event.Chosen asSent = chosen;
      for (String line : chosen.rememberingPins()) {
        asSent = asSent.keepingPins(line, 0);
      }
      PinCheck.refuseImpossible(asSent.event());
    }
    return chosen;
  }

  /** Answers an event if that takes only a moment, and more time would not change the answer. */
  Optional<Event.Answer> solveBriefly(Event.Chosen chosen) {
    ServedPlant served = chosen.valid().served();
    if (!served.likelyQuick(chosen.event())) {
      return Optional.empty();
    }
    boolean cold = served.cold();
    Solution solution = served.solve(chosen.event(), chosen.cuts(), brief);
    Status status = solution.schedule().status();
    return solution.effort().timedOut() || status == Status.UNSOLVED || status == Status.FEASIBLE
        ? Optional.empty()
        : Optional.of(answer(chosen, solution, cold, List.of()));
  }

  /**
   * Answers an event. Without a previous plan the solver refuses pins that do not fit; those that
   * only the line remembers then give way from the last, or all its later events would be refused.
   */
  Event.Answer solve(Event.Chosen chosen) {
    ServedPlant served = chosen.valid().served();
    boolean cold = served.cold();
    Event.Chosen tried = chosen;
    List<String> notes = new ArrayList<>();
    while (true) {
      try {
        return answer(
            tried, served.solve(tried.event(), tried.cuts(), settings.solve()), cold, notes);
      } catch (InvalidDisturbanceException e) {
        // The solver's refusal starts with the name of the site's line whose pins it is about.
        String cause = String.valueOf(e.getMessage());
        String line =
            tried.rememberingPins().stream()
                .filter(name -> name.isEmpty() || cause.startsWith(Words.printable(name) + ": "))
                .findFirst()
                .orElseThrow(() -> e);
        int kept = tried.pins(line).size() - 1;
        notes.add(
            "The pin of %s is not applied, since %s"
                .formatted(Words.quote(tried.pins(line).get(kept)), cause));
        tried = tried.keepingPins(line, kept);
      }
    }
  }

  private Event.Answer answer(
      Event.Chosen chosen, Solution solution, boolean cold, List<String> notes) {
    Label label = Labels.of(chosen.event(), settings.solve(), solution, Label.Source.LIVE, cold);
    List<Schedule> each =
        chosen.sharing().stream().map(sent -> addressed(solution.schedule(), sent, notes)).toList();
    Event.Answer answer =
        new Event.Answer(
            chosen.valid(),
            chosen.sharing(),
            each.get(0),
            each.stream().map(one -> schedules.write(cluster.topic(Topic.SCHEDULES), one)).toList(),
            each.stream()
                .filter(one -> settings.jsonSchedules())
                .map(one -> JsonLine.of(one).getBytes(UTF_8))
                .toList(),
            labels.write(cluster.topic(Topic.LABELS), label),
            chosen.valid().nanos() + System.nanoTime() - chosen.startNanos());
    answer.avro().forEach(value -> requireRoom(Topic.SCHEDULES, answer.key(), value));
    answer.json().forEach(value -> requireRoom(Topic.JSON_SCHEDULES, answer.key(), value));
    requireRoom(Topic.LABELS, answer.key(), answer.label());
    return answer;
  }

  /** Returns a schedule as the answer to one event, with more sentences in its reason. */
  private static Schedule addressed(Schedule plan, Disturbance sent, List<String> notes) {
    String reason =
        Stream.concat(Stream.ofNullable(plan.reason()), notes.stream())
            .collect(Collectors.joining(" "));
    return new Schedule(
        sent.eventId(),
        plan.plant(),
        sent.line().isBlank() ? Disturbance.WHOLE_SITE : sent.line(),
        plan.timestamp(),
        plan.status(),
        reason.isEmpty() ? null : reason,
        plan.profit(),
        plan.bound(),
        plan.breakdown(),
        plan.shortfall(),
        plan.slots(),
        plan.basis(),
        plan.solve(),
        plan.shipments(),
        plan.orders(),
        plan.window(),
        plan.change());
  }

  private void requireRoom(Topic topic, byte[] key, byte[] value) {
    String name = cluster.topic(topic);
    if (!layout.limit(name).admits(key, value, List.of())) {
      SizeLimit limit = layout.limit(name);
      throw new Passage.Refusal(
          "oversized",
          "the answer has %d bytes, too many for topic %s; raise its max.message.bytes (%d) or the app's max.request.size (%d), and restart the app"
              .formatted(value.length, name, limit.topicBytes(), limit.requestBytes()));
    }
  }
}
