package io.visfit.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the code in the manual's pages. */
public final class Manual {
  private Manual() {}

  /** The fenced blocks in one language, on a page under {@code docs/}. */
  public static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(TestFiles.read(Path.of("docs", page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
