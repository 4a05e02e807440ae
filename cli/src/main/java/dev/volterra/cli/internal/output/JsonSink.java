package dev.volterra.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.google.common.primitives.Doubles;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.io.internal.input.KeyTree;
import dev.volterra.io.internal.input.Sweep;
import dev.volterra.sde.Accuracy;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One JSON object: the rows as they come, then how they were made. */
final class JsonSink implements Sink {
  private static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;
  private final List<Column> columns;
  private final String command;
  private boolean started;

  JsonSink(OutputStream out, List<Column> columns, String command) throws IOException {
    json =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(out);
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    json.setPrettyPrinter(
        new DefaultPrettyPrinter().withObjectIndenter(lines).withArrayIndenter(lines));
    this.columns = columns;
    this.command = command;
  }

  @Override
  public void write(Rows rows) throws IOException {
    if (!started) {
      started = true;
      start();
      json.writeArrayFieldStart("rows");
    }
    writeRows(columns, rows);
  }

  @Override
  public void finish(Provenance provenance) throws IOException {
    json.writeEndArray();
    end(provenance);
  }

  /** Writes all but the rows of a result that is an array, with the names of its axes. */
  void describe(Provenance provenance, Optional<Sweep> sweep) throws IOException {
    start();
    writeTexts("columns", columns.stream().map(Column::name).toList());
    json.writeObjectFieldStart("sweep");
    if (sweep.isPresent()) {
      double[] values = Doubles.toArray(sweep.get().values());
      json.writeFieldName(sweep.get().name());
      json.writeArray(values, 0, values.length);
    }
    json.writeEndObject();
    end(provenance);
  }

  private void start() throws IOException {
    json.writeStartObject();
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeStringField("version", Provenance.version());
    json.writeStringField("command", command);
  }

  private void end(Provenance provenance) throws IOException {
    for (Provenance.Appendix appendix : provenance.appendices()) {
      json.writeArrayFieldStart(appendix.name());
      for (Rows rows : appendix.parts()) {
        writeRows(appendix.columns(), rows);
      }
      json.writeEndArray();
    }
    json.writeObjectFieldStart("model");
    writeSettings(provenance.model());
    for (Map.Entry<Flag, Map<String, String>> table : provenance.system().entrySet()) {
      KeyTree tree = new KeyTree();
      table.getValue().forEach(tree::putDotted);
      writeTable(table.getKey().key(), tree, text -> false);
    }
    json.writeObjectFieldStart(Flag.PARAM.key());
    writeSettings(provenance.parameters());
    json.writeEndObject();
    json.writeEndObject();
    if (provenance.fitted().isPresent()) {
      writeTable("fitted_model", provenance.fitted().get(), KeyTree::isNumber);
    }
    json.writeObjectFieldStart("settings");
    writeSettings(provenance.settings());
    json.writeEndObject();
    if (provenance.accuracy().isPresent()) {
      writeAccuracy(provenance.accuracy().get());
    }
    writeTexts("notes", provenance.notes());
    writeTexts("warnings", provenance.warnings());
    json.writeStringField("reproduce", provenance.commandLine());
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void writeRows(List<Column> names, Rows rows) throws IOException {
    for (int row = 0; row < rows.count(); row++) {
      List<@Nullable Object> values = Values.of(rows, row);
      json.writeStartObject();
      for (int column = 0; column < names.size(); column++) {
        json.writeObjectField(names.get(column).name(), values.get(column));
      }
      json.writeEndObject();
    }
  }

  private void writeTable(String name, KeyTree tree, Predicate<String> isNumber)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, String> text : tree.texts().entrySet()) {
      json.writeFieldName(text.getKey());
      writeValue(text.getValue(), isNumber);
    }
    for (Map.Entry<String, List<String>> list : tree.lists().entrySet()) {
      json.writeArrayFieldStart(list.getKey());
      for (String item : list.getValue()) {
        writeValue(item, isNumber);
      }
      json.writeEndArray();
    }
    for (Map.Entry<String, KeyTree> table : tree.tables().entrySet()) {
      writeTable(table.getKey(), table.getValue(), isNumber);
    }
    json.writeEndObject();
  }

  private void writeValue(String text, Predicate<String> isNumber) throws IOException {
    if (isNumber.test(text)) {
      json.writeRawValue(text);
    } else {
      json.writeString(text);
    }
  }

  /** A setting that is one plain number is written as one; a formula is always text. */
  private void writeSettings(Map<String, String> settings) throws IOException {
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      json.writeFieldName(setting.getKey());
      boolean formula =
          List.of("drift", "diffusion", "volatility", "of", "column", "time")
              .contains(setting.getKey());
      if (!formula
          && setting
              .getValue()
              .matches("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?|true|false")) {
        json.writeRawValue(setting.getValue());
      } else {
        json.writeString(setting.getValue());
      }
    }
  }

  private void writeAccuracy(Accuracy accuracy) throws IOException {
    json.writeObjectFieldStart("accuracy");
    json.writeNumberField("noise_rank", accuracy.noiseRank());
    json.writeNumberField("noise_error", accuracy.noiseError());
    json.writeNumberField("exponentials", accuracy.exponentials());
    json.writeNumberField("fit_error", accuracy.fitError());
    json.writeBooleanField("recursive", accuracy.isRecursive());
    json.writeEndObject();
  }

  private void writeTexts(String name, Collection<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
