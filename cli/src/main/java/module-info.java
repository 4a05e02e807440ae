/** The {@code volterra} command. */
module dev.volterra.cli {
  requires dev.volterra.io;
  requires dev.volterra.spark;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires org.apache.commons.numbers.gamma;
  requires static org.jspecify;

  exports dev.volterra.cli;

  opens dev.volterra.cli.internal.command to
      com.google.guice;
}
