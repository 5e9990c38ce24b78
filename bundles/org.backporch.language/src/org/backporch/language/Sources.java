package org.backporch.language;

import com.google.common.base.Throwables;
import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backporch.model.Call;
import org.backporch.model.Expression;
import org.backporch.model.MemberAccess;
import org.backporch.model.Model;
import org.backporch.model.Reference;
import org.backporch.model.Variable;
import org.backporch.runtime.io.Texts;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.ParseException;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;

/** Loads model files and standard library modules as EMF resources. */
public final class Sources {
  /** The standard library, from the general to the particular. */
  public static final List<String> LIBRARY_MODULES =
      Stream.of(
              "core",
              "bench",
              "timing",
              "variants",
              "levels",
              "modulation",
              "witness",
              "sequential",
              "receiver",
              "correctors",
              "quadrature",
              "timebase",
              "meters",
              "conformance",
              "stability",
              "peaking",
              "linelock",
              "medium",
              "recording",
              "pulsewidth",
              "camera",
              "videotests",
              "sequentialtests",
              "quadraturetests",
              "linelocktests",
              "cameratests")
          .map(name -> "standard." + name)
          .toList();

  private static final String LIBRARY_SCHEME = "porch";
  private static final int MAX_BYTES = 16 << 20;

  private Sources() {}

  public static ResourceSet newResourceSet() {
    return PorchStandaloneSetup.injector().getInstance(XtextResourceSet.class);
  }

  /** A resource with syntax errors still loads, and carries them. */
  public static Resource load(ResourceSet set, Path file) throws IOException {
    if (Examples.named(file).isPresent()) {
      return load(set, addressOf(file));
    }
    Resource known = set.getResource(addressOf(file), false);
    // An editor may hold a file that has never been saved.
    return known != null ? known : load(set, URI.createFileURI(file.toRealPath().toString()));
  }

  static Resource load(ResourceSet set, URI uri) throws IOException {
    Resource known = set.getResource(uri, false);
    if (known != null) {
      return known;
    }
    if (!uri.isFile() && !isBuiltIn(uri)) {
      try (InputStream in = set.getURIConverter().createInputStream(uri)) {
        return parse(set, uri, decoded(in));
      }
    }
    return "xmi".equals(uri.fileExtension()) ? Xmi.load(set, uri) : parse(set, uri, text(uri));
  }

  /** The address under which a file is loaded. It need not exist yet. */
  public static URI addressOf(Path file) {
    try {
      return URI.createFileURI(file.toRealPath().toString());
    } catch (IOException unsaved) {
      return Examples.named(file)
          .orElseGet(() -> URI.createFileURI(file.toAbsolutePath().normalize().toString()));
    }
  }

  /** Parses text as if it were stored at the given address. */
  public static Resource parse(ResourceSet set, URI uri, String text) throws IOException {
    return parse(set, uri, text, PorchStandaloneSetup.injector());
  }

  /** The same, with the parser of another injector. */
  public static XtextResource parse(ResourceSet set, URI uri, String text, Injector injector)
      throws IOException {
    SourceLimits.check(text);
    // Not by extension: a model need not be named .porch.
    XtextResource resource = injector.getInstance(XtextResource.class);
    resource.setURI(uri);
    set.getResources().add(resource);
    try {
      resource.load(
          new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
          Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
    } catch (StackOverflowError | ParseException tooDeep) {
      if (tooDeep instanceof ParseException other
          && !(Throwables.getRootCause(other) instanceof StackOverflowError)) {
        throw other;
      }
      set.getResources().remove(resource);
      throw new IOException("it nests too deeply to be parsed", tooDeep);
    }
    return resource;
  }

  /** One expression that refers to no names, such as a value from the command line. */
  public static Optional<Expression> parseValue(String text) {
    var injector = PorchStandaloneSetup.injector();
    IParseResult parsed =
        injector
            .getInstance(IParser.class)
            .parse(new java.io.StringReader("const value = " + text));
    if (parsed.hasSyntaxErrors()
        || ((Model) parsed.getRootASTElement()).getStatements().size() != 1) {
      return Optional.empty();
    }
    Variable holder = (Variable) ((Model) parsed.getRootASTElement()).getStatements().get(0);
    boolean usesNames =
        EcoreUtil2.eAllContentsAsList(holder).stream()
            .anyMatch(
                part ->
                    part instanceof Reference
                        || part instanceof Call
                        || part instanceof MemberAccess);
    return usesNames ? Optional.empty() : Optional.of(holder.getValue());
  }

  public static Resource loadModule(ResourceSet set, String name) throws IOException {
    return load(set, libraryModule(name));
  }

  /** The address of a module, such as {@code standard.core}. */
  public static URI libraryModule(String name) {
    return URI.createURI(LIBRARY_SCHEME + ":/" + name.replace('.', '/') + ".porch");
  }

  public static boolean isLibrary(URI source) {
    return LIBRARY_SCHEME.equals(source.scheme());
  }

  private static boolean isBuiltIn(URI source) {
    return isLibrary(source) || Examples.holds(source);
  }

  /** The decoded text of a model file or library module. */
  public static String text(URI source) throws IOException {
    try (InputStream in = open(source)) {
      return decoded(in);
    }
  }

  /** The decoded text of a model. Throws where it would be too much for the parser. */
  public static String parsableText(InputStream in) throws IOException {
    String text = decoded(in);
    SourceLimits.check(text);
    return text;
  }

  private static String decoded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new IOException("a model file may hold at most " + (MAX_BYTES >> 20) + " MiB");
    }
    return Texts.decode(bytes);
  }

  private static InputStream open(URI source) throws IOException {
    if (!isBuiltIn(source)) {
      return Files.newInputStream(Path.of(source.toFileString()));
    }
    InputStream in = Sources.class.getResourceAsStream(source.path());
    if (in == null) {
      throw new NoSuchFileException(source.toString());
    }
    return in;
  }

  /** Why a file could not be read, without the exception's class or the path again. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    return failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
  }
}
