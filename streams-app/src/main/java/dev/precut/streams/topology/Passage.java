package dev.precut.streams.topology;

import dev.precut.line.UnreadableStateException;
import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.registry.RegistryUnavailableException;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.streams.intake.Refused;
import java.util.function.Function;
import org.apache.kafka.streams.errors.StreamsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A record on its way through the topology. Once a step has refused it, the later steps pass it on
 * untouched, to the dead letters.
 */
// Nothing compares or changes the received bytes.
@SuppressWarnings("ArrayRecordComponent")
sealed interface Passage<T> {
  /** Returns the record's value as it came. */
  byte @Nullable [] received();

  /** Applies a step. What it throws refuses this record only, unless no record is at fault. */
  <R> Passage<R> then(Function<T, R> step);

  /** No step has objected. */
  record Onward<T>(byte @Nullable [] received, T value) implements Passage<T> {
    @Override
    public <R> Passage<R> then(Function<T, R> step) {
      try {
        return new Onward<>(received, step.apply(value));
      } catch (Refusal e) {
        return new Stopped<>(new Refused(received, e.kind, String.valueOf(e.getMessage())));
      } catch (BadRecordException e) {
        return new Stopped<>(new Refused(received, "unreadable", String.valueOf(e.getMessage())));
      } catch (InvalidDisturbanceException e) {
        return new Stopped<>(new Refused(received, "invalid", String.valueOf(e.getMessage())));
      } catch (StreamsException | UnreadableStateException | RegistryUnavailableException e) {
        throw e;
      } catch (RuntimeException | StackOverflowError | AssertionError e) {
        LoggerFactory.getLogger(Passage.class).error("A fault in Precut stopped one event", e);
        return new Stopped<>(
            new Refused(
                received,
                "internal",
                "Precut failed on this event, through a fault of its own; please report it: " + e));
      }
    }
  }

  /** The record goes to the dead letters. */
  record Stopped<T>(Refused refused) implements Passage<T> {
    @Override
    public byte @Nullable [] received() {
      return refused.value();
    }

    @Override
    public <R> Passage<R> then(Function<T, R> step) {
      return new Stopped<>(refused);
    }
  }

  /** Thrown by a step that refuses a record for a reason of its own kind. */
  final class Refusal extends RuntimeException {
    private final String kind;

    Refusal(String kind, String cause) {
      super(cause, null, false, false);
      this.kind = kind;
    }
  }
}
