package dev.volterra.io.internal.files;

import dev.volterra.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Formats that cannot be read, known by their first bytes so that a refusal can name them. */
public final class Signatures {
  /** So many bytes tell every format here. */
  public static final int LENGTH = 64;

  private static final String EXPORT = "; save it as CSV";
  private static final String UNPACK = "; unpack it";

  private record Signature(String start, String refusal) {}

  private static final List<Signature> ALL =
      List.of(
          new Signature(
              "version https://git-lfs",
              "a Git LFS pointer, and not the data; fetch them with 'git lfs pull'"),
          new Signature("<!doctype html", "a web page, and not the data; download the raw file"),
          new Signature("<html", "a web page, and not the data; download the raw file"),
          new Signature(
              "\u00d0\u00cf\u0011\u00e0",
              "an .xls workbook, or one with a password; save it as plain .xlsx or as CSV"),
          new Signature(
              "PAR1\u0015",
              "a Parquet file; save it as CSV, or read it with pandas and call Volterra from"
                  + " Python"),
          new Signature("ARROW1\0", "an Arrow or Feather file" + EXPORT),
          new Signature("MATLAB 5.0 MAT", "a MATLAB .mat file" + EXPORT),
          new Signature("MATLAB 7.3 MAT", "a MATLAB .mat file" + EXPORT),
          new Signature("\u0089HDF", "an HDF5 or NetCDF file" + EXPORT),
          new Signature("CDF\1", "a NetCDF file" + EXPORT),
          new Signature("CDF\2", "a NetCDF file" + EXPORT),
          new Signature("RDX2\n", "an R data file" + EXPORT),
          new Signature("RDX3\n", "an R data file" + EXPORT),
          new Signature("X\n\0\0\0", "an R data file" + EXPORT),
          new Signature("<stata_dta>", "a Stata file" + EXPORT),
          new Signature("\u0080\4", "a Python pickle" + EXPORT),
          new Signature("\u0080\5", "a Python pickle" + EXPORT),
          new Signature("SQLite format 3", "an SQLite database; save the table as CSV"),
          new Signature("%PDF-", "a PDF document; save its table as CSV"),
          new Signature("BZh9", "a bzip2 file" + UNPACK),
          new Signature("\u00fd7zXZ", "an xz file" + UNPACK),
          new Signature("(\u00b5/\u00fd", "a Zstandard file" + UNPACK),
          new Signature("7z\u00bc\u00af", "a 7-Zip archive" + UNPACK),
          new Signature("Rar!\u001a", "a RAR archive" + UNPACK));

  private Signatures() {}

  /** Refuses a file of such a format. */
  public static void check(String name, byte[] head) {
    String start =
        new String(head, 0, Math.min(LENGTH, head.length), StandardCharsets.ISO_8859_1)
            .stripLeading();
    for (Signature signature : ALL) {
      if (start.regionMatches(true, 0, signature.start, 0, signature.start.length())) {
        throw new InvalidInputException(name + ": this is " + signature.refusal);
      }
    }
  }
}
