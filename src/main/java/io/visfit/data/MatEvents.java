package io.visfit.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * Events in a MAT-file: four vectors, as variables or as the fields of one struct. The format
 * stores one whole vector after another, so they are held in memory at their stored width.
 */
final class MatEvents {
  /** Deflate shrinks nothing by more than this. */
  private static final long BEST_COMPRESSION = 1032;

  private MatEvents() {}

  static void read(EventFile file, EventCheck check) throws IOException {
    String place = Text.path(file.path());
    long size = Files.size(file.path());
    Map<String, Array> variables;
    try (Source source = Sources.openStreamingFile(file.path().toFile())) {
      variables =
          variables(
              Mat5.newReader(source)
                  .setBufferAllocator(new Bounded(BEST_COMPRESSION * size))
                  .disableSubsystemProcessing()
                  .readMat(),
              place);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes in the file, so damage shows as any of these.
      throw damaged(place);
    }
    List<String> names = List.copyOf(variables.keySet());
    EventColumns columns = new EventColumns(file, names, check);
    List<Matrix> parts = new ArrayList<>();
    for (int part = 0; part < EventColumns.PARTS.size(); part++) {
      String name = names.get(columns.index(part));
      if (!(variables.get(name) instanceof Matrix vector)
          || (part > 0 && vector.getNumElements() != parts.get(0).getNumElements())) {
        throw new InputException(
            place + ", " + name,
            "This is not a vector of numbers with one for each event.",
            "Save time, x, y and polarity as four vectors of one length.");
      }
      parts.add(vector);
    }
    for (int i = 0; i < parts.get(0).getNumElements(); i++) {
      columns.add(
          i + 1L,
          at(parts.get(0), i, place),
          at(parts.get(1), i, place),
          at(parts.get(2), i, place),
          at(parts.get(3), i, place));
    }
  }

  private static double at(Matrix vector, int index, String place) {
    try {
      return vector.getDouble(index);
    } catch (RuntimeException e) {
      throw damaged(place);
    }
  }

  private static InputException damaged(String place) {
    return new InputException(
        place,
        "The MAT-file is cut, damaged, too large for the memory, or of version 7.3.",
        "Copy it again, or save it in MATLAB with save(name, '-v7').");
  }

  /** The fields of the struct that holds events, or else the file's own variables. */
  private static Map<String, Array> variables(MatFile mat, String place) {
    Map<String, Array> loose = new LinkedHashMap<>();
    Map<String, Array> fields = new LinkedHashMap<>();
    for (MatFile.Entry entry : mat.getEntries()) {
      loose.put(entry.getName(), entry.getValue());
      if (entry.getValue() instanceof Struct struct && EventColumns.among(struct.getFieldNames())) {
        if (!fields.isEmpty() || struct.getNumElements() != 1) {
          throw new InputException(
              place + ", " + entry.getName(),
              "The file holds several structs of events.",
              "Save one struct of four vectors to a file of its own.");
        }
        struct.getFieldNames().forEach(name -> fields.put(name, struct.get(name)));
      }
    }
    return fields.isEmpty() ? loose : fields;
  }

  /** Refuses a buffer that the file could not fill. */
  private record Bounded(long most) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > most) {
        throw new IllegalArgumentException("a vector longer than the file can hold");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
