package org.hyperjoin.spark;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.Problem;
import org.hyperjoin.error.InputException;
import org.slf4j.LoggerFactory;

/**
 * The bytes of a model from any file system that Spark knows, in a form that can be sent to
 * executors.
 *
 * @param name the model's file or folder among the files
 * @param files by their paths from the folder that holds the model
 */
record ModelFiles(String name, Map<String, byte[]> files, Reading reading) implements Serializable {
  static ModelFiles fetch(
      String location, Reading reading, org.apache.hadoop.conf.Configuration hadoop) {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(location);
    Map<String, byte[]> files = new HashMap<>();
    try {
      org.apache.hadoop.fs.FileSystem system = path.getFileSystem(hadoop);
      FileStatus model = system.getFileStatus(path);
      String name = model.getPath().getName();
      for (FileStatus file :
          model.isDirectory() ? system.listStatus(path) : new FileStatus[] {model}) {
        if (file.isFile()) {
          files.put(
              model.isDirectory() ? name + "/" + file.getPath().getName() : name,
              bytes(system, file));
        }
      }
      if (name.endsWith(".uvl")
          && model.isFile()
          && new String(bytes(system, model), StandardCharsets.ISO_8859_1).contains("imports")) {
        int start = model.getPath().getParent().toString().replaceFirst("/$", "").length() + 1;
        for (RemoteIterator<LocatedFileStatus> near =
                system.listFiles(model.getPath().getParent(), true);
            near.hasNext(); ) {
          FileStatus file = near.next();
          if (file.getPath().getName().endsWith(".uvl")) {
            files.put(file.getPath().toString().substring(start), bytes(system, file));
          }
        }
      }
      return new ModelFiles(name, files, reading);
    } catch (FileNotFoundException missing) {
      throw new InputException(location + ": no such file");
    } catch (IOException failure) {
      throw new InputException(location + ": cannot be read: " + failure.getMessage());
    }
  }

  private static byte[] bytes(org.apache.hadoop.fs.FileSystem system, FileStatus file)
      throws IOException {
    try (InputStream in = system.open(file.getPath())) {
      return in.readAllBytes();
    }
  }

  /**
   * Several files are laid out in an archive, which the readers take for a folder like any other.
   */
  Problem read() {
    byte[] single = files.get(name);
    if (single != null && files.size() == 1) {
      return reading.settled(
          Hyperjoin.read(new ByteArrayInputStream(single), name, reading.options()));
    }
    try {
      Path scratch = Files.createTempDirectory("hyperjoin");
      try (java.nio.file.FileSystem archive =
          FileSystems.newFileSystem(scratch.resolve("model.zip"), Map.of("create", "true"))) {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
          Files.createDirectories(archive.getPath("/", file.getKey()).getParent());
          Files.write(archive.getPath(file.getKey()), file.getValue());
        }
        return reading.settled(Hyperjoin.read(archive.getPath(name), reading.options()));
      } finally {
        Files.deleteIfExists(scratch.resolve("model.zip"));
        Files.delete(scratch);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Reads the model, and puts its warnings into Spark's log. */
  Problem readAloud() {
    Problem problem = read();
    problem.warnings().forEach(LoggerFactory.getLogger(ModelFiles.class)::warn);
    return problem;
  }
}
