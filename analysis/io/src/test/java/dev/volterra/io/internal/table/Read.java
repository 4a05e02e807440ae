package dev.volterra.io.internal.table;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** All that reading a file gave: the header, the rows' cells and lines, and what was said. */
record Read(List<String> names, List<List<String>> rows, List<Long> lines, List<String> said) {
  static final Selection ALL = Selection.all(Optional.empty());

  /** A slash and a space end a line. */
  static byte[] text(String file) {
    return file.replace("/ ", "\n").replace("\\t", "\t").getBytes(StandardCharsets.UTF_8);
  }

  static Read of(String file) {
    return of(text(file), ALL);
  }

  static Read of(byte[] file, Selection selection) {
    Read read =
        new Read(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Messages messages =
        new Messages(read.said::add, warning -> read.said.add("warning: " + warning));
    return Table.read(
        "-",
        new ByteArrayInputStream(file),
        selection,
        Names::isTime,
        messages,
        table -> {
          table.columns().mapToObj(table::name).forEach(read.names::add);
          table.forEach(
              8,
              row -> {
                read.rows.add(row.cells());
                read.lines.add(row.line());
              });
          return read;
        });
  }

  /** The numbers of the last column. */
  static double[] numbers(byte[] file, Selection selection) {
    return Table.read(
        "-",
        new ByteArrayInputStream(file),
        selection,
        Names::isTime,
        new Messages(note -> {}, warning -> {}),
        table -> {
          NumberColumn column = table.numbers(table.width() - 1);
          DoubleStream.Builder values = DoubleStream.builder();
          table.forEach(8, row -> values.add(column.read(row)));
          return values.build().toArray();
        });
  }

  List<String> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }
}
