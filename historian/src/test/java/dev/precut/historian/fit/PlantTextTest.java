package dev.precut.historian.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, LF",
    "UTF-8, true, CRLF",
    "windows-1252, false, CR",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, false, LF",
    "UTF-32LE, true, LF"
  })
  void changesTheNumbersAndNoOtherByte(String encoding, boolean mark, String end)
      throws IOException {
    String template =
        (mark ? "\uFEFF" : "")
            + """
            {name: "1 °C", parameters: {k1: %s, k11: 11, a1: "%s",   # 1 µm, 1
                b:    %s},

              horizon: 1}
            """
                .replace("\n", end.replace("CR", "\r").replace("LF", "\n"));
    Charset charset = Charset.forName(encoding);
    Path file =
        Files.write(folder.resolve("p.yaml"), template.formatted(1, 1, "1_000").getBytes(charset));

    byte[] changed = new PlantText(file).with(Map.of("k1", 11.5, "a1", -2e-9, "b", 3.0));

    assertThat(changed).isEqualTo(template.formatted("11.5", "-2e-9", "3").getBytes(charset));
  }

  @Test
  void refusesANumberThatStandsForOthersToo() throws IOException {
    Path file = Files.writeString(folder.resolve("p.yaml"), "parameters: {a: &k 1, b: *k, c: 2}");
    var text = new PlantText(file);

    text.checkOwn(List.of("c"));
    assertThatThrownBy(() -> text.checkOwn(List.of("b"))).hasMessageContaining("parameter \"b\"");
  }
}
