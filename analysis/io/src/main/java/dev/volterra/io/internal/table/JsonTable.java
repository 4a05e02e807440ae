package dev.volterra.io.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.volterra.InvalidInputException;
import dev.volterra.internal.Words;
import dev.volterra.sde.internal.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the tables in JSON, wherever they lie in it. A <em>list</em> is an array, or an object
 * whose keys are times. Its items are rows, and lists of one length stand side by side. That covers
 * records, rows and columns alike.
 */
final class JsonTable {
  private static final Pattern START =
      Pattern.compile("\\s*+(?:\\{\\s*+\"|\\[\\s*+(?:[\\[{\"\\d-]|null|NaN|$))");

  /** The heap that a byte of JSON may take as a tree. */
  private static final int HEAP_PER_BYTE = 20;

  /** A mistake so near the start shows that the file only began like JSON. */
  private static final int SURE_LENGTH = 24;

  /**
   * A value, or else the children of an array or an object.
   *
   * @param keys those of an object
   * @param longest the length of the longest list in it, or of itself
   */
  private record Node(
      String text, boolean isNumber, List<String> keys, List<Node> items, int longest) {
    static Node of(String text, boolean isNumber) {
      return new Node(text, isNumber, List.of(), List.of(), 0);
    }

    static Node of(List<String> keys, List<Node> items) {
      int inner = items.stream().mapToInt(Node::longest).max().orElse(0);
      return new Node("", false, keys, items, Math.max(inner, areTimes(keys) ? items.size() : 0));
    }

    boolean isList() {
      return longest == items.size() && areTimes(keys);
    }

    private static boolean areTimes(List<String> keys) {
      return keys.stream().allMatch(key -> Words.isDecimal(key) || Dates.isDate(key));
    }
  }

  private record Found(String name, Node list) {}

  /** Lists that stand side by side may each have a column of one name. */
  private record Column(int list, String name) {
    /** The keys of an object whose keys are times. */
    static final Column KEYS = new Column(-1, "");
  }

  private final List<List<Found>> tables;

  private JsonTable(Node root) {
    List<Found> lists = new ArrayList<>();
    find("", root, lists);
    tables =
        lists.stream()
            .sorted(Comparator.comparingInt(found -> -found.list.items.size()))
            .collect(
                Collectors.groupingBy(
                    found -> List.of(found.list.items.size(), found.list.keys),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .toList();
  }

  /** Whether these first bytes, in any of the encodings, could start JSON. */
  static boolean couldStart(byte[] head) {
    return START
        .matcher(new String(head, StandardCharsets.ISO_8859_1).replaceAll("[\\x00\\x80-\\xff]", ""))
        .lookingAt();
  }

  /** Nothing if the file turns out to be other text. Several objects in a row are one list. */
  static Optional<JsonTable> read(Path file) throws IOException {
    Limits.requireHeap((double) HEAP_PER_BYTE * Files.size(file), "its JSON");
    List<Node> roots = new ArrayList<>();
    try (JsonParser parser =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .createParser(file.toFile())) {
      try {
        while (parser.nextToken() != null) {
          roots.add(node(parser));
        }
      } catch (JsonProcessingException e) {
        JsonLocation place = parser.currentLocation();
        if (parser.getParsingContext().inRoot()
            || Math.max(place.getByteOffset(), place.getCharOffset()) < SURE_LENGTH) {
          return Optional.empty();
        }
        throw new InvalidInputException(
            "line "
                + place.getLineNr()
                + ", column "
                + place.getColumnNr()
                + ": this JSON is malformed or cut short",
            e);
      }
    }
    if (roots.size() == 1) {
      return Optional.of(new JsonTable(roots.get(0)));
    }
    return roots.stream().anyMatch(root -> root.items.isEmpty())
        ? Optional.empty()
        : Optional.of(new JsonTable(Node.of(List.of(), roots)));
  }

  /** The longest first. */
  List<String> names() {
    return tables.stream().map(table -> table.get(0).name).toList();
  }

  void write(int index, CellWriter out) throws IOException {
    List<Found> lists = tables.get(index);
    int rows = lists.get(0).list.items.size();
    Map<Column, Integer> columns = new LinkedHashMap<>();
    for (int row = 0; row < rows; row++) {
      visit(lists, row, (column, cell) -> columns.putIfAbsent(column, columns.size()));
      if (columns.size() > CellWriter.MOST_COLUMNS) {
        throw new InvalidInputException("its records have too many different keys for a table");
      }
    }
    if (columns.keySet().stream().anyMatch(column -> !column.name.matches("\\d*"))) {
      out.row(
          columns.keySet().stream()
              .map(column -> column.name.replaceFirst("^(\\d+)$", "column $1"))
              .toList());
    }
    for (int row = 0; row < rows; row++) {
      String[] cells = new String[columns.size()];
      Arrays.fill(cells, "");
      visit(
          lists,
          row,
          (column, cell) ->
              cells[Objects.requireNonNull(columns.get(column))] =
                  cell.isNumber ? out.number(cell.text) : cell.text);
      out.row(Arrays.asList(cells));
    }
  }

  /** Hands over each cell of a row, with its column. */
  private static void visit(List<Found> lists, int row, BiConsumer<Column, Node> action) {
    List<String> keys = lists.get(0).list.keys;
    if (!keys.isEmpty()) {
      action.accept(Column.KEYS, Node.of(keys.get(row), false));
    }
    for (int index = 0; index < lists.size(); index++) {
      Found found = lists.get(index);
      Node item = found.list.items.get(row);
      int list = index;
      String own = found.name.substring(found.name.lastIndexOf('.') + 1);
      flatten(
          lists.size() == 1 && !item.items.isEmpty() ? "" : own,
          item,
          (name, cell) -> action.accept(new Column(list, name), cell));
    }
  }

  private static void flatten(String name, Node node, BiConsumer<String, Node> action) {
    if (node.items.isEmpty()) {
      action.accept(name, node);
    }
    for (int index = 0; index < node.items.size(); index++) {
      flatten(child(name, node, index), node.items.get(index), action);
    }
  }

  private static void find(String name, Node node, List<Found> lists) {
    if (node.longest < 2) {
      return;
    }
    if (node.isList()) {
      lists.add(new Found(name, node));
      return;
    }
    for (int index = 0; index < node.items.size(); index++) {
      find(child(name, node, index), node.items.get(index), lists);
    }
  }

  private static String child(String name, Node node, int index) {
    String key = node.keys.isEmpty() ? Integer.toString(index + 1) : node.keys.get(index);
    return name.isEmpty() ? key : name + "." + key;
  }

  private static Node node(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (!token.isStructStart()) {
      return Node.of(token == JsonToken.VALUE_NULL ? "" : parser.getText(), token.isNumeric());
    }
    List<String> keys = new ArrayList<>();
    List<Node> items = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      if (parser.currentToken() == JsonToken.FIELD_NAME) {
        keys.add(parser.currentName());
      } else {
        items.add(node(parser));
      }
    }
    return Node.of(keys, items);
  }
}
