package dev.precut.solver.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <c s="1"><v>100</v></c>                   | #,##0.00_D_M;-* #,##0.00\\ _D_M | 100
      <c s="1"><v>100</v></c>                   | 0.0 m                  | 100
      <c s="1"><v>46085</v></c>                 | [$-407]d. mmm yy;@     | 2026-03-04
      <c s="1"><v>46085.25</v></c>              | yyyy-mm-dd hh:mm:ss.000 | 2026-03-04T06:00
      <c s="1"><v>1.0625</v></c>                | [h]:mm                 | 25:30
      <c s="1" t="d"><v>2026-03-04T00:00:00Z</v></c> | d/m/yyyy          | 2026-03-04
      <c t="d"><v>2026-03-04T06:30:00</v></c>   | General                | 2026-03-04T06:30:00
      <c t="s"><v>0</v></c>                     | General                | A & B
      <c><f>1+1</f></c>                         | General                | #UNCALCULATED FORMULA
      <c><f>1-1</f><v>0</v></c>                 | General                | 0
      <c t="e"><f>1/0</f><v>#DIV/0!</v></c>     | General                | #DIV/0!
      """)
  void aCellIsReadAsItIsShown(String cell, String format, String text) throws IOException {
    assertThat(firstCell(cell, format)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c t=\"s\"><v>7</v></c>", "<c r=\"ZZZZ1\"/>", "<c><v>1</c>"})
  void damageIsNamed(String cell) {
    assertThatThrownBy(() -> firstCell(cell, "General"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "Whte,White",
    "Gray,Grey",
    "GO1,G01",
    "G-1,G01",
    "Green,",
    "G02,",
    "LDPE,",
    "White matt,"
  })
  void aSlipIsToldFromAnotherProduct(String written, String meant) {
    assertThat(
            new ProductNames(List.of("White", "Grey", "G01", "HDPE")).slipFor(written).orElse(null))
        .isEqualTo(meant);
  }

  private static String firstCell(String cell, String format) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='x/worksheet' Target='/xl/s.xml'/></Relationships>",
            "xl/sharedStrings.xml",
                "<sst><si><r><t>A &amp;</t></r><r><t>_x0020_B</t></r><rPh><t>no</t></rPh></si></sst>",
            "xl/styles.xml",
                "<styleSheet><numFmt numFmtId='164' formatCode='%s'/><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>"
                    .formatted(format),
            "xl/s.xml", "<worksheet><sheetData><row>" + cell + "</row></sheetData></worksheet>");
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    try (TextSource source = TextSource.of("-", new ByteArrayInputStream(bytes.toByteArray()));
        Spreadsheet book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      return book.sheets().get(0).first(1).get(0).cell(0);
    }
  }
}
