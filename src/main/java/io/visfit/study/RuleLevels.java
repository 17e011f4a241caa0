package io.visfit.study;

import io.visfit.data.Column;
import io.visfit.data.DataSource;
import io.visfit.data.Entry;
import io.visfit.data.Text;
import io.visfit.data.TrialTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Squares the columns that parameters vary with and the columns that the data have. */
final class RuleLevels {
  private RuleLevels() {}

  /**
   * The rules, less any default {@code per} on an optional column that the data lack. Throws if the
   * data cannot say which of an earlier stage's values to take.
   *
   * @param sorting the columns that the study groups trials by for other reasons
   */
  static List<Rule> settled(
      List<Rule> rules,
      Entry root,
      List<Column> declared,
      DataSource source,
      List<String> sorting) {
    Entry table = root.section("parameters");
    List<String> optional =
        declared.stream()
            .filter(column -> column.presence() == Column.Presence.OPTIONAL)
            .map(Column::name)
            .toList();
    List<Column> columns = new ArrayList<>(declared);
    List<Rule> open = new ArrayList<>();
    for (Rule rule : rules) {
      List<String> bases = rule.per().stream().map(StudyColumns::base).toList();
      if (has(table, rule, "from")
          || (rule instanceof Rule.Free
              && !has(table, rule, "per")
              && bases.stream().anyMatch(optional::contains))) {
        open.add(rule);
      }
    }
    if (open.isEmpty()) {
      return rules;
    }
    rules.stream()
        .flatMap(rule -> rule.per().stream())
        .map(StudyColumns::base)
        .distinct()
        .filter(name -> declared.stream().noneMatch(column -> column.name().equals(name)))
        .forEach(
            name ->
                columns.add(
                    Column.label(name, Column.Role.GROUPING).with(Column.Presence.OPTIONAL)));
    TrialTable trials =
        StudyColumns.read(
                source, Groups.columns(root, columns, List.of()), sorting, root.section("data"))
            .trials();
    return rules.stream()
        .map(rule -> open.contains(rule) ? settled(rule, table, trials) : rule)
        .toList();
  }

  private static boolean has(Entry table, Rule rule, String key) {
    Entry entry = table.section(rule.parameter().name());
    return entry.isTable() && entry.find(key).isPresent();
  }

  private static Rule settled(Rule rule, Entry table, TrialTable trials) {
    Predicate<String> present = column -> trials.has(StudyColumns.base(column));
    if (rule instanceof Rule.Free free) {
      return new Rule.Free(
          free.parameter(),
          free.per().stream().filter(present).toList(),
          free.range(),
          free.logScale(),
          free.prior());
    }
    for (String column : rule.per()) {
      if (!present.test(column)) {
        int at = rule.per().indexOf(column);
        String example =
            ((Rule.Fixed) rule)
                .values().keySet().stream()
                    .map(levels -> levels.get(at))
                    .min(Text.NATURAL)
                    .orElse("");
        throw table
            .section(rule.parameter().name())
            .fault(
                "The earlier fit has a value for each "
                    + column
                    + ", but these data have no such column.",
                "Choose one level, as in where = { \""
                    + column
                    + "\" = \""
                    + example
                    + "\" }, or name the column under [data].");
      }
    }
    return rule;
  }
}
