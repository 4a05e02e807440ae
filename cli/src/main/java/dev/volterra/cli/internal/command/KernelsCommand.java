package dev.volterra.cli.internal.command;

import dev.volterra.cli.internal.output.Column;
import dev.volterra.cli.internal.output.Rows;
import dev.volterra.internal.Services;
import dev.volterra.io.internal.input.Settings;
import dev.volterra.kernel.KernelParameter;
import dev.volterra.kernel.KernelRegistry;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the known kernels. */
public final class KernelsCommand implements Command {
  static final Description DESCRIPTION =
      Description.ofTool(
          KernelsCommand.class,
          "kernels",
          "List the kernels, or check one.",
          "kernels",
          Description.Operand.NONE,
          List.of(),
          Map.of());

  private final KernelRegistry kernels;

  @Inject
  KernelsCommand(KernelRegistry kernels) {
    this.kernels = kernels;
  }

  @Override
  public List<Column> columns(Settings settings) {
    return Stream.concat(
            Column.all("name,parameters,source,description").stream(),
            Stream.of(Column.detail("parameter_meanings")))
        .toList();
  }

  @Override
  public Job prepare(Settings settings) {
    return results ->
        results.add(
            Rows.of(
                kernels.providers(),
                (provider, cells) ->
                    cells
                        .text(provider.name())
                        .text(
                            provider.parameters().stream()
                                .map(KernelParameter::toString)
                                .collect(Collectors.joining("; ")))
                        .text(Services.source(provider))
                        .text(String.valueOf(provider.description()))
                        .text(
                            provider.parameters().stream()
                                .map(each -> each.name() + ": " + each.description())
                                .collect(Collectors.joining("; ")))));
  }
}
