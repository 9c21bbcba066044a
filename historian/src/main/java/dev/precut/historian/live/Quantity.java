package dev.precut.historian.live;

import dev.precut.historian.tags.Tag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one tag, or of a state or parameter that has none. NaN stands for no value.
 *
 * @param tag null for what is only estimated
 * @param target the state, input, definition, product or parameter; for a product tag, its product
 * @param reading the last good one, even if it was a spike
 * @param deviation the estimate's standard deviation
 * @param staleSince the tag's last sign of life, if it is stale
 * @param modelError the root-mean-square error of the model running free, of late
 * @param modelOff whether that shows the model to be clearly off
 */
public record Quantity(
    @Nullable Tag tag,
    Tag.Role role,
    String target,
    double reading,
    @Nullable Instant readAt,
    double estimate,
    double deviation,
    @Nullable Instant staleSince,
    long spikes,
    double modelError,
    boolean modelOff) {}
