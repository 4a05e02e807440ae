package dev.volterra.spark.internal;

/** Spark is always on the class path, which a named module does not read until it asks to. */
public final class ClassPath {
  private ClassPath() {}

  /** To be called before a class of Spark's is first used. */
  public static void read() {
    for (ClassLoader loader = ClassPath.class.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      ClassPath.class.getModule().addReads(loader.getUnnamedModule());
    }
  }
}
