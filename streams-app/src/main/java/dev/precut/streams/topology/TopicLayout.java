package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import org.apache.kafka.common.utils.Utils;

/**
 * What the app must know of the user's topics before it builds its topology.
 *
 * @param id that of the disturbance topic, which no other cluster or earlier namesake shares
 * @param partitions those of the disturbance topic; the app's own topics have as many
 * @param limits gives the limit of a topic that the app writes to
 */
public record TopicLayout(String id, int partitions, Function<String, SizeLimit> limits) {
  SizeLimit limit(String topic) {
    return limits.apply(topic);
  }

  /** Returns a line's partition: where Kafka's Java producer puts its key. */
  int home(String line) {
    return Utils.toPositive(Utils.murmur2(line.getBytes(UTF_8))) % partitions;
  }
}
