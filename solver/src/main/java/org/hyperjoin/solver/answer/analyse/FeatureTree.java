package org.hyperjoin.solver.answer.analyse;

import java.util.BitSet;
import java.util.Map;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;

/** What the tree of a feature model says by design, and what therefore is no finding. */
final class FeatureTree {
  private final Map<Integer, Integer> parents;
  private final BitSet groups = new BitSet();
  private final BitSet mandatory = new BitSet();

  /** Of any other model, it knows nothing. */
  FeatureTree(Model model) {
    parents = model.catalog().parents();
    for (int number = 0; number < model.constraints().size(); number++) {
      if (model.constraints().get(number) instanceof Constraint.Formula formula) {
        groups.set(number, isRoot(formula) || isGroup(formula));
      }
    }
  }

  private boolean isRoot(Constraint.Formula formula) {
    boolean isRoot =
        formula.expression() instanceof Expression.Reference feature
            && formula.name().startsWith("root ")
            && !parents.containsKey(feature.variable());
    if (isRoot) {
      mandatory.set(formula.scope()[0]);
    }
    return isRoot;
  }

  /** A group says that each member needs the parent, and for a mandatory one also the converse. */
  private boolean isGroup(Constraint.Formula formula) {
    if (parents.isEmpty()
        || !formula.name().contains(" group of ")
        || !(formula.expression() instanceof Expression.Call all)) {
      return false;
    }
    for (Expression part : all.operands()) {
      if (part instanceof Expression.Call call
          && call.operator() == Operator.IMP
          && call.operand(0) instanceof Expression.Reference above
          && call.operand(1) instanceof Expression.Reference below
          && parents.getOrDefault(below.variable(), -1) == above.variable()) {
        mandatory.set(below.variable());
      }
    }
    return true;
  }

  /** Whether a constraint is part of the tree, and so cannot be removed on its own. */
  boolean holds(int constraint) {
    return groups.get(constraint);
  }

  /** Whether a feature is the root, or is there whenever its parent is. */
  boolean isMandatory(int feature) {
    return mandatory.get(feature);
  }
}
