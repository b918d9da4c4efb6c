package org.hyperjoin.sheets.out;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Scopes;
import org.junit.jupiter.api.Test;

class RowWriterTest {
  @Test
  void rowsStayRightWhenManyCellsChangeTheirLength() throws IOException {
    ModelBuilder builder = new ModelBuilder();
    IntStream.range(0, 40)
        .forEach(i -> builder.declare(Variable.integer("v" + i, Domain.range(-5, 5_000))));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RowWriter writer = new RowWriter(builder.build(false), Scopes.identity(40), false, out);
    Random random = new Random(1);
    List<String> expected = new ArrayList<>();
    for (int row = 0; row < 2_000; row++) {
      int[] values = random.ints(40, -5, 5_001).map(value -> value >> random.nextInt(12)).toArray();
      writer.write(values);
      expected.add(
          Arrays.stream(values).mapToObj(Integer::toString).collect(Collectors.joining(",")));
    }
    writer.flush();
    assertEquals(expected, out.toString(UTF_8).lines().skip(1).toList());
  }
}
