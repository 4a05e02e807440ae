package dev.volterra.cli.internal.output;

import dev.volterra.internal.Words;
import dev.volterra.io.internal.input.Flag;
import dev.volterra.studies.Remark;
import java.util.Map;
import java.util.StringJoiner;

/** Puts a library's remark in the words of the command line: its advice ends with the flags. */
final class Advice {
  private static final Map<String, Flag> FLAGS =
      Map.of(
          Remark.STEPS,
          Flag.STEPS,
          Remark.PATHS,
          Flag.PATHS,
          Remark.WORK,
          Flag.MAX_WORK,
          "coarsest",
          Flag.COARSEST);

  private Advice() {}

  static String worded(Remark remark) {
    String flags =
        switch (remark.kind()) {
          case UNSUITED_TO_MOMENTS -> "--method whittle";
          case STRAY_MEMORY -> Flag.CENTRE.option();
          case AVERAGED_VALUES -> "--method whittle --averages";
          case MEASUREMENT_NOISE -> "--method whittle --noise";
          default -> ofFigures(remark);
        };
    return flags.isEmpty() ? remark.text() : remark.text() + " (" + flags + ")";
  }

  private static String ofFigures(Remark remark) {
    StringJoiner flags = new StringJoiner(" ");
    remark
        .figures()
        .forEach(
            (name, value) -> {
              Flag flag = FLAGS.get(name);
              if (flag != null) {
                flags.add(flag.option() + " " + Words.size(value));
              }
            });
    return flags.toString();
  }
}
