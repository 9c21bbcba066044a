package dev.precut.schemas.readings;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A tag's last reading beside the estimate of what it measures.
 *
 * @param tag null for a state or parameter that is estimated without one
 * @param role state, input, output, demand, inventory, parameter, product or watched
 * @param target the name in the plant file; for a product tag, the product that it names
 * @param reading the last good one, even if it was a spike; null for a product tag
 * @param deviation the estimate's standard deviation
 * @param staleSince the last sign of life of a tag that is stale
 * @param modelError the root-mean-square error of the model running free, over about a horizon
 * @param modelOff whether that shows the model to be clearly off
 */
public record TagStatus(
    @Nullable String tag,
    String role,
    String target,
    @Nullable Double reading,
    @Nullable Instant readAt,
    @Nullable Double estimate,
    @Nullable Double deviation,
    @Nullable Instant staleSince,
    long spikes,
    @Nullable Double modelError,
    boolean modelOff) {}
