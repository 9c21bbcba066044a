package dev.precut.historian.export;

import dev.precut.historian.tags.TagNames;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column or a JSON key says of its content.
 *
 * @param word the name without case, punctuation, unit and numbering
 * @param rank where a record has several of a kind, the lowest is used first
 * @param zone the zone that the name gives its times
 */
record Heading(Kind kind, String word, int rank, Trait trait, @Nullable String zone) {
  private static final int LONGEST = 80;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

  /** Rockwell's {@code Sts_00}, and the numbers that tools add to a heading that comes twice. */
  private static final Pattern NUMBERED =
      Pattern.compile("(sts|quality|status)[ _]?[0-9]+|(.+)\\.[0-9]+");

  /** What is known to say nothing of a reading's time, tag, value or quality. */
  private static final String IRRELEVANT =
      "seqno seq sequence record recordno row ndx index no nr marker internal checksum unit units"
          + " uom engunit engunits unitsabbreviation description descriptor comment type datatype"
          + " tagtype tagdatatyp host hostname result table start stop measurement webid self links"
          + " substituted annotated issystem body code symbol namespace idtype entryid ishistorical"
          + " istransient uuid tolerance uatype messageid messagetype publisherid datasetwriterid"
          + " datasetwritername writergroupname sequencenumber majorversion minorversion";

  private static final Map<String, Heading> KNOWN = known();

  static final Heading OTHER = of(Kind.OTHER);

  /** A {@code #} marks a name that is a tag's number, and a {@code ?} one with other meanings. */
  enum Kind {
    /** {@link TimeHeadings} has its names. */
    TIME(""),
    SECONDS("?seconds ?second ?sec"),
    MILLIS("millitm millis millisecond milliseconds millisec msec millisekunden ?ms"),
    MICROS("micros microsecond microseconds usec"),
    NANOS("nanos nanosecond nanoseconds offsetinnanos timestampnanooffset nanooffset"),
    ZONE("timeoffset offsetminutes wwtimezone zeitzone tijdzone tz ?offset ?zone"),
    SUMMER("dst isdst dstflag daylightsaving daylightsavingtime summertime sommerzeit zomertijd"),
    HALF_DAY("ampm"),
    NAME(
        "tagname tag tagpath fqn pipoint pointname point varname valuename variablename loggingtag"
            + " loggingtagname propertyalias measurename metricname name path nodeid node"
            + " displayname browsename itemid itemname item variable signal signalname sensor attribute alias"
            + "  propertyid seriesid series metric #tagindex #ttagindex #valueid #tagid #id"),
    VALUE(
        "value iptrendvalue varvalue realvalue tagvalue processvalue valuey doublevalue floatvalue"
            + " measurevaluedouble integervalue intvalue longvalue val v reading wert messwert"
            + " waarde valeur valor vvalue booleanvalue stringvalue"),
    /** A code whose meaning depends on the source. */
    QUALITY(
        "quality q qualitycode dataquality dataintegrity status statuscode sts tagquality"
            + " valuestatus iptrendqlevel iptrendqstatus qlevel qstatus l qualität qualitätscode"
            + " kwaliteit qualité calidad"),
    OPC_QUALITY("opcquality"),
    GOOD("good isgood validity valid isvalid gültigkeit"),
    BAD("bad isbad invalid isnull"),
    QUESTIONABLE("questionable isquestionable stale isstale"),
    /** A percentage, as Honeywell's PHD has it. */
    CONFIDENCE("confidence conf tagconfidence percentgood"),
    OTHER("");

    private final String names;

    Kind(String names) {
      this.names = names;
    }

    boolean isQuality() {
      return switch (this) {
        case QUALITY, OPC_QUALITY, GOOD, BAD, QUESTIONABLE, CONFIDENCE -> true;
        default -> false;
      };
    }

    boolean qualifiesTime() {
      return switch (this) {
        case SECONDS, MILLIS, MICROS, NANOS, ZONE, SUMMER, HALF_DAY -> true;
        default -> false;
      };
    }

    boolean isOfTime() {
      return this == TIME || qualifiesTime();
    }
  }

  enum Trait {
    NONE,
    /** A time at which the reading was stored or received, not measured. */
    STORED,
    /** A time in milliseconds: since 1970, within its second, or as WinCC counts them. */
    IN_MILLIS,
    /** A name that is a tag's number in a list of tags. */
    NUMBER,
    /** A word that is also used for other things. */
    VAGUE,
    IRRELEVANT
  }

  static Heading of(Kind kind) {
    return new Heading(kind, "", 0, Trait.NONE, null);
  }

  static Heading of(String name) {
    if (name.isEmpty() || name.length() > LONGEST) {
      return OTHER;
    }
    String bare = TagNames.identity(name);
    Matcher numbered = NUMBERED.matcher(bare);
    if (numbered.matches()) {
      bare = numbered.group(1) != null ? numbered.group(1) : numbered.group(2);
    }
    String word = PUNCTUATION.matcher(bare.isEmpty() ? TagNames.fold(name) : bare).replaceAll("");
    Heading known = KNOWN.get(word);
    if (known == null) {
      return TimeHeadings.of(name, word);
    }
    // Aspen's JSON has the value under "v", and something else under "V".
    return name.equals("V")
        ? new Heading(known.kind, name, known.rank + 1, known.trait, null)
        : known;
  }

  boolean isUnknown() {
    return kind == Kind.OTHER && trait != Trait.IRRELEVANT;
  }

  private static Map<String, Heading> known() {
    Map<String, Heading> known = new HashMap<>();
    for (Kind kind : Kind.values()) {
      for (String name : (kind == Kind.OTHER ? IRRELEVANT : kind.names).split(" ", -1)) {
        Trait trait =
            name.startsWith("#") ? Trait.NUMBER : name.startsWith("?") ? Trait.VAGUE : Trait.NONE;
        String word = trait == Trait.NONE ? name : name.substring(1);
        known.put(
            word,
            new Heading(
                kind, word, known.size(), kind == Kind.OTHER ? Trait.IRRELEVANT : trait, null));
      }
    }
    known.remove("");
    return Map.copyOf(known);
  }
}
