package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.libc.functions.LibcLibrary;
import org.rootscan.gc.ruby.api.RubyLibrary;

/**
 * Runs the programs of {@code tests/conformance} under rootscan, and with the real glibc and Ruby.
 * Each prints a line for each call, and the lines must agree except where the manual lists a
 * departure.
 */
class ConformanceTest {
  private static final Path SOURCES = Cli.ROOT.resolve("tests/conformance");

  /** How many units in the last place glibc's own error can put it from a result. */
  private static final int MOST_ERROR = 3;

  /** The functions that glibc does not round correctly, nor nearly always so. */
  private static final Pattern LOOSE =
      Pattern.compile(
          "(cbrt|log10|log1p|expm1|exp10|a?(sin|cos|tan)h|erfc?|[lt]gamma)f?|(a?(sin|cos|tan)|atan2)f");

  @TempDir private Path folder;

  @Test
  void theLibraryAgreesWithGlibc() throws Exception {
    assertAgree(natively("libc.c"), emulated("libc.c"), (real, ours) -> false);
  }

  @Test
  void mathematicsAgreesWithGlibc() throws Exception {
    List<String> real = natively("math.c");
    List<String> ours = emulated("math.c");
    assertAgree(real, ours, ConformanceTest::isClose);
    long inexact =
        IntStream.range(0, real.size())
            .filter(
                i ->
                    !real.get(i).equals(ours.get(i))
                        && !LOOSE.matcher(real.get(i).split("\t")[0]).matches())
            .count();
    assertThat(inexact)
        .as("results of exp, log, pow, sin and their kin whose last bit differs")
        .isLessThan(5);
  }

  /** These print the same whatever the word size and the byte order are. */
  @ParameterizedTest
  @ValueSource(strings = {"utilities.c", "options.c", "calendar.c", "wide.c", "complex.c"})
  void theLibraryWrittenInCAgreesWithGlibc(String source) throws Exception {
    Shell real = ranNatively(source);
    for (String machine : List.of("x86-64", "m68k")) {
      Cli ours = Cli.run("run", SOURCES.resolve(source), "-O0", "-m", machine);
      assertThat(ours.err()).isEqualTo(real.err());
      assertThat(ours.status()).isZero();
      assertLinesAgree(
          real.out().lines().toList(),
          ours.out().lines().toList(),
          source.equals("complex.c") ? ConformanceTest::isCloseInBothParts : String::equals);
    }
  }

  @Test
  void theApiAgreesWithRuby31() throws Exception {
    requireLinuxOnX86();
    Shell.requireTools("ruby");
    List<String> headers =
        ruby(
            "-rrbconfig",
            "-e",
            "puts RbConfig::CONFIG.values_at('rubyhdrdir', 'rubyarchhdrdir', 'ruby_version')");
    Shell.require(
        Files.exists(Path.of(headers.get(0), "ruby.h")) && headers.get(2).startsWith("3.1."),
        "ruby-dev 3.1");
    compile(
        "ruby.c",
        "-Wno-unused-parameter",
        "-shared",
        "-fPIC",
        "-I" + headers.get(0),
        "-I" + headers.get(1),
        "-o",
        "conformance.so");
    assertAgree(
        ruby("-r./conformance.so", "-e", ""),
        emulated("ruby.c", "--gc", "ruby31"),
        ConformanceTest::isDeparture);
  }

