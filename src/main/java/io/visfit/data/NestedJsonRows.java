package io.visfit.data;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Fixations as Zemliak and MacInnes (2022) store them: picture, then person, then a list of
 * durations. A second file of the same shape may hold an [x, y] pair for each.
 */
final class NestedJsonRows implements Rows {
  private static final String SHAPE = "Write it as {\"picture\": {\"person\": [210, 185]}}.";
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private int at;

  NestedJsonRows(Path file, Optional<Path> coordinates) {
    header =
        coordinates.isPresent()
            ? List.of("stimulus", "subject", "duration", "x", "y")
            : List.of("stimulus", "subject", "duration");
    Optional<JsonNode> places = coordinates.map(NestedJsonRows::parse);
    for (Map.Entry<String, JsonNode> picture : members(parse(file), Text.path(file))) {
      for (Map.Entry<String, JsonNode> person :
          members(picture.getValue(), Text.path(file) + ", " + picture.getKey())) {
        String key = ", " + picture.getKey() + ", " + person.getKey();
        JsonNode durations = person.getValue();
        if (!durations.isArray()) {
          throw new InputException(Text.path(file) + key, "Expected a list of durations.", SHAPE);
        }
        for (int i = 0; i < durations.size(); i++) {
          rows.add(
              new ArrayList<>(List.of(picture.getKey(), person.getKey(), text(durations.get(i)))));
        }
        places.ifPresent(
            all ->
                addPlaces(
                    all.path(picture.getKey()).path(person.getKey()),
                    durations.size(),
                    Text.path(coordinates.orElseThrow()) + key));
      }
    }
  }

  private void addPlaces(JsonNode pairs, int count, String place) {
    if (pairs.size() != count) {
      throw new InputException(
          place,
          "There are " + pairs.size() + " places for " + count + " durations.",
          "The two files must list the same fixations.");
    }
    for (int i = 0; i < count; i++) {
      JsonNode pair = pairs.path(i);
      if (!pair.isArray() || pair.size() != 2) {
        throw new InputException(
            place,
            "Item " + (i + 1) + " is not an [x, y] pair.",
            "Give two numbers for each fixation.");
      }
      rows.get(rows.size() - count + i).addAll(List.of(text(pair.get(0)), text(pair.get(1))));
    }
  }

  private static String text(JsonNode cell) {
    return cell.isNull() ? "" : cell.isValueNode() ? cell.asText() : cell.toString();
  }

  private static Set<Map.Entry<String, JsonNode>> members(JsonNode node, String place) {
    if (!node.isObject()) {
      throw new InputException(place, "Expected an object in braces.", SHAPE);
    }
    return node.properties();
  }

  private static JsonNode parse(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(bytes);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InputException(
          Text.path(file) + line,
          "This is not valid JSON (" + e.getOriginalMessage() + ").",
          SHAPE);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public boolean next() {
    return ++at <= rows.size();
  }

  @Override
  public String cell(int index) {
    return rows.get(at - 1).get(index);
  }

  @Override
  public int line() {
    return at;
  }

  @Override
  public void close() {}
}
