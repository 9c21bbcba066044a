package dev.precut.surrogate.starts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Advice;
import dev.precut.surrogate.regression.Weights;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StartGuideTest {
  private static final TransitionStart.Ends ENDS =
      new TransitionStart.Ends(TransitionStart.MEASURED, 1);
  private static final StartTable LINE =
      new StartTable(IntStream.range(0, 20).mapToObj(i -> fastest(0.05 * i)).toList());

  @Test
  void theBlendFollowsWhatIsLinearFarBetterThanTheNearestDoes() {
    Guide.Hint hint = new StartGuide(LINE, new Weights()).start(ENDS, new double[] {0.42, 1}, 1);

    assertThat(hint.by()).isEqualTo("neighbours");
    assertThat(hint.start().hours).isCloseTo(Math.exp(0.42), within(1e-4));
    assertThat(hint.start().inputs).containsExactly(new double[] {0.42, 0}, within(1e-4));
    assertThat(hint.start().multipliers).containsExactly(fastest(0.4).multipliers);
  }

  @Test
  void aTransitionUnlikeThoseStoredGetsNoStart() {
    Guide guide = new StartGuide(LINE, new Weights());

    assertThat(guide.start(ENDS, new double[] {0.4, 2}, 1)).isNull();
    assertThat(guide.start(ENDS, new double[] {0.4}, 1)).isNull();
    assertThat(guide.start(ENDS, new double[] {0.4, 1}, 1.2)).isNull();
    assertThat(guide.start(new TransitionStart.Ends(0, 1), new double[] {0.4, 1}, 1)).isNull();
    assertThat(guide.stretchAt(ENDS, new double[] {0.4, 1}, 5)).isNaN();
  }

  @Test
  void theFirstCutGoesWhereAnHourSavedThePrice() {
    double[] key = {0, 1};
    var table =
        new StartTable(
            List.of(
                new TransitionStart(ENDS, key, 1.1, 1.1, -400, key, key, key),
                new TransitionStart(ENDS, key, 1.4, 1.4, -100, key, key, key)));

    assertThat(new StartGuide(table, new Weights()).stretchAt(ENDS, key, 200))
        .isCloseTo(1.2, within(1e-6));
  }

  @Test
  void aNearerPreviousAnswerLeadsTheModel() {
    var cuts =
        new InitialCuts(
            7, "model:1", 0, new Advice(Advice.NONE.search(), new StartGuide(LINE, new Weights())));
    var kept = new ArrayList<TransitionStart>();
    Guide guide =
        StartGuide.extend(cuts, new StartTable(List.of(fastest(0.421))), kept::addAll)
            .advice()
            .guide();
    guide.keep(LINE::starts);

    assertThat(guide.start(ENDS, new double[] {0.42, 1}, 1).by()).isEqualTo("previous");
    assertThat(guide.start(ENDS, new double[] {0.8, 1}, 1).by()).isEqualTo("neighbours");
    assertThat(kept).isEqualTo(LINE.starts());
    assertThat(guide.start(ENDS, new double[] {0.42, 1}, 1).start().inputs)
        .as("so near that it is not blended")
        .containsExactly(new double[] {0.421, 0}, within(1e-12));
    assertThat(guide.start(ENDS, new double[] {0.43, 1}, 1).start().inputs[0])
        .isCloseTo(0.43, within(1e-4));
  }

  @Test
  void aFullTableKeepsItsSizeAndItsReach() {
    var random = new Random(1);
    List<TransitionStart> crowded =
        new ArrayList<>(random.doubles(3000, 0, 1).mapToObj(StartGuideTest::fastest).toList());
    crowded.add(fastest(5));

    StartTable thinned = StartTable.thinned(crowded, 8000);

    assertThat(PackedStarts.pack(thinned).length()).isBetween(6000, 8000);
    assertThat(thinned.starts()).contains(crowded.get(0), crowded.get(3000));
    assertThat(StartTable.thinned(crowded, 20).starts()).isEmpty();
  }

  @Test
  void packingKeepsSevenDigitsAndEveryActiveLimit() {
    TransitionStart read = PackedStarts.unpack(PackedStarts.pack(LINE)).get(7);

    assertThat(read.ends).isEqualTo(ENDS);
    assertThat(read.hours).isCloseTo(Math.exp(0.35), within(1e-7));
    assertThat(read.inputs).containsExactly(new double[] {0.35, 0}, within(1e-7));
    assertThat(read.multipliers[2]).isNegative();
  }

  @Property(tries = 300, seed = "1")
  void damagedStartsAreReadOrRefusedInWords(@ForAll long seed) {
    var random = new Random(seed);
    byte[] bytes = Base64.getDecoder().decode(PackedStarts.pack(LINE));
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    String text = Base64.getEncoder().encodeToString(bytes);
    List<TransitionStart> read;
    try {
      read =
          PackedStarts.unpack(
              random.nextBoolean() ? text : text.substring(0, random.nextInt(text.length())));
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageContaining("its starts");
      return;
    }
    Guide.Hint hint =
        new StartGuide(new StartTable(read), new Weights()).start(ENDS, new double[] {0.42, 1}, 1);
    assertThat(hint == null || hint.start().ends.equals(ENDS)).isTrue();
  }

  private static TransitionStart fastest(double x) {
    return new TransitionStart(
        ENDS,
        new double[] {x, 1},
        1,
        Math.exp(x),
        0,
        new double[] {x, 0},
        new double[] {0, x, -Double.MIN_NORMAL},
        new double[0]);
  }
}
