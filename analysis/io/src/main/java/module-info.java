/** Reads model files, series and option quotes, and writes model files. */
module dev.volterra.io {
  requires transitive dev.volterra.pricing;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.xml;
  requires org.apache.commons.csv;
  requires org.tomlj;
  requires static org.jspecify;

  exports dev.volterra.io;
  exports dev.volterra.io.internal.data to
      dev.volterra.cli;
  exports dev.volterra.io.internal.files to
      dev.volterra.cli;
  exports dev.volterra.io.internal.input to
      dev.volterra.cli;
  exports dev.volterra.io.internal.model to
      dev.volterra.cli;
  exports dev.volterra.io.internal.quotes to
      dev.volterra.cli;
  exports dev.volterra.io.internal.table to
      dev.volterra.cli;

  opens dev.volterra.io.internal.model to
      com.google.guice;
}
