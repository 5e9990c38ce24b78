package org.backporch.compatibility;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Classes as text, and back. A line is a type, or an indented member of the type above. Its words
 * are the modifiers, the name, the superclass or descriptor, the generic signature, and then the
 * interfaces or exceptions.
 */
final class ApiListing {
  private static final String INDENT = "  ";
  private static final String NONE = "-";
  private static final Map<String, Integer> MODIFIERS =
      Map.of(
          "public", AccessFlag.PUBLIC,
          "protected", AccessFlag.PROTECTED,
          "static", AccessFlag.STATIC,
          "final", AccessFlag.FINAL,
          "varargs", AccessFlag.VARARGS,
          "interface", AccessFlag.INTERFACE,
          "abstract", AccessFlag.ABSTRACT,
          "synthetic", AccessFlag.SYNTHETIC,
          "annotation", AccessFlag.ANNOTATION,
          "enum", AccessFlag.ENUM);

  private ApiListing() {}

  static List<String> of(ClassFile type) {
    List<String> members = new ArrayList<>();
    for (FieldInfo field : type.getFields()) {
      if (isVisible(field.getAccessFlags())) {
        members.add(
            line(
                field.getAccessFlags(),
                field.getName(),
                field.getDescriptor(),
                field.getAttribute(SignatureAttribute.tag)));
      }
    }
    for (MethodInfo method : type.getMethods()) {
      ExceptionsAttribute thrown = method.getExceptionsAttribute();
      if (isVisible(method.getAccessFlags())) {
        members.add(
            line(
                method.getAccessFlags(),
                method.getName(),
                method.getDescriptor(),
                method.getAttribute(SignatureAttribute.tag),
                thrown == null ? new String[0] : thrown.getExceptions()));
      }
    }
    String head =
        line(
            type.getAccessFlags(),
            type.getName(),
            type.getSuperclass(),
            type.getAttribute(SignatureAttribute.tag),
            type.getInterfaces());
    return Stream.concat(Stream.of(head), members.stream().sorted().map(INDENT::concat)).toList();
  }

  /** A jar of the listed classes, whose methods have no bodies. */
  static byte[] jarOf(List<String> listing) throws IOException {
    List<ClassFile> types = new ArrayList<>();
    for (String line : listing) {
      String[] words = line.strip().split(" ");
      if (line.startsWith(INDENT)) {
        addMember(types.get(types.size() - 1), words);
      } else {
        types.add(typeOf(words));
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (ClassFile type : types) {
        jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        type.write(new DataOutputStream(jar));
      }
    }
    return bytes.toByteArray();
  }

  static boolean isVisible(int flags) {
    return AccessFlag.isPublic(flags) || AccessFlag.isProtected(flags);
  }

  private static String line(
      int flags, String name, String type, AttributeInfo generic, String... others) {
    String modifiers =
        MODIFIERS.entrySet().stream()
            .filter(modifier -> (flags & modifier.getValue()) != 0)
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(","));
    String signature = generic instanceof SignatureAttribute given ? given.getSignature() : NONE;
    return Stream.concat(
            Stream.of(modifiers.isEmpty() ? NONE : modifiers, name, type, signature),
            Arrays.stream(others))
        .collect(Collectors.joining(" "));
  }

  private static ClassFile typeOf(String[] words) {
    int flags = flagsOf(words);
    ClassFile type = new ClassFile((flags & AccessFlag.INTERFACE) != 0, words[1], words[2]);
    type.setAccessFlags(flags);
    type.setInterfaces(othersOf(words));
    signatureOf(type.getConstPool(), words).forEach(type::addAttribute);
    return type;
  }

  private static void addMember(ClassFile type, String[] words) {
    ConstPool pool = type.getConstPool();
    if (words[2].startsWith("(")) {
      MethodInfo method = new MethodInfo(pool, words[1], words[2]);
      method.setAccessFlags(flagsOf(words));
      ExceptionsAttribute thrown = new ExceptionsAttribute(pool);
      thrown.setExceptions(othersOf(words));
      if (thrown.tableLength() > 0) {
        method.setExceptionsAttribute(thrown);
      }
      signatureOf(pool, words).forEach(method::addAttribute);
      type.addMethod2(method);
    } else {
      FieldInfo field = new FieldInfo(pool, words[1], words[2]);
      field.setAccessFlags(flagsOf(words));
      signatureOf(pool, words).forEach(field::addAttribute);
      type.addField2(field);
    }
  }

  private static int flagsOf(String[] words) {
    return words[0].equals(NONE)
        ? 0
        : Arrays.stream(words[0].split(",")).mapToInt(MODIFIERS::get).sum();
  }

  private static Stream<AttributeInfo> signatureOf(ConstPool pool, String[] words) {
    return words[3].equals(NONE)
        ? Stream.empty()
        : Stream.of(new SignatureAttribute(pool, words[3]));
  }

  private static String[] othersOf(String[] words) {
    return Arrays.copyOfRange(words, 4, words.length);
  }
}
