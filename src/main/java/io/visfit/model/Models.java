package io.visfit.model;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ScanResult;
import io.visfit.annotation.Internal;
import io.visfit.data.Entry;
import io.visfit.data.InputException;
import io.visfit.data.Text;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The models that a fit file can name: those on the class path, built-in ones included, and any
 * that were added.
 *
 * @param plugins the jars that were searched for models
 * @param given models that a program made itself
 * @hidden
 */
@Internal
public record Models(SortedMap<String, Model> byName, List<Path> plugins, List<Model> given) {
  /** The models listed as services, through the thread's context class loader. */
  public static Models standard() {
    SortedMap<String, Model> models = new TreeMap<>();
    ServiceLoader.load(Model.class).forEach(model -> add(models, model));
    return new Models(models, List.of(), List.of());
  }

  /** The standard models, and every public model class in these jars. */
  public static Models with(List<Path> plugins) {
    SortedMap<String, Model> models = standard().byName();
    List<Path> jars =
        plugins.stream().map(jar -> jar.toAbsolutePath().normalize()).distinct().toList();
    if (!jars.isEmpty()) {
      // The loader stays open, as its classes are needed for as long as the models are.
      ClassLoader loader =
          new URLClassLoader(
              jars.stream().map(Models::url).toArray(URL[]::new), Model.class.getClassLoader());
      List<String> names = modelClasses(jars);
      if (names.isEmpty()) {
        throw new InputException(
            Text.list(jars.stream().map(Text::path).toList()),
            "There is no model in here.",
            "Name a jar with a public class that implements io.visfit.model.Model.");
      }
      names.forEach(name -> add(models, create(name, loader)));
    }
    return new Models(models, jars, List.of());
  }

  /** These models and one more, which replaces any other of its own class. */
  public Models and(Model model) {
    SortedMap<String, Model> models = new TreeMap<>(byName);
    add(models, model);
    return new Models(models, plugins, Stream.concat(given.stream(), Stream.of(model)).toList());
  }

  public Model named(Entry name) {
    if (!byName.containsKey(name.text())) {
      throw name.fault(
          "\"" + name.text() + "\" is not known.",
          Text.suggest(name.text(), byName.keySet())
              + (plugins.isEmpty() ? " A model of your own needs --plugin JAR." : ""));
    }
    return Objects.requireNonNull(byName.get(name.text()));
  }

  /** The files that a user's model came from, so that a changed model never resumes an old run. */
  public List<Path> code(Model model) {
    Optional<Path> home = home(model.getClass());
    if (home.isEmpty() || home.equals(home(Model.class))) {
      return List.of();
    }
    if (plugins.contains(home.get())) {
      return plugins;
    }
    return home
        .map(
            path ->
                Files.isDirectory(path)
                    ? path.resolve(model.getClass().getName().replace('.', '/') + ".class")
                    : path)
        .filter(Files::isRegularFile)
        .stream()
        .toList();
  }

  /** The jar or folder that a class was loaded from. */
  public static Optional<Path> home(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    try {
      return source == null
              || source.getLocation() == null
              || !source.getLocation().getProtocol().equals("file")
          ? Optional.empty()
          : Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** A model by the name of its class. */
  public static Model create(String name, ClassLoader loader) {
    try {
      return Class.forName(name, true, loader)
          .asSubclass(Model.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      throw new InputException(
          name,
          "This model cannot be loaded (" + Objects.requireNonNullElse(e.getCause(), e) + ").",
          "It needs a public constructor without arguments, to be compiled for this Java ("
              + Runtime.version().feature()
              + "), and --plugin for each jar that it uses.");
    }
  }

  private static void add(SortedMap<String, Model> models, Model model) {
    Model other = models.put(model.name(), model);
    if (other != null && !other.getClass().equals(model.getClass())) {
      throw new InputException(
          model.getClass().getName(),
          "Another model is also called \"" + model.name() + "\".",
          "Rename one of them.");
    }
  }

  private static List<String> modelClasses(List<Path> jars) {
    try (ScanResult scan = new ClassGraph().overrideClasspath(jars).enableClassInfo().scan()) {
      return scan.getClassesImplementing(Model.class)
          .filter(type -> type.isStandardClass() && !type.isAbstract())
          .getNames();
    }
  }

  private static URL url(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          Text.path(jar), "There is no such jar.", "Check the path after --plugin.");
    }
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw InputException.unreadable(jar, e);
    }
  }
}
