package malloclab.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import malloclab.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutWordTest {
  @ParameterizedTest
  @EnumSource(LayoutWord.class)
  void aWordDoesWhatTheCallThatItNamesDoes(LayoutWord word) throws ReflectiveOperationException {
    String[] call = word.call().split("[()]");
    Object expected =
        call.length == 1
            ? Layout.class.getMethod(call[0]).invoke(Layout.undescribed())
            : Layout.class
                .getMethod(call[0], int.class)
                .invoke(Layout.undescribed(), Integer.valueOf(call[1]));
    Layout layout = LayoutWord.layoutOf(LayoutWord.parse(" " + word.text() + ",\n"));
    assertThat(layout).usingRecursiveComparison().isEqualTo(expected);
    assertThat(layout.isUndescribed()).isFalse();
  }

  @Test
  void refusesWhatCannotBeMeant() {
    assertThatThrownBy(() -> LayoutWord.parse("mini-blocks footless"))
        .hasMessageEndingWith("but not 'footless'");
    assertThatThrownBy(() -> LayoutWord.parse("list-links tree-links"))
        .hasMessage("cannot hold both 'list-links' and 'tree-links'. Choose one");
    assertThatThrownBy(() -> Layout.undescribed().withPreviousAllocatedBit(4))
        .hasMessageContaining("2 (for the mask 0x4), not 4");
  }
}
