package dev.volterra.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "date,v/ 2024-01-01,1/ 2024-01-02,2/ 2024-01-03,3/ / Source: a bank, 2024!line 6 ('Source:"
            + " a bank 2024') and all below it, as a footer",
        "date,v/ 2024-01-01,1/ 2024-01-02,2/ 2024-01-03,3/ (3 rows)!as a footer",
        "date,v/ 2024-01-01,1/ 2024-01-02,2/ 2024-01-03,3/ Total,6!1 row with a total",
        "date,v/ 2024-01-01,1/ Subtotal,1/ 2024-01-02,2/ 2024-01-03,3!first on line 3",
        "week,v/ one,1/ two,2/ three,3/ Total,6!1 row with a total",
        "date,v,n/ 2024-01-01,1,1/ 2024-01-02,2,1/ 2024-01-03,3,1/ ,Total,3!1 row with a total",
        "t,v/ 0,1/ 1,2/ t,v/ 2,3!the header again",
        "t,v/ 0,1/ 1,2/ 2,3/ / Yearly/ t,v/ 0,6!as another table with 1 row",
        "t,v/ 0,1/ 1,2/ 2,3/ a,b/ 0,6/ 1,7/ 2,8/ 3,9!warning: left out line 5",
        "date;v/ Unit;EUR/ Decimals;4/ As of;2024-02-01/ 2024-01-01;1/ 2024-01-02;2/"
            + " 2024-01-03;3!from line 5 on",
        "2024-02-01/ date,v/ 2024-01-01,1/ 2024-01-02,2/ 2024-01-03,3!from line 3 on",
        "Price,v/ Ticker,ABC/ Date,/ 2024-01-01,1/ 2024-01-02,2/ 2024-01-03,3!from line 4 on"
      })
  void leavesOutWhatSurroundsTheTableAndSaysSo(String file, String note) {
    Read read = Read.of(file);
    assertThat(read.column(1)).containsExactly("1", "2", "3");
    assertThat(read.said()).singleElement().asString().contains(note);
  }

  @Test
  void aLongerSecondTableOfAnotherShapeDoesNotDecideTheLayout() {
    Read read =
        Read.of("t,v/ " + "1,2/ ".repeat(30) + "/ day,a,b/ " + "2024-01-01,x,3/ ".repeat(400));
    assertThat(read.names()).containsExactly("t", "v");
    assertThat(read.rows()).hasSize(30);
  }

  @Test
  void aShortFirstTableIsNoMetadata() {
    assertThat(
            Read.of("date,v/ " + "2024-01-01,2/ ".repeat(5) + "/ year,v/ " + "2024,3/ ".repeat(30))
                .rows())
        .hasSize(5);
  }

  @Test
  void headersMayBeNumbers() {
    assertThat(Read.of("Date,1,10/ 2024-01-01,4.5,4/ 2024-01-02,4.6,4").names())
        .containsExactly("Date", "1", "10");
    assertThat(Read.of(",0/ 0,4.5/ 1,4.6/ 2,4.7").column(1)).containsExactly("4.5", "4.6", "4.7");
  }

  @Test
  void aWordAmongTheRowsIsRefusedAndDoesNotEndTheTable() {
    assertThatThrownBy(() -> Read.of("v/ 1/ closed/ 2/ 3"))
        .hasMessageContainingAll("line 3, 'v': 'closed' is not a number", "--missing-code");
    Selection closed =
        new Selection(Map.of(), Optional.empty(), Optional.empty(), List.of("closed", "-1"));
    assertThat(Read.numbers(Read.text("v/ 1/ closed/ -1.00/ 3"), closed))
        .isEqualTo(new double[] {1, Double.NaN, Double.NaN, 3});
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "about 1.5"})
  void aSpoiltFirstValueIsNotTakenForMetadata(String cell) {
    assertThatThrownBy(() -> Read.numbers(Read.text("v/ " + cell + "/ 2/ 3/ 4"), Read.ALL))
        .hasMessageContaining("line 2, 'v'");
  }

  @Test
  void aLoneEmptyQuoteIsARow() {
    assertThat(Read.of("v/ 1/ \"\"/ 3").column(0)).containsExactly("1", "", "3");
    assertThat(Read.of("a b c/ 1 \"\" 3/ 4  5 6").column(2)).containsExactly("3", "6");
  }

  @Test
  void aQuotedHashStartsNoComment() {
    assertThat(Read.of("tag,v/ a,1/ \"#b\",2/ #c,9/ d,3").column(1)).containsExactly("1", "2", "3");
  }

  @Test
  void aQuoteInACommentSwallowsNothing() {
    Read read = Read.of("t,v/ 0,1/ # see,\"notes/ 1,2/ 2,3/ # the end\"/ 3,4");
    assertThat(read.column(1)).containsExactly("1", "2", "3", "4");
    assertThat(read.lines()).containsExactly(2L, 4L, 5L, 7L);
  }

  @Test
  void aQuotedCellMayRunOverLinesThatLookLikeComments() {
    Read read = Read.of("t,v,remark/ 0,1,\"a/ # b/ / c\"/ 1,2,d/ 2,3,e/ 3,4,f");
    assertThat(read.column(2)).containsExactly("a\n# b\n\nc", "d", "e", "f");
    assertThat(read.lines()).containsExactly(2L, 6L, 7L, 8L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "$1,234.50!1234.5",
        "-$2.5!-2.5",
        "$-2.5!-2.5",
        "($1,234.50)!-1234.5",
        "$ (2.5)!-2.5",
        "(2.5)!-2.5",
        "2,5-!-2.5",
        "1.234,5 €!1234.5",
        "R$ 2,5!2.5",
        "CHF 1'234.5!1234.5",
        "4.1%!0.041",
        "-4,1 %!-0.041",
        "(1e1%)!-0.1",
        "－２．５!-2.5",
        "12,34,567.5!1234567.5"
      })
  void readsNumbersAsPeopleWriteThem(String cell, double value) {
    assertThat(Read.numbers(Read.text("t\\tv/ 0\\t" + cell), Read.ALL)).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "$1/ 1|€2!not in the unit",
        "4%/ 1|5!not in the unit",
        "1/ 1|(-2)!not a number",
        "1/ 1|(2!not a number",
        "1/ 1|2K!not a number",
        "1/ 1|inf!not a number",
        "1/ 1|1e999!too large"
      })
  void refusesWhatCouldBeMisread(String cells, String message) {
    assertThatThrownBy(
            () -> Read.numbers(Read.text("t|v/ 0|" + cells + "/ 2|0/ 3|0/ 4|0"), Read.ALL))
        .hasMessageContainingAll("line 3, 'v'", message);
  }

  @Test
  void aColumnThatStartsLateStillShowsItsDecimalMark() {
    double[] values =
        Read.numbers(
            Read.text("t\\tv/ " + "0\\tN/A/ ".repeat(700) + "1\\t1,234/ 2\\t1,5"), Read.ALL);
    assertThat(values).hasSize(702).endsWith(1.234, 1.5);
  }

  @Test
  void whereChoosesRowsHoweverFarDown() {
    byte[] file = Read.text("name,k,v/ " + "a,1,0/ ".repeat(700) + "\"b, c\",1.0,5/ \"b, c\",2,6");
    assertThat(Read.of(file, where("NAME=b, c,k=1")).column(2)).containsExactly("5");
    assertThatThrownBy(() -> Read.of(file, where("name=z")))
        .hasMessageContaining("'name' is never 'z'; it has 'a', 'b, c'");
    assertThatThrownBy(() -> Read.of(file, where("nom=a")))
        .hasMessageContaining("--where 'nom' names no column");
    assertThatThrownBy(() -> where("name")).hasMessageContaining("COLUMN=VALUE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "20210521 180000!2021-05-21T18:00:00Z",
        "20210521T1800!2021-05-21T18:00:00Z",
        "20210521 18:00:30!2021-05-21T18:00:30Z",
        "2021.05.21 6:00 PM!2021-05-21T18:00:00Z",
        "2021-05-21 18:00:00+01!2021-05-21T17:00:00Z",
        "21.05.2021 18:00 Uhr!2021-05-21T18:00:00Z",
        "Fri, May 21st, 2021!2021-05-21T00:00:00Z",
        "21MAY2021!2021-05-21T00:00:00Z",
        "2021年5月21日!2021-05-21T00:00:00Z",
        "May 2021!2021-05-01T00:00:00Z",
        "2021 May!2021-05-01T00:00:00Z",
        "05/2021!2021-05-01T00:00:00Z",
        "2021M05!2021-05-01T00:00:00Z",
        "202105!2021-05-01T00:00:00Z",
        "2021-Q2!2021-04-01T00:00:00Z",
        "Q2 2021!2021-04-01T00:00:00Z"
      })
  void readsDates(String cell, Instant time) {
    assertThat(Dates.seconds(cell, true)).isEqualTo((double) time.getEpochSecond());
  }

  private static Selection where(String conditions) {
    return new Selection(
        Selection.conditions(conditions), Optional.empty(), Optional.empty(), List.of());
  }
}
