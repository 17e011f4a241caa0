package io.visfit.model.view;

import java.util.List;

/**
 * A figure of one or more panels. The panels of figures that share a name, from several jobs or
 * splits, are drawn as one figure.
 *
 * @param name the file's name without its ending, in lower-case letters, digits and hyphens
 */
public record Figure(String name, String title, String caption, List<Panel> panels) {

  /** A copy with a label before each panel's title. */
  public Figure labelled(String label) {
    return label.isEmpty()
        ? this
        : new Figure(
            name,
            title,
            caption,
            panels.stream()
                .map(
                    panel ->
                        panel.titled(
                            panel.title().isEmpty() ? label : label + ", " + panel.title()))
                .toList());
  }
}
