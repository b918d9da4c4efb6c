package org.hyperjoin.formats.compiled;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Ratio;

/** Encodes and decodes a {@link ProductDetails}, as the page on compiled files describes. */
final class ProductDetailsCodec {
  private ProductDetailsCodec() {}

  static void write(ProductDetails details, BinaryOutput out, Consumer<Expression> expression) {
    Consumer<Ratio> ratio =
        number -> List.of(number.units(), number.denominator()).forEach(expression);
    out.list(
        List.copyOf(new TreeMap<>(details.settings()).entrySet()),
        setting -> texts(out, setting.getKey(), setting.getValue()));
    out.list(
        List.copyOf(new TreeSet<>(details.displays().keySet())),
        variable -> write(variable, details.display(variable), out));
    out.list(
        details.derived(),
        number -> {
          texts(out, number.name(), number.unit());
          ratio.accept(number.value());
          out.flag(number.isShown());
        });
    out.list(
        details.parts(),
        part -> {
          texts(out, part.number(), part.description());
          expression.accept(part.condition());
          ratio.accept(part.quantity());
          out.text(part.place());
        });
    out.list(
        details.limitsOnTotals(),
        limitOnTotal -> {
          texts(out, limitOnTotal.name(), limitOnTotal.unit());
          expression.accept(limitOnTotal.condition());
          List.of(limitOnTotal.used(), limitOnTotal.limit()).forEach(ratio);
          out.flag(limitOnTotal.isShown());
        });
    out.list(
        details.tiers(),
        tier -> {
          out.text(tier.place());
          expression.accept(tier.reached());
        });
    for (Set<Integer> constraints : List.of(details.implicit(), details.grids())) {
      out.numbers(constraints.stream().mapToInt(Integer::intValue).sorted().toArray());
    }
  }

  private static void texts(BinaryOutput out, String... texts) {
    Arrays.stream(texts).forEach(out::text);
  }

  private static void write(int variable, ProductDetails.OptionDisplay display, BinaryOutput out) {
    out.number(variable);
    texts(out, display.title(), display.unit());
    out.number(display.absent());
    ProductDetails.Choose choose = display.choose();
    out.flag(choose != null);
    if (choose != null) {
      texts(out, choose.option(), choose.title());
      out.number(choose.least());
      out.number(choose.most());
    }
    out.list(
        display.notes(),
        note -> {
          out.numbers(note.values());
          texts(out, note.description(), note.image());
        });
  }

  static ProductDetails read(BinaryInput in, Supplier<Expression> expression, int version) {
    // An older file does not say what reads the seller's costs, so nothing of it is shown.
    BooleanSupplier isShown = () -> version >= ModelDecoder.CUSTOMERS && in.flag();
    Supplier<Ratio> ratio = () -> Ratio.of(expression.get(), expression.get());
    return new ProductDetails(
        map(in.list(() -> Map.entry(in.text(), in.text()))),
        map(in.list(() -> Map.entry(in.number(), display(in)))),
        in.list(
            () ->
                new ProductDetails.Derived(
                    in.text(), in.text(), ratio.get(), isShown.getAsBoolean())),
        in.list(
            () ->
                new ProductDetails.Part(
                    in.text(), in.text(), expression.get(), ratio.get(), in.text())),
        in.list(
            () ->
                new ProductDetails.LimitOnTotal(
                    in.text(),
                    in.text(),
                    expression.get(),
                    ratio.get(),
                    ratio.get(),
                    isShown.getAsBoolean())),
        in.list(() -> new ProductDetails.Tier(in.text(), expression.get())),
        Set.copyOf(in.list(in::number)),
        Set.copyOf(in.list(in::number)),
        false);
  }

  private static <K, V> Map<K, V> map(List<Map.Entry<K, V>> entries) {
    return entries.stream()
        .collect(
            Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
  }

  private static ProductDetails.OptionDisplay display(BinaryInput in) {
    return new ProductDetails.OptionDisplay(
        in.text(),
        in.text(),
        in.number(),
        in.flag()
            ? new ProductDetails.Choose(in.text(), in.text(), in.number(), in.number())
            : null,
        in.list(() -> new ProductDetails.Note(in.numbers(), in.text(), in.text())));
  }
}
