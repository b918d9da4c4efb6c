package org.hyperjoin.formats.compiled;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.budget.Budget;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.derived.Derivation;
import org.hyperjoin.relational.derived.Derivations;

/**
 * A problem and its circuit as one file, in the format that the page on compiled files describes.
 *
 * @param head the model without its constraints
 * @param model decodes the whole model, which few queries need
 */
public record CompiledFile(Model head, SolutionSet solutions, Supplier<Model> model) {
  private static final byte[] MAGIC = "\211HJC\r\n\032\n".getBytes(StandardCharsets.ISO_8859_1);

  /** The first version whose checksum covers the version. */
  private static final int SUMS_VERSION = 5;

  /** A shorter body gives a wrong layout few places to show, and takes no time to decode whole. */
  private static final int DECODED_AT_ONCE = 1 << 16;

  private static final int HEADER = MAGIC.length + 2 * Integer.BYTES;

  /** Whether a file begins like a compiled one, or would but for a cut or one wrong byte. */
  public static boolean isOne(Source source) throws IOException {
    byte[] head = source.head(MAGIC.length);
    long wrong = IntStream.range(0, head.length).filter(at -> head[at] != MAGIC[at]).count();
    return head.length > 0
        && (wrong <= (head.length == MAGIC.length ? 1 : 0)
            || source.startsWith(Arrays.copyOf(MAGIC, 4)));
  }

  public static void write(Model model, SolutionSet solutions, OutputStream out, Meter meter)
      throws IOException {
    BinaryOutput body = new BinaryOutput();
    ModelEncoder.head(model, body);
    Sections.write(Section.CIRCUIT, body, content -> write(solutions.unlimited(), content, meter));
    Sections.write(
        Section.BUDGETS,
        body,
        content -> content.list(solutions.budgets(), budget -> write(budget, content)));
    Sections.write(
        Section.DERIVED,
        body,
        content -> content.list(solutions.derivations().steps(), step -> write(step, content)));
    ModelEncoder.constraints(model.constraints(), body);
    byte[] bytes = body.toBytes();
    out.write(
        ByteBuffer.allocate(HEADER)
            .put(MAGIC)
            .putInt(Sections.TAGGED)
            .putInt(checksum(Sections.TAGGED, bytes))
            .array());
    out.write(bytes);
  }

  private static void write(Circuit circuit, BinaryOutput body, Meter meter) {
    body.list(Arrays.asList(circuit.domains()), domain -> body.numbers(domain.ranges()));
    body.number(circuit.root());
    for (int node = Circuit.TRUE + 1; node <= circuit.root(); node++) {
      meter.add(16);
      body.number(circuit.variable(node));
      body.number(circuit.firstEdge(node + 1) - circuit.firstEdge(node));
      for (int edge = circuit.firstEdge(node); edge < circuit.firstEdge(node + 1); edge++) {
        body.number(node - circuit.child(edge));
        body.numbers(circuit.values(edge));
      }
    }
  }

  private static void write(Budget budget, BinaryOutput body) {
    body.numbers(budget.scope());
    for (long[] amounts : budget.amounts()) {
      Arrays.stream(amounts).forEach(body::number);
    }
    body.number(budget.limit());
  }

  private static Budget budget(BinaryInput in, Circuit circuit) {
    int[] scope = in.numbers();
    Domain[] domains =
        Arrays.stream(scope)
            .mapToObj(variable -> circuit.domains()[variable])
            .toArray(Domain[]::new);
    long[][] amounts = new long[scope.length][];
    Arrays.setAll(
        amounts, i -> LongStream.generate(in::longNumber).limit(domains[i].size()).toArray());
    return new Budget(scope, domains, amounts, in.longNumber(), -1);
  }

  private static void write(Derivation step, BinaryOutput body) {
    body.number(step.variable());
    body.number(step.inAnyCase());
    body.number(step.otherwise());
    body.list(Arrays.asList(step.cases()), body::numbers);
  }

  private static Derivation derivation(BinaryInput in, Circuit circuit) {
    int count = circuit.domains().length;
    Derivation step =
        new Derivation(
            Objects.checkIndex(in.number(), count),
            in.number(),
            in.number(),
            in.list(in::numbers).toArray(new int[0][]));
    for (int[] tests : step.cases()) {
      for (int at = 0; at < tests.length; at += 2) {
        Objects.checkIndex(Derivation.tested(tests[at]), count);
        Objects.checkIndex(at + 1, tests.length);
      }
    }
    return step;
  }

  private static SolutionSet solutions(Sections sections) {
    Circuit circuit = sections.require(Section.CIRCUIT, CompiledFile::circuit);
    List<Budget> budgets =
        sections.read(Section.BUDGETS, in -> in.list(() -> budget(in, circuit))).orElse(List.of());
    List<Derivation> steps =
        sections
            .read(Section.DERIVED, in -> in.list(() -> derivation(in, circuit)))
            .orElse(List.of());
    if (!steps.isEmpty() && !budgets.isEmpty()) {
      throw new IllegalArgumentException("derived variables go with no budget");
    }
    return steps.isEmpty()
        ? SolutionSet.of(circuit, budgets)
        : SolutionSet.deriving(circuit, new Derivations(steps));
  }

