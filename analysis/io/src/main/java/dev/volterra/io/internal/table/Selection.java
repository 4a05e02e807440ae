package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which part of a file to read, and what the file leaves open about its numbers.
 *
 * @param where the value that each of these columns must have; {@link #ANY} lets every row pass
 * @param sheet the sheet of a workbook or the file of an archive, by name or counted from 1
 * @param missingCodes numbers and words that stand for a missing value, besides the usual ones
 */
public record Selection(
    Map<String, String> where,
    Optional<String> sheet,
    Optional<Character> decimalMark,
    List<String> missingCodes) {
  public static final String ANY = "*";

  /** All rows of the first sheet. */
  public static Selection all(Optional<Character> decimalMark) {
    return new Selection(Map.of(), Optional.empty(), decimalMark, List.of());
  }

  /** Reads "symbol=SPX,type=call". A comma that no COLUMN= follows is part of the value. */
  public static Map<String, String> conditions(String text) {
    Map<String, String> conditions = new LinkedHashMap<>();
    for (String condition : text.split(",(?=[^,=]++=)", -1)) {
      String[] sides = condition.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        throw new InvalidInputException(
            "expected COLUMN=VALUE, as in symbol=SPX, but found " + Words.quote(condition));
      }
      if (conditions.put(sides[0].strip(), sides[1].strip()) != null) {
        throw new InvalidInputException(
            "the column " + Words.quote(sides[0].strip()) + " can have only one value");
      }
    }
    return conditions;
  }
}
