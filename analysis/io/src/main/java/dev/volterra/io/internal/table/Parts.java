package dev.volterra.io.internal.table;

import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Chooses among a file's sheets, files or lists: as --sheet says, or else the first with a table.
 */
final class Parts {
  /** What lies beside the data in a folder: a system's hidden files, documents and pictures. */
  private static final Pattern BESIDE_DATA =
      Pattern.compile(
          "(?i)(.*[/\\\\])?(\\.[^/]*|(read.?me|licen[cs]e)[^/]*|[^/]*\\.(db|ini|md|html?|pdf|docx?|rtf|png|jpe?g))");

  /** Makes one part the source's text. */
  @FunctionalInterface
  interface Loading {
    void load(int index) throws IOException;
  }

  private final Source source;
  private final Selection selection;
  private final List<String> unasked = new ArrayList<>();
  private boolean chosen;
  private String unknown =
      "--sheet is for a workbook, a zip archive or JSON, and this is none of them";

  Parts(Source source, Selection selection) {
    this.source = source;
    this.selection = selection;
  }

  void choose(String noun, List<String> names, Loading loading) throws IOException {
    if (names.isEmpty()) {
      throw new InvalidInputException("there is no " + noun + " in it");
    }
    boolean files = noun.equals("file");
    if (selection.sheet().isPresent() && !chosen) {
      String wanted = selection.sheet().get();
      OptionalInt named = Names.find(wanted, names, names.size(), noun, "--sheet");
      chosen = named.isPresent();
      if (chosen) {
        loading.load(named.getAsInt());
        return;
      }
      unknown =
          "--sheet "
              + Words.quote(wanted)
              + " names no "
              + noun
              + "; there are "
              + Names.listed(names.stream());
      // Among files, the name may be meant for a workbook inside.
      if (!files) {
        requireChosen();
      }
    }
    List<Integer> likely =
        IntStream.range(0, names.size())
            .filter(index -> !files || !BESIDE_DATA.matcher(names.get(index)).matches())
            .boxed()
            .toList();
    if (likely.size() <= 1) {
      loading.load(likely.isEmpty() ? 0 : likely.get(0));
      return;
    }
    int outer = unasked.size();
    Loading noted =
        index -> {
          unasked.subList(outer, unasked.size()).clear();
          unasked.add(
              "the %s %s is read; --sheet chooses among %s"
                  .formatted(noun, Words.quote(names.get(index)), Names.listed(names.stream())));
          loading.load(index);
        };
    for (int index : likely) {
      noted.load(index);
      if (source.holdsTable()) {
        return;
      }
    }
    noted.load(likely.get(0));
  }

  /** Refuses a --sheet that named nothing. */
  void requireChosen() {
    if (selection.sheet().isPresent() && !chosen) {
      throw new InvalidInputException(unknown);
    }
  }

  /** The choices that were made without the user. */
  List<String> unasked() {
    return unasked;
  }
}
