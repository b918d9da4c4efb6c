package org.hyperjoin.cli.tools;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hyperjoin.CompressedTables;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.cli.line.Command;
import org.hyperjoin.cli.line.Flags;
import org.hyperjoin.cli.line.Invocation;
import org.hyperjoin.cli.line.Syntax;
import org.hyperjoin.options.Method;
import org.hyperjoin.service.json.Json;

/** Reports what a compression method makes of the tables. */
public final class CompressCommand implements Command {
  @Override
  public void declare(Syntax syntax) {
    Flags.file(syntax);
    Flags.choice(
        syntax,
        "--method",
        Flags.spellings(Method.values()),
        "The compression, by default the first of");
    Flags.output(syntax, "Also write the result as equivalent XCSP3.");
    Flags.format(syntax, "text", "json");
    Flags.compressing(syntax);
    Flags.running(syntax);
  }

  @Override
  public int run(Invocation call) throws IOException {
    Method method = call.arguments.constant("--method", Method.values());
    CompressedTables result =
        Hyperjoin.compress(call.inputs.wholeProblem(), method, call.options());
    if (call.arguments.has("-o")) {
      call.write(result::writeXcsp3);
    }
    if (call.arguments.text("-o", "").equals("-")) {
      return 0;
    }
    return call.answer(
        () -> {
          Map<String, Object> report = json("method", Flags.spelling(method), result.total());
          report.put(
              "tables",
              result.tables().stream().map(sizes -> json("name", sizes.name(), sizes)).toList());
          return report;
        },
        () -> text(Stream.concat(result.tables().stream(), Stream.of(result.total())).toList()));
  }

  private static Map<String, Object> json(String key, String label, CompressedTables.Sizes sizes) {
    return Json.object(
        key,
        label,
        "before",
        json(sizes.tuplesBefore(), sizes.valuesBefore()),
        "after",
        json(sizes.entriesAfter(), sizes.valuesAfter()),
        "ratio",
        sizes.ratio(),
        "gain",
        sizes.gain());
  }

  private static Map<String, Object> json(BigInteger tuples, BigInteger values) {
    return Json.object("tuples", new BigDecimal(tuples), "values", new BigDecimal(values));
  }

  private static String text(List<CompressedTables.Sizes> all) {
    String name =
        "%-"
            + all.stream().mapToInt(sizes -> sizes.name().length()).max().orElseThrow()
            + "s %10s %12s %10s %12s ";
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                name + "%7s %7s\n",
                "table",
                "tuples",
                "values",
                "entries",
                "stored",
                "ratio",
                "gain"));
    for (CompressedTables.Sizes sizes : all) {
      text.append(
          String.format(
              Locale.ROOT,
              name + "%7.4f %7.4f\n",
              sizes.name(),
              sizes.tuplesBefore(),
              sizes.valuesBefore(),
              sizes.entriesAfter(),
              sizes.valuesAfter(),
              sizes.ratio(),
              sizes.gain()));
    }
    return text.toString();
  }
}
