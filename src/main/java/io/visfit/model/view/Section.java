package io.visfit.model.view;

import io.visfit.model.Finding;
import java.util.List;

/** A part of a report that concerns a whole study, with its tables and figures. */
public record Section(
    String title, String text, List<Finding> findings, List<Sheet> sheets, List<Figure> figures) {}
