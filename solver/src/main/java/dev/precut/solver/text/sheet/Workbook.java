package dev.precut.solver.text.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * An xlsx file, read a row at a time. Only its shared strings are held in memory.
 *
 * <p>It needs nothing but the JDK, since plant files name workbooks and the solver is a small
 * library. fastexcel refuses valid workbooks, and Apache POI is many times the solver's size.
 */
public final class Workbook implements Closeable {
  private static final int MOST_SHARED_CHARACTERS = 1 << 26;

  /** A part's link to another part, by the last word of its type. */
  private record Link(String id, String type, String target) {}

  @FunctionalInterface
  private interface Step<T> {
    T run() throws IOException, XMLStreamException;
  }

  private final String name;
  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();

  private Workbook(String name, ZipFile zip) {
    this.name = name;
    this.zip = zip;
    zip.stream().forEach(entry -> parts.put(key(entry.getName()), entry));
  }

  /**
   * Returns whether a source is an xlsx file.
   *
   * @throws BadInputException if it is an old workbook or an archive
   */
  public static boolean is(TextSource source) throws IOException {
    String magic;
    try (InputStream bytes = source.bytes()) {
      magic = HexFormat.of().formatHex(bytes.readNBytes(4));
    }
    if (magic.equals("d0cf11e0")) {
      throw new BadInputException(
          source.name() + ": an old xls workbook, or one with a password. Save it as xlsx or CSV.");
    }
    if (magic.startsWith("1f8b")) {
      throw new BadInputException(source.name() + ": a gzip archive. Unpack it first.");
    }
    return magic.equals("504b0304");
  }

  /** Returns a number's text. Epoch times are stored with an exponent, but have lost nothing. */
  public static String digits(BigDecimal number) {
    return number.scale() < 0 && number.scale() > -20 ? number.toPlainString() : number.toString();
  }

  /** Opens a file. This and all later steps throw {@link BadInputException} at any damage. */
  static Workbook open(TextSource source) {
    String name = source.name();
    return guarded(name, () -> new Workbook(name, new ZipFile(source.path().toFile(), ISO_8859_1)));
  }

  /** Returns the sheets of cells, and closes the file if it cannot. */
  List<Sheet> sheets() throws IOException {
    try {
      return guarded(name, this::readSheets);
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  private List<Sheet> readSheets() throws IOException, XMLStreamException {
    record Listed(String name, boolean hidden, String id) {}
    String main = target(links(""), "officeDocument", "xl/workbook.xml");
    List<Listed> listed = new ArrayList<>();
    boolean from1904 = false;
    boolean stale = false;
    try (XmlPart xml = part(main)) {
      while (xml.nextWithin("workbook")) {
        switch (xml.name()) {
          case "workbookPr" -> from1904 |= xml.flag("date1904");
          case "calcPr" -> stale = xml.flag("fullCalcOnLoad");
          case "sheet" ->
              listed.add(
                  new Listed(
                      xml.attribute("name"),
                      xml.attribute("state").endsWith("idden"),
                      xml.attribute("id")));
          default -> {}
        }
      }
    }
    List<Link> links = links(main);
    var cells =
        new SheetXml(
            strings(target(links, "sharedStrings", "xl/sharedStrings.xml")),
            styles(target(links, "styles", "xl/styles.xml")),
            (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay(),
            stale);
    List<Sheet> sheets = new ArrayList<>();
    for (Listed sheet : listed) {
      Link link =
          links.stream().filter(found -> found.id().equals(sheet.id())).findFirst().orElseThrow();
      if (link.type().equals("worksheet")) {
        String place = name + "[" + Words.printable(sheet.name()) + "]";
        Sheet.Reader reader = taker -> read(link.target(), cells, taker);
        sheets.add(new Sheet(sheet.name(), place, sheet.hidden(), '\0', reader));
      }
    }
    return sheets;
  }

  private void read(String path, SheetXml cells, Predicate<SheetRow> taker) throws IOException {
    try (XmlPart xml = guarded(name, () -> part(path))) {
      SheetRow row = next(xml, cells, 0);
      while (row != null && taker.test(row)) {
        row = next(xml, cells, row.number());
      }
    }
  }

  private @Nullable SheetRow next(XmlPart xml, SheetXml cells, long previous) {
    return guarded(name, () -> Optional.ofNullable(cells.next(xml, previous))).orElse(null);
  }

  private List<Link> links(String from) throws IOException, XMLStreamException {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    String path = folder + "_rels/" + from.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (parts.containsKey(key(path))) {
      try (XmlPart xml = part(path)) {
        while (xml.nextWithin("Relationships")) {
          String target = xml.attribute("Target");
          links.add(
              new Link(
                  xml.attribute("Id"),
                  xml.attribute("Type").replaceFirst(".*/", ""),
                  target.startsWith("/") ? target : folder + target));
        }
      }
    }
    return links;
  }

  private static String target(List<Link> links, String type, String usual) {
    return links.stream()
        .filter(link -> link.type().equals(type))
        .map(Link::target)
        .findFirst()
        .orElse(usual);
  }

  /** Keeps them end to end, since a million short strings would each cost more than their text. */
  private IntFunction<String> strings(String path) throws IOException, XMLStreamException {
    StringBuilder all = new StringBuilder();
    IntStream.Builder starts = IntStream.builder().add(0);
    if (parts.containsKey(key(path))) {
      try (XmlPart xml = part(path)) {
        for (int count = 0; xml.nextWithin("sst"); count++) {
          if (xml.name().equals("si")) {
            starts.add(all.append(xml.richText()).length());
          }
          if (all.length() + 4L * count > MOST_SHARED_CHARACTERS) {
            throw new BadInputException(
                name + ": the workbook holds too much text. Save the sheet that is needed as CSV.");
          }
        }
      }
    }
    int[] start = starts.build().toArray();
    return index -> all.substring(start[index], start[index + 1]);
  }

  private List<NumberStyle> styles(String path) throws IOException, XMLStreamException {
    List<NumberStyle> styles = new ArrayList<>();
    if (!parts.containsKey(key(path))) {
      return styles;
    }
    Map<String, NumberStyle> custom = new HashMap<>();
    try (XmlPart xml = part(path)) {
      while (xml.nextWithin("styleSheet") && !xml.name().equals("cellXfs")) {
        if (xml.name().equals("numFmt")) {
          custom.put(xml.attribute("numFmtId"), NumberStyle.of(xml.attribute("formatCode")));
        }
      }
      while (xml.nextWithin("cellXfs")) {
        if (xml.name().equals("xf")) {
          String id = xml.attribute("numFmtId");
          styles.add(custom.getOrDefault(id, NumberStyle.builtIn(Integer.parseInt("0" + id))));
        }
      }
    }
    return styles;
  }

  private XmlPart part(String path) throws IOException, XMLStreamException {
    ZipEntry entry = parts.get(key(path));
    if (entry == null) {
      throw new IOException("no part " + path);
    }
    return new XmlPart(zip.getInputStream(entry));
  }

  /** The names of parts count in any letter case, and some writers part them as Windows does. */
  private static String key(String path) {
    return path.replace('\\', '/')
        .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./|^/", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Damage also shows as a number that is none, or an index to nothing. */
  private static <T> T guarded(String name, Step<T> step) {
    try {
      return step.run();
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw new BadInputException(
          name + ": not an xlsx workbook, or a damaged one. Save it again as xlsx or CSV.");
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
