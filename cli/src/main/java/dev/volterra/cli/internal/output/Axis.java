package dev.volterra.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.volterra.io.internal.input.Settings;
import java.io.IOException;

/** One axis of a chart. */
public record Axis(String name, Scale scale) {
  /** How values are placed along it. */
  public enum Scale {
    LINEAR,
    /** Points that it cannot show are left out. */
    LOG,
    /** Seconds since 1970, shown as dates in UTC. */
    DATE
  }

  public static Axis linear(String name) {
    return new Axis(name, Scale.LINEAR);
  }

  public static Axis log(String name) {
    return new Axis(name, Scale.LOG);
  }

  public static Axis dates(String name) {
    return new Axis(name, Scale.DATE);
  }

  boolean shows(double value) {
    return scale != Scale.LOG || value > 0;
  }

  void write(String field, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("name", name);
    json.writeStringField("scale", Settings.spelling(scale));
    json.writeEndObject();
  }
}
