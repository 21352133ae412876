package dev.seine.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MessageTest {
  @Test
  void settingsAreSpeltForWhoeverReads() {
    Message message = Message.of("{max-hits} must be %,d or more", 1000);
    assertThat(message.spell("--"::concat)).isEqualTo("--max-hits must be 1,000 or more");
    assertThat(new InputException(message)).hasMessage("`maxHits` must be 1,000 or more");
  }

  @Test
  void valuesStayTextUnlessTheyAreMessages() {
    Message message = Message.of("%s: %s.", "{mates}%s", Message.of("add {mates}"));
    assertThat(message.spell("--"::concat)).isEqualTo("{mates}%s: add --mates.");
  }
}
