package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.sde.internal.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * The sheets, texts and formats of an .xlsx workbook, in the Transitional or the Strict form of
 * ECMA-376. The light libraries for this refuse Strict dates, and spend time on every empty cell.
 */
final class Workbook {
  /** The heap that a byte of XML may take, in the parts that are held in memory. */
  private static final int HEAP_PER_BYTE = 4;

  /** What a number format shows literally: quoted text, escapes, colours and currencies. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");

  /** The built-in formats that show dates and times: ECMA-376, part 1, 18.8.30. */
  private static final Pattern DATE_FORMAT_ID =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  @FunctionalInterface
  private interface Walk {
    void over(Xml xml) throws IOException, XMLStreamException;
  }

  private record Tab(String name, String relation, boolean hidden) {}

  private final ZipFile zip;
  private final List<Tab> tabs = new ArrayList<>();
  private final Map<String, String> targets = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private boolean from1904;

  Workbook(ZipFile zip) throws IOException {
    this.zip = zip;
    checkSize(zip);
    if (part("(.*/)?workbook\\.bin").isPresent()) {
      throw new InvalidInputException(
          "this is a binary .xlsb workbook; save it as .xlsx or as CSV");
    }
    walk(
        part("(.*/)?workbook\\d*\\.xml").orElseThrow(() -> damaged("it has no list of sheets")),
        this::readTabs);
    walkAny("(.*/)?workbook\\d*\\.xml\\.rels", this::readTargets);
    walkAny("(.*/)?sharedStrings\\d*\\.xml", this::readTexts);
    walkAny("(.*/)?styles\\d*\\.xml", this::readStyles);
  }

  /** Hidden ones come last. */
  List<String> sheetNames() {
    return tabs.stream().map(Tab::name).toList();
  }

  /** Writes a sheet, and returns what to say of its formulas with no saved value, if it has any. */
  Optional<String> write(int index, CellWriter out) throws IOException {
    String target = targets.getOrDefault(tabs.get(index).relation, "").replaceFirst("^[./]+", "");
    Sheet sheet = new Sheet(texts, dateStyles, from1904, out);
    walk(
        part("(.*/)?" + Pattern.quote(target)).orElseThrow(() -> damaged("a sheet is missing")),
        sheet::write);
    return sheet.unsaved();
  }

  static InvalidInputException damaged(String detail) {
    return new InvalidInputException(
        "this is not an .xlsx workbook, or a damaged one; save it again, or as CSV",
        new IOException(detail));
  }

  private void readTabs(Xml xml) throws XMLStreamException {
    while (xml.next()) {
      if (xml.is("workbookPr")) {
        from1904 |= xml.attribute("date1904").matches("1|true");
      } else if (xml.is("sheet")) {
        tabs.add(
            new Tab(
                xml.attribute("name"),
                xml.attribute("id"),
                xml.attribute("state").matches("hidden|veryHidden")));
      }
    }
    tabs.sort(Comparator.comparing(Tab::hidden));
  }

  private void readTargets(Xml xml) throws XMLStreamException {
    while (xml.next()) {
      targets.put(xml.attribute("Id"), xml.attribute("Target"));
    }
  }

  private void readTexts(Xml xml) throws XMLStreamException {
    while (xml.next()) {
      if (xml.is("si")) {
        texts.add(xml.richText());
      }
    }
  }

  private void readStyles(Xml xml) throws XMLStreamException {
    Map<String, String> formats = new HashMap<>();
    int style = 0;
    while (xml.next()) {
      if (xml.is("numFmt")) {
        formats.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
      } else if (xml.is("cellXfs")) {
        while (xml.nextWithin("cellXfs")) {
          if (xml.is("xf")) {
            String id = xml.attribute("numFmtId");
            String format = formats.get(id);
            dateStyles.set(
                style++,
                format == null
                    ? DATE_FORMAT_ID.matcher(id).matches()
                    : DATE_PART.matcher(LITERAL.matcher(format).replaceAll("")).find());
          }
        }
      }
    }
  }

  /** The part with the shortest such name, as an embedded object may have parts of its own. */
  private Optional<? extends ZipEntry> part(String names) {
    Predicate<String> matches = Pattern.compile(names, Pattern.CASE_INSENSITIVE).asMatchPredicate();
    return zip.stream()
        .filter(entry -> matches.test(entry.getName().replace('\\', '/')))
        .min(Comparator.comparingInt(entry -> entry.getName().length()));
  }

  private void walkAny(String names, Walk walk) throws IOException {
    Optional<? extends ZipEntry> part = part(names);
    if (part.isPresent()) {
      walk(part.get(), walk);
    }
  }

  private void walk(ZipEntry part, Walk walk) throws IOException {
    try (Xml xml = new Xml(zip.getInputStream(part))) {
      walk.over(xml);
    } catch (XMLStreamException e) {
      throw damaged(e.toString());
    }
  }

  /** Measures the parts by unpacking them, as the sizes that an archive states may be false. */
  private static void checkSize(ZipFile zip) throws IOException {
    byte[] buffer = new byte[Scan.BUFFER];
    long total = 0;
    long held = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName();
      boolean xml = name.endsWith(".xml") || name.endsWith(".rels");
      boolean isHeld = xml && name.matches("(?i).*(strings|styles|workbook)[^/]*");
      long run = 0;
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          total += read;
          Source.checkUnpacked(total);
          held += isHeld ? read : 0;
          for (int i = 0; i < read && xml; i++) {
            run = buffer[i] == '<' ? 0 : run + 1;
          }
          Scan.checkCell(run);
        }
      }
    }
    Limits.requireHeap((double) HEAP_PER_BYTE * held, "its texts and styles");
  }
}
