package dev.volterra.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  private static final String PRICES =
      """
      <row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>
      <row r="3"><c r="B3" s="1"><v>44256</v></c><c r="C3" s="3"><v>1.234</v></c></row>
      <row r="4"><c r="B4" s="2"><v>44257.75</v></c><c r="C4"><f>C3*2</f><v>2.468</v></c></row>
      <row r="6"><c r="B6" s="1"><v>44258</v></c><c r="C6" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
      """;

  @Test
  void aWorkbookGivesDatesSavedResultsAndItsOwnRowNumbers() throws IOException {
    Read read = Read.of(workbook(PRICES, ""), Read.ALL);
    assertThat(read.names()).endsWith("Date", "Close, \"last\"");
    assertThat(read.column(1)).containsExactly("2021-03-01", "2021-03-02T18:00", "2021-03-03");
    assertThat(read.lines()).containsExactly(3L, 4L, 6L);
    assertThat(read.said()).singleElement().asString().contains("the sheet 'One' is read", "'Two'");
    for (char mark : new char[] {'.', ','}) {
      assertThat(Read.numbers(workbook(PRICES, ""), Selection.all(Optional.of(mark))))
          .isEqualTo(new double[] {1.234, 2.468, Double.NaN});
    }
  }

  @Test
  void sheetChoosesByNameOrNumber() throws IOException {
    byte[] book = workbook("", PRICES);
    assertThat(Read.of(book, sheet("two")).rows()).hasSize(3);
    assertThatThrownBy(() -> Read.of(workbook("", ""), Read.ALL))
        .hasMessageContainingAll("no numbers", "--sheet chooses among 'One', 'Two'");
    assertThat(Read.of(book, sheet("2")).rows()).hasSize(3);
    assertThat(Read.of(zip(Map.of("book.xlsx", book)), sheet("Two")).rows()).hasSize(3);
    assertThatThrownBy(() -> Read.of(book, sheet("3")))
        .hasMessageContaining("names no sheet; there are 'One', 'Two'");
    assertThatThrownBy(() -> Read.of(Read.text("1/ 2"), sheet("1")))
        .hasMessageContaining("--sheet is for a workbook");
  }

  @Test
  void archivesAreUnpacked() throws IOException {
    assertThat(Read.numbers(gzip(Read.text("v/ 1/ 2")), Read.ALL)).containsExactly(1, 2);
    byte[] two = zip(Map.of("a.csv", Read.text("1/ 2"), "b.csv", Read.text("3/ 4")));
    assertThat(Read.numbers(two, sheet("b.csv"))).containsExactly(3, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "<f8!2,!000000000000f83f000000000000d0bf!1.5!-0.25",
        ">f4!2, 1!3fc00000be800000!1.5!-0.25",
        "<i2!1, 2!0300feff!3!-2",
        "|u1!2,!03fe!3!254",
        "<i8!2,!0300000000000000feffffffffffffff!3!-2"
      })
  void readsArrays(String type, String shape, String hex, double first, double second)
      throws IOException {
    byte[] array = npy(type, shape, hex);
    assertThat(Read.numbers(array, Read.ALL)).containsExactly(first, second);
    assertThat(Read.numbers(gzip(array), Selection.all(Optional.of(','))))
        .containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "<f8!2, 300!a row for each time",
        "|O!2,!plain numbers",
        "<f8!2,!cut short",
        "<f8!30000000,!20 million rows"
      })
  void refusesOtherArrays(String type, String shape, String message) {
    assertThatThrownBy(() -> Read.of(npy(type, shape, "00"), Read.ALL))
        .hasMessageContaining(message);
  }

  @Test
  void theLimitsHoldForWhatIsUnpacked() throws IOException {
    byte[] rows = gzip("1\n".repeat(20_001_000).getBytes(StandardCharsets.US_ASCII));
    assertThatThrownBy(() -> Read.of(rows, Read.ALL)).hasMessageContaining("20 million rows");
    String endless = "1".repeat(2 << 20);
    assertThatThrownBy(() -> Read.of(gzip(Read.text(endless)), Read.ALL))
        .hasMessageContaining("longer than 1 MB");
    assertThatThrownBy(
            () ->
                Read.of(
                    workbook("<row r='1'><c r='A1'><v>" + endless + "</v></c></row>", ""),
                    Read.ALL))
        .hasMessageContaining("longer than 1 MB");
    assertThatThrownBy(() -> Read.of(gzip(gzip(gzip(gzip(Read.text("1/ 2"))))), Read.ALL))
        .hasMessageContaining("archives within archives");
  }

  @Test
  void aDamagedFileIsRefusedAndNotReadInPart() throws IOException {
    for (byte[] whole : List.of(gzip(Read.text("1/ 2/ ".repeat(1000))), workbook(PRICES, ""))) {
      assertThatThrownBy(() -> Read.of(Arrays.copyOf(whole, whole.length - 10), Read.ALL))
          .hasMessageContaining("damaged or cut short");
    }
    assertThatThrownBy(() -> Read.of(workbook(PRICES + "<row", ""), Read.ALL))
        .hasMessageContaining("a damaged one");
  }

  @Test
  void cellsMayBeStrictDatesRichTextOrWithoutAPlace() throws IOException {
    String rows =
        """
        <row><c t="inlineStr"><is><r><t>D</t></r><r><t>ay</t></r><rPh><t>x</t></rPh></is></c>
        <c s="" t="str"><f>A1</f><v>v</v></c></row>
        <row><c t="d" s="1"><v>2021-03-01T00:00:00</v></c><c s=""><v>1.5</v></c><c r="XFD2" s="1"/></row>
        <row><c t="d"><v>2021-03-02</v></c><c r="B3" s="99"><v>2E-1</v></c></row>
        """;
    Read read = Read.of(workbook(rows, ""), Read.ALL);
    assertThat(read.names()).containsExactly("Day", "v");
    assertThat(read.rows())
        .containsExactly(List.of("2021-03-01T00:00:00", "1.5"), List.of("2021-03-02", "2E-1"));
  }

  @Test
  void aFormulaWithNoSavedValueIsNamedAndNotDropped() throws IOException {
    String unsaved = "<row><c><f>A1+1</f><v/></c></row>";
    String saved = "<row><c><v>1</v></c></row>";
    assertThatThrownBy(() -> Read.numbers(workbook(saved.repeat(3) + unsaved, ""), Read.ALL))
        .hasMessageContainingAll("line 4", "this formula has no saved value", "save it");
    assertThatThrownBy(() -> Read.numbers(workbook(unsaved.repeat(3), ""), Read.ALL))
        .hasMessageContaining("no value is saved for 3 formulas");
  }

  @Test
  void theFirstPartWithATableIsRead() throws IOException {
    String fact = "<row><c t='s'><v>0</v></c><c><v>2</v></c></row>";
    Read read = Read.of(workbook(fact + fact, PRICES), Read.ALL);
    assertThat(read.rows()).hasSize(3);
    assertThat(read.said()).singleElement().asString().contains("the sheet 'Two' is read");
    byte[] folder =
        zip(
            Map.of(
                "data/.DS_Store",
                new byte[] {0, 0, 0, 1},
                "data/about.txt",
                Read.text("Made in 2021/ Version 2"),
                "data/guide.pdf",
                Read.text("%PDF-1.4"),
                "data/s.csv",
                Read.text("1/ 2")));
    assertThat(Read.numbers(folder, Read.ALL)).containsExactly(1, 2);
    assertThatThrownBy(() -> Read.of(folder, sheet("t.csv"))).hasMessageContaining("names no file");
  }

  @Test
  void aTableWithAMistakeIsRefusedAndNotPassedOver() throws IOException {
    byte[] two = zip(Map.of("a.csv", Read.text("1/ 2/ 3x/ 4"), "b.csv", Read.text("3/ 4")));
    assertThatThrownBy(() -> Read.numbers(two, Read.ALL))
        .hasMessageContainingAll("'3x'", "the file 'a.csv' is read");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "PAR1\u0015\u0004 1!Parquet",
        "MATLAB 5.0 MAT-file, Platform 64!.mat",
        "version https://git-lfs.github.com/spec/v1!git lfs pull",
        "<HTML> 404!web page"
      })
  void aFormatThatCannotBeReadIsNamed(String start, String name) throws IOException {
    for (byte[] file : List.of(Read.text(start), gzip(Read.text(start)))) {
      assertThatThrownBy(() -> Read.of(file, Read.ALL)).hasMessageContaining(name);
    }
  }

  @Test
  void anArrayIsATableInEitherOrder() throws IOException {
    String hex = "000102030405060708090a0b";
    assertThat(Read.of(npy("|u1", "6, 2", hex), Read.ALL).column(1))
        .containsExactly("1", "3", "5", "7", "9", "11");
    Read paths = Read.of(npy("|u1", "2, 2, 3", hex), Read.ALL);
    assertThat(paths.names()).containsExactly("t", "x", "y", "path");
    assertThat(paths.rows().get(2)).containsExactly("6", "7", "8", "1");
    byte[] byColumns =
        new String(npy("|u1", "2, 2, 3", hex), StandardCharsets.ISO_8859_1)
            .replace("False", " True")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThat(Read.of(byColumns, Read.ALL).rows().get(2)).containsExactly("1", "5", "9", "1");
    assertThat(Read.of(npy("|u1", "1, 4, 3", hex), Read.ALL).names())
        .containsExactly("t", "x", "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "[{'date': '2021-01-01', 'v': 1.5}, {'v': null, 'date': '2021-01-02'}, {'date':"
            + " '2021-01-03', 'v': 3}]!v",
        "{'t': 0, 'v': 1.5}/ {'t': 1}/ {'t': 2, 'v': 3}!v",
        "{'units': ['a', 'b'], 'data': [{'t': 0, 'o': {'v': '1.5'}}, {'t': 1, 'o': {'v': '.'}},"
            + " {'t': 2, 'o': {'v': '3'}}]}!o.v",
        "[{'page': 1}, [{'v': 1.5}, {'v': NaN}, {'v': 3}]]!v",
        "{'chart': [{'time': [0, 1, 2], 'quote': {'close': [1.5, null, 3]}}]}!close",
        "{'v': {'2021-01-01': 1.5, '2021-01-02': null, '2021-01-03': 3}}!v",
        "[[0, 1.5], [1, null], [2, 3]]!column 2",
        "[1.5, null, 3]!column 1"
      })
  void jsonGivesItsLongestLists(String json, String name) {
    byte[] file = Read.text(json.replace('\'', '"'));
    assertThat(Read.of(file, Read.ALL).names()).endsWith(name);
    assertThat(Read.numbers(file, Read.ALL)).isEqualTo(new double[] {1.5, Double.NaN, 3});
  }

  @Test
  void jsonThatIsCutShortIsRefusedAndTextThatStartsLikeItIsRead() {
    assertThatThrownBy(() -> Read.of("[{\"v\": 1}, {\"v\": 2}, {\"v\": 3}, {\"v\""))
        .hasMessageContaining("malformed or cut short");
    assertThat(Read.of("{\"source\": \"a bank\"}/ t,v/ 0,1/ 1,2/ 2,3").column(1))
        .containsExactly("1", "2", "3");
  }

  private static Selection sheet(String name) {
    return new Selection(Map.of(), Optional.of(name), Optional.empty(), List.of());
  }

  private static byte[] npy(String type, String shape, String hex) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return Bytes.concat(
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1),
        HexFormat.of().parseHex(hex));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return packed.toByteArray();
  }

  private static byte[] workbook(String one, String two) throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            """
            <Types><Override PartName="/xl/workbook.xml" ContentType="%1$ssheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="%1$sstyles+xml"/>
            <Override PartName="/xl/sharedStrings.xml" ContentType="%1$ssharedStrings+xml"/></Types>
            """
                .formatted(type),
            "xl/workbook.xml",
            """
            <workbook xmlns:r="%s"><sheets><sheet name="One" sheetId="1" r:id="a"/>
            <sheet name="Two" sheetId="2" r:id="b"/></sheets></workbook>
            """
                .formatted(relations),
            "xl/_rels/workbook.xml.rels",
            """
            <Relationships><Relationship Id="a" Target="one.xml"/>
            <Relationship Id="b" Target="two.xml"/></Relationships>
            """,
            "xl/styles.xml",
            """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy hh:mm"/>
            <numFmt numFmtId="165" formatCode="[Red]0.00 &quot;days&quot;"/></numFmts><cellXfs>
            <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>
            </cellXfs></styleSheet>
            """,
            "xl/sharedStrings.xml",
            "<sst><si><t>Date</t></si><si><t>Close, \"last\"</t></si></sst>",
            "xl/one.xml",
            "<worksheet><sheetData>" + one + "</sheetData></worksheet>",
            "xl/two.xml",
            "<worksheet><sheetData>" + two + "</sheetData></worksheet>");
    return zip(Maps.transformValues(parts, part -> part.getBytes(StandardCharsets.UTF_8)));
  }
}
