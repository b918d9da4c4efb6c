package org.hyperjoin.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagesTest {
  @Test
  void onlyTheImagesThatAModelNamesAreReadAndOnlyFromItsFolder(@TempDir Path root)
      throws IOException {
    Path folder = Files.createDirectory(root.resolve("model"));
    Files.writeString(root.resolve("outside.png"), "outside");
    Files.writeString(folder.resolve("oak.png"), "oak");
    Files.writeString(folder.resolve("unnamed.png"), "unnamed");
    Files.createSymbolicLink(folder.resolve("link.png"), root.resolve("outside.png"));
    Files.writeString(
        folder.resolve("options.csv"),
        "option,value,image\n"
            + "wood,oak,oak.png\n"
            + ",ash,../outside.png\n"
            + ",elm,link.png\n"
            + ",yew,options.csv\n"
            + ",fir,missing.png\n");
    Problem problem = Hyperjoin.read(folder);
    Images images = new Images(folder, problem);
    assertEquals("oak", new String(images.read("oak.png").orElseThrow(), StandardCharsets.UTF_8));
    for (String name :
        List.of("../outside.png", "link.png", "options.csv", "unnamed.png", "missing.png", "")) {
      assertEquals(Optional.empty(), images.read(name), name);
    }
    assertEquals(2, images.warnings().size());
    assertEquals(
        2,
        problem.warnings().stream()
            .filter(warning -> warning.contains("so it is not shown"))
            .count());
  }
}