  public static CompiledFile read(Source source) throws IOException {
    byte[] header = source.bytes().readNBytes(HEADER);
    if (header.length < HEADER || !Arrays.equals(Arrays.copyOf(header, MAGIC.length), MAGIC)) {
      throw damaged(source);
    }
    int version = ByteBuffer.wrap(header).getInt(MAGIC.length);
    if (version < 1 || version > Sections.TAGGED) {
      throw new InputException(
          source.name()
              + ": this compiled file has format version "
              + Integer.toUnsignedString(version)
              + ", and this release reads up to version "
              + Sections.TAGGED
              + "; use a newer hyperjoin or, if the file is damaged, compile the problem again");
    }
    byte[] body = source.bytes().readNBytes((int) Limits.INPUT_BYTES + 1);
    Limits.requireInputSize(source.name(), body.length);
    if (checksum(version, body) != ByteBuffer.wrap(header).getInt(MAGIC.length + Integer.BYTES)) {
      throw damaged(source);
    }
    Sections sections = decode(source, () -> new Sections(body, version));
    if (!sections.unknown.isEmpty()) {
      throw new InputException(
          source.name()
              + ": this compiled file has a section "
              + Words.quote(sections.unknown.get(0))
              + ", which this release does not know; use a newer hyperjoin");
    }
    Model head = decode(source, () -> ModelDecoder.head(sections));
    SolutionSet solutions = decode(source, () -> solutions(sections));
    Supplier<Model> model =
        () -> head.withConstraints(decode(source, () -> ModelDecoder.constraints(sections)));
    // An early checksum leaves out the version, so the body must show that it was written in that
    // one.
    if (!fits(solutions.unlimited(), head)
        || (version < SUMS_VERSION
            && body.length < DECODED_AT_ONCE
            && earlyVersion(model.get()) < version)) {
      throw damaged(source);
    }
    return new CompiledFile(head, solutions, model);
  }

  /** The version up to 4 in which a model was written: the least that could hold it. */
  private static int earlyVersion(Model model) {
    if (model.catalog().isProduct()
        || !model.catalog().origins().isEmpty()
        || !model.catalog().parents().isEmpty()) {
      return model.catalog().parents().isEmpty() ? 3 : 4;
    }
    return !model.tally().isPlain()
            || model.objective() instanceof Objective.PriceTags
            || model.objective() instanceof Objective.Formula
            || model.constraints().stream()
                .anyMatch(
                    constraint ->
                        constraint instanceof Constraint.Formula formula
                            && hasLateGlobal(formula.expression()))
        ? 2
        : 1;
  }

  private static boolean hasLateGlobal(Expression expression) {
    return expression instanceof Expression.Call call
        && (call.operator().compareTo(Operator.CIRCUIT) >= 0
            || call.operands().stream().anyMatch(CompiledFile::hasLateGlobal));
  }

  /** Whether the circuit has live values for each variable, and only declared ones. */
  private static boolean fits(Circuit circuit, Model head) {
    Domain[] live = circuit.domains();
    if (live.length < head.variables().size()
        || (head.catalog().isProduct()
            && head.catalog().options().size() != head.variables().size())) {
      return false;
    }
    for (int variable = 0; variable < head.variables().size(); variable++) {
      if (Ranges.minus(live[variable].ranges(), head.variables().get(variable).domain().ranges())
              .length
          > 0) {
        return false;
      }
    }
    return true;
  }

  private static Circuit circuit(BinaryInput in) {
    Domain[] domains = in.list(() -> Domain.ofRanges(in.numbers())).toArray(new Domain[0]);
    int root = in.number();
    CircuitWriter writer = new CircuitWriter();
    for (int node = Circuit.TRUE + 1; node <= root; node++) {
      int variable = in.number();
      for (int edges = in.number(); edges > 0; edges--) {
        int child = Objects.checkIndex(node - in.number(), node);
        for (int bounds = in.number(); bounds > 0; bounds -= 2) {
          writer.range(in.number(), Objects.checkIndex(in.number(), domains[variable].size()));
        }
        writer.edge(child);
      }
      writer.node(variable);
    }
    return writer.finish(domains, root);
  }

  private static <T> T decode(Source source, Supplier<T> decoding) {
    try {
      return decoding.get();
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | LimitException nonsense) {
      throw damaged(source);
    }
  }

  private static int checksum(int version, byte[] bytes) {
    CRC32 crc = new CRC32();
    if (version >= SUMS_VERSION) {
      crc.update(version);
    }
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static InputException damaged(Source source) {
    return new InputException(
        source.name()
            + ": this compiled file is damaged or cut short (its checksum or layout is wrong);"
            + " compile the problem again");
  }
}
