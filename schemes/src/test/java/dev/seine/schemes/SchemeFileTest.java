package dev.seine.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemeFileTest {
  private static final Scheme LAM = Catalogue.LAM.scheme(2);

  private static Scheme read(String text) {
    return SchemeFile.read("my.txt", text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "123 000 022\n321 000 012\n231 001 012",
        "# Lam\r\n\r\n  123\t000  022 # forward\r\n321 000 012\r231\u00a0001 012\r\n\u001a",
        "1,2,3 0,0,0 0,2,2\n3, 2, 1 0, 0, 0 0, 1, 2\n231 001 0,1,2\n",
        "(123,000,022)\n(321, 000, 012)\n231,001,012\n",
        "{0,1,2} {0,0,0} {0,2,2}\n{2, 1, 0}{0,0,0}{0,1,2}\n{1,2,0}, {0,0,1}, {0,1,2}\n"
      })
  void readsEveryNotationInEveryEncoding(String text) {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] content = (mark + text).getBytes(Charset.forName(charset));
        assertThat(SchemeFile.read("my.txt", content)).isEqualTo(LAM);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "132 000 022|not connected",
        "122 000 022|each of the 3 parts once",
        "012 000 022|parts count from 1",
        "123 000 021|upper bound falls",
        "123 010 002|lower bound 1 at step 2",
        "123 00 022|equally long",
        "12 00 01|has 2 parts, but the first has 3",
        "123 000|expected a search",
        "{0,1,2} {0,0,0} {0,2,2|expected a search",
        "123 0x0 022|'0x0' is not a list of numbers",
        "123 000 0,2,99999|out of range"
      })
  void namesTheFileTheLineAndTheCause(String line, String cause) {
    assertThatThrownBy(() -> read("# note\n321 000 012\n" + line))
        .isInstanceOf(SchemeException.class)
        .hasMessageStartingWith("my.txt, line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAFileWithNoSearch() {
    assertThatThrownBy(() -> read("# nothing\n")).hasMessageContaining("my.txt: the file holds no");
  }

  @Property(seed = "5", tries = 3000)
  void aDamagedFileGivesASchemeOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] content =
        "123 000 022\n{2,1,0} {0,0,0} {0,1,2}\n(231,001,012)".getBytes(StandardCharsets.UTF_8);
    String likely = "0123,{}() \n#-";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int letter = random.nextBoolean() ? random.nextInt(256) : likely.charAt(random.nextInt(13));
      content[random.nextInt(content.length)] = (byte) letter;
    }
    try {
      Scheme scheme = SchemeFile.read("my.txt", content);
      assertThat(read(scheme.toString())).isEqualTo(scheme);
    } catch (SchemeException e) {
      assertThat(e.getMessage()).startsWith("my.txt").matches("[ -~]*");
    }
  }
}