  @Test
  void everyExportIsComparedOrExcused() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : Suite.in(SOURCES, "")) {
      text.append(Files.isRegularFile(file) ? Files.readString(file) : "");
    }
    Set<String> words =
        Pattern.compile("\\w+")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    assertThat(new ExportTable(new LibcLibrary(), new RubyLibrary()).names())
        .filteredOn(name -> !name.matches("(rs_|__).*") && !words.contains(name))
        .filteredOn(
            name ->
                !(name.endsWith("f")
                    && text.indexOf("BOTH(" + name.substring(0, name.length() - 1) + ")") >= 0))
        .isEmpty();
  }

  @Test
  @Timeout(30)
  void longArraysAndTextsTakeLinearTime() {
    Shell.requireTools("clang");
    assertThat(emulated("shifting.c")).containsExactly("1600001");
  }

  /** Each of these is a row of the manual's departures. */
  private static boolean isDeparture(String real, String ours) {
    boolean shownByClassAlone =
        real.replaceAll(":0x\\p{XDigit}+>", ">").replaceAll("#<Class:\\w+>", "Module").equals(ours);
    boolean keyedByIdentity =
        real.contains("rb_hash_aref(b, sample(")
            && real.matches(".*\ttrue\t(frozen )?(Array|List|Hash|Struct|IOError).*");
    boolean raisedWithoutNew =
        real.startsWith("DONE(rb_raise(")
            && real.replace("ArgumentError", "TypeError").equals(ours);
    return shownByClassAlone || keyedByIdentity || raisedWithoutNew;
  }

  private static boolean isClose(String real, String ours) {
    List<String> theirs = List.of(real.split("\t"));
    List<String> own = List.of(ours.split("\t"));
    boolean single = theirs.get(0).endsWith("f") && !theirs.get(0).equals("erf");
    return isWithin(MOST_ERROR, single, theirs.get(2), own.get(2))
        && theirs.get(3).equals(own.get(3));
  }

  private static boolean isCloseInBothParts(String real, String ours) {
    List<String> theirs = List.of(real.split("\t"));
    List<String> own = List.of(ours.split("\t"));
    boolean single = real.matches("\\w+f .*");
    return theirs.get(0).equals(own.get(0))
        && isWithin(2 * MOST_ERROR, single, theirs.get(1), own.get(1))
        && isWithin(2 * MOST_ERROR, single, theirs.get(2), own.get(2));
  }

  /** Whether the bits of two doubles are of one sign, and so many doubles or floats apart. */
  private static boolean isWithin(int units, boolean single, String first, String second) {
    ToLongFunction<String> place =
        hex -> {
          long bits = Long.parseUnsignedLong(hex, 16);
          return single ? Float.floatToIntBits((float) Double.longBitsToDouble(bits)) : bits;
        };
    long a = place.applyAsLong(first);
    long b = place.applyAsLong(second);
    return (a ^ b) >= 0 && Math.abs(a - b) <= units;
  }

  private static void assertAgree(
      List<String> real, List<String> ours, BiPredicate<String, String> excused) {
    assertLinesAgree(real, ours, excused);
    assertThat(ours.size()).isGreaterThan(10_000);
  }

  private static void assertLinesAgree(
      List<String> real, List<String> ours, BiPredicate<String, String> excused) {
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < Math.min(real.size(), ours.size()); i++) {
      if (!real.get(i).equals(ours.get(i)) && !excused.test(real.get(i), ours.get(i))) {
        differences.add("\nreal: " + real.get(i) + "\nours: " + ours.get(i));
      }
    }
    assertThat(differences).isEmpty();
    assertThat(ours.size()).isEqualTo(real.size()).isGreaterThanOrEqualTo(1000);
  }

  private static List<String> emulated(String source, String... options) {
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("run", SOURCES.resolve(source), "-O0"), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().toList();
  }

  private List<String> natively(String source) throws Exception {
    return ranNatively(source).out().lines().toList();
  }

  private Shell ranNatively(String source) throws Exception {
    requireLinuxOnX86();
    compile(source, "-fno-builtin", "-o", "program", "-lm");
    Shell run = Shell.run(folder, folder.resolve("program"));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  /** The default machine is that one. */
  private static void requireLinuxOnX86() {
    Shell.requireTools("clang", "gcc");
    Shell.require(
        "Linux".equals(System.getProperty("os.name"))
            && "amd64".equals(System.getProperty("os.arch")),
        "Linux on x86-64");
  }

  private void compile(String source, String... options) throws Exception {
    succeeding(
        Stream.concat(
            Stream.of("gcc", "-Wall", "-Wextra", "-Werror", SOURCES.resolve(source)),
            Stream.of(options)));
  }

  private List<String> ruby(String... arguments) throws Exception {
    return succeeding(Stream.concat(Stream.of("ruby", "--disable-gems"), Stream.of(arguments)));
  }

  private List<String> succeeding(Stream<?> words) throws Exception {
    Shell run = Shell.run(folder, words.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().toList();
  }
}
