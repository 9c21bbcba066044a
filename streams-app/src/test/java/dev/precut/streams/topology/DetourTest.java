package dev.precut.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.streams.intake.Origin;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class DetourTest {
  @Test
  void opensADetourOfFormat1() {
    Detour detour = read("01" + "00000003" + "00000001" + "000000000000002a" + "01" + "6162");

    assertThat(detour.home()).isEqualTo(3);
    assertThat(detour.origin().partition()).isEqualTo(1);
    assertThat(detour.origin().offset()).isEqualTo(42);
    assertThat(detour.origin().key()).asString().isEqualTo("ab");
  }

  @Test
  void aMissingKeyAndAnEmptyOneStayApart() {
    assertThat(roundTrip(null)).isNull();
    assertThat(roundTrip(new byte[0])).isEmpty();
  }

  @Test
  void refusesANewerFormat() {
    assertThatThrownBy(() -> read("02")).hasMessageContaining("format 2");
  }

  private static byte[] roundTrip(byte[] key) {
    Detour detour = new Detour(new Origin(key, "in", 0, 0), 1);
    byte[] bytes = Detour.serde("in").serializer().serialize("t", detour);
    return read(HexFormat.of().formatHex(bytes)).origin().key();
  }

  private static Detour read(String hex) {
    return Detour.serde("in").deserializer().deserialize("t", HexFormat.of().parseHex(hex));
  }
}
