package org.rootscan.tools.debugger.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.CType.Kind;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;

/** C's operators and conversions. Arithmetic with a word of assembly gives a word. */
final class Operators {
  private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", ">", "<=", ">=");
  private static final int DEEPEST_MEMBER = 100;

  private final Target target;

  Operators(Target target) {
    this.target = target;
  }

  /** An array or a function becomes a pointer. */
  Value decayed(Value value) {
    CType type = value.type().bare();
    if (type instanceof CType.Array array) {
      return target.integer(target.pointerTo(array.element()), placeOf(value));
    }
    return type instanceof CType.Function ? addressOf(value) : value;
  }

  Value addressOf(Value value) {
    return Target.kindOf(value.type()) == Kind.WORD
        ? target.word(placeOf(value))
        : target.integer(target.pointerTo(value.type()), placeOf(value));
  }

  private long placeOf(Value value) {
    if (value.address().isEmpty() && !target.isSkipping()) {
      throw new UsageException(
          value.isOptimisedOut()
              ? "the value has been optimized out; -O0 keeps every variable"
              : "that is not in memory, so it has no address");
    }
    return value.address().orElse(0);
  }

  /** An integer or a pointer, as a word. */
  long wordOf(Value value) {
    Value scalar = decayed(value);
    if (!isPointer(scalar)) {
      requireInteger(scalar);
    }
    return unsignedIfWord(scalar).longValue() & target.machine().spec().wordMask();
  }

  /** What an integer points at is a word. */
  Value dereference(Value value) {
    if (value.type().bare() instanceof CType.Array) {
      return index(value, target.integer(Target.INT, 0));
    } else if (!(decayed(value).type().bare() instanceof CType.Pointer pointer)) {
      return Value.at(Target.untyped(target.wordSize()), wordOf(value));
    } else if (pointer.target().bare().equals(CType.Basic.VOID)) {
      throw new UsageException("a void * points at nothing; cast it first, as in *(int *) p");
    } else {
      return Value.at(pointer.target(), wordOf(value));
    }
  }

  Value index(Value base, Value index) {
    requireTyped(base);
    if (base.type().bare() instanceof CType.Array array) {
      requireInteger(index);
      long at = target.integerOf(index).longValue();
      if (base.address().isEmpty() && !target.isSkipping() && (at < 0 || at >= array.count())) {
        throw new UsageException("the array is not in memory, and has no element " + at);
      }
      return base.part(array.element(), at * array.element().size());
    } else if (!isPointer(base) && !isPointer(decayed(index))) {
      throw new UsageException("a value of type " + base.type().spelling() + " has no elements");
    }
    return dereference(binary("+", base, index));
  }

  /** As in gdb, {@code .} and {@code ->} each do for a struct and for a pointer to one. */
  Value member(Value base, String name) {
    requireTyped(base);
    Value whole =
        isPointer(base) || base.type().bare() instanceof CType.Array ? dereference(base) : base;
    if (!(whole.type().bare() instanceof CType.Composite composite)) {
      throw new UsageException("a value of type " + base.type().spelling() + " has no members");
    }
    Value found = search(whole, name, 0);
    if (found == null) {
      throw new UsageException(
          composite.name()
              + (composite.complete() ? " has no member '" + name + "'" : " is incomplete")
              + Spelling.suggest(
                  name, composite.members().get().stream().map(CType.Member::name).toList()));
    }
    return found;
  }

  private @Nullable Value search(Value whole, String name, int depth) {
    if (whole.type().bare() instanceof CType.Composite composite && depth < DEEPEST_MEMBER) {
      for (CType.Member member : composite.members().get()) {
        Value found =
            member.name().equals(name)
                ? target.member(whole, member)
                : member.name().isEmpty()
                    ? search(target.member(whole, member), name, depth + 1)
                    : null;
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** gdb's {@code @}: so many values in a row. */
  Value repeat(Value first, Value count) {
    requireInteger(count);
    BigInteger length = target.integerOf(count);
    if (length.signum() <= 0 || length.bitLength() >= Integer.SIZE) {
      throw new UsageException("'" + length + "' is not a count");
    }
    return Value.at(new CType.Array(first.type(), length.longValue(), ""), placeOf(first));
  }

  Value cast(CType type, Value from) {
    Value value = decayed(from);
    Kind kind = Target.kindOf(type);
    boolean toPointer = type.bare() instanceof CType.Pointer;
    if (!isPointer(value)) {
      requireNumber(value);
    }
    if (kind == Kind.BOOLEAN) {
      return target.integer(type, isTrue(value) ? 1 : 0);
    } else if (kind == Kind.REAL && !isPointer(value)) {
      return target.real(
          type,
          type.size() == Float.BYTES && !isReal(value)
              ? target.integerOf(value).floatValue()
              : target.realOf(value));
    } else if (toPointer ? isReal(value) : !Target.isInteger(type)) {
      throw new UsageException(
          "a value of type " + from.type().spelling() + " cannot be cast to " + type.spelling());
    } else if (!isReal(value)) {
      return target.integer(type, target.integerOf(value));
    }
    double real = target.realOf(value);
    if (!Double.isFinite(real)) {
      throw new UsageException("no integer has that value");
    }
    return target.integer(type, new BigDecimal(real).toBigInteger());
  }

  boolean isTrue(Value value) {
    Value scalar = decayed(value);
    if (!isPointer(scalar)) {
      requireNumber(scalar);
    }
    return isReal(scalar) ? target.realOf(scalar) != 0 : target.bitsOf(scalar).signum() != 0;
  }

  Value truth(boolean holds) {
    return target.integer(Target.INT, holds ? 1 : 0);
  }

  Value unary(String operator, Value value) {
    requireNumber(value);
    if (isReal(value) && !operator.equals("~")) {
      return target.real(
          value.type(), operator.equals("-") ? -target.realOf(value) : target.realOf(value));
    }
    requireInteger(value);
    BigInteger number = unsignedIfWord(value);
    return target.integer(
        promoted(value.type()),
        operator.equals("-") ? number.negate() : operator.equals("~") ? number.not() : number);
  }

  /** One arm of {@code ?:}, in the type that it shares with the other. */
  Value choose(Value chosen, Value other) {
    return isNumber(chosen) && isNumber(other) && !chosen.type().equals(other.type())
        ? cast(common(chosen.type(), other.type()), chosen)
        : chosen;
  }

  Value binary(String operator, Value first, Value second) {
    boolean sums = operator.equals("+") || operator.equals("-");
    Value left = sums && Target.isLabel(first.type()) ? addressOf(first) : decayed(first);
    Value right = decayed(second);
    if (isPointer(left) || isPointer(right)) {
      return onPointers(operator, left, right);
    }
    requireNumber(left);
    requireNumber(right);
    boolean shifts = operator.equals("<<") || operator.equals(">>");
    CType type =
        shifts && !isReal(right) ? promoted(left.type()) : common(left.type(), right.type());
    if (Target.kindOf(type) == Kind.REAL) {
      return onReals(
          operator, type, target.realOf(cast(type, left)), target.realOf(cast(type, right)));
    } else if (Target.kindOf(type) == Kind.WORD && (sums || operator.equals("*"))) {
      return target.integer(
          type, onIntegers(operator, unsignedIfWord(left), unsignedIfWord(right)));
    }
    BigInteger a = target.integerOf(cast(type, left));
    BigInteger b = target.integerOf(shifts ? right : cast(type, right));
    if (shifts
        && (b.signum() < 0 || b.compareTo(BigInteger.valueOf(type.size() * Byte.SIZE)) >= 0)) {
      throw new UsageException("a value of type " + type.spelling() + " cannot be shifted by " + b);
    }
    return COMPARISONS.contains(operator)
        ? compare(operator, a.compareTo(b))
        : target.integer(type, onIntegers(operator, a, b));
  }

  private BigInteger onIntegers(String operator, BigInteger a, BigInteger b) {
    if (b.signum() == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new UsageException("division by zero");
    }
    return switch (operator) {
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> a.divide(b);
      case "%" -> a.remainder(b);
      case "&" -> a.and(b);
      case "|" -> a.or(b);
      case "^" -> a.xor(b);
      case "<<" -> a.shiftLeft(b.intValue());
      default -> a.shiftRight(b.intValue());
    };
  }

  private Value onReals(String operator, CType type, double a, double b) {
    if (COMPARISONS.contains(operator)) {
      return Double.isNaN(a) || Double.isNaN(b)
          ? truth(operator.equals("!="))
          : compare(operator, a < b ? -1 : a > b ? 1 : 0);
    }
    double result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          default -> throw new UsageException("'" + operator + "' needs integers");
        };
    // Hosts differ in which NaN they give.
    return target.real(type, Double.isNaN(result) ? Double.NaN : result);
  }

  private Value onPointers(String operator, Value left, Value right) {
    if (COMPARISONS.contains(operator)) {
      return compare(operator, Long.compareUnsigned(wordOf(left), wordOf(right)));
    }
    Value pointer = isPointer(left) ? left : right;
    Value other = isPointer(left) ? right : left;
    long size = Math.max(1, ((CType.Pointer) pointer.type().bare()).target().size());
    if (operator.equals("-")
        && isPointer(left)
        && right.type().bare() instanceof CType.Pointer second) {
      if (Math.max(1, second.target().size()) != size) {
        throw new UsageException("those point at things of different sizes");
      }
      CType difference = new CType.Basic("long", target.wordSize(), Kind.SIGNED);
      Value bytes = target.integer(difference, wordOf(left) - wordOf(right));
      return target.integer(difference, target.integerOf(bytes).longValue() / size);
    } else if (isPointer(other)
        || !(operator.equals("+") || (operator.equals("-") && isPointer(left)))) {
      throw new UsageException(
          "'" + operator + "' cannot take that pointer; cast it to long first");
    }
    long bytes = wordOf(other) * size;
    return target.integer(
        pointer.type(), wordOf(pointer) + (operator.equals("+") ? bytes : -bytes));
  }

  private Value compare(String operator, int order) {
    return truth(
        operator.equals("!=")
            ? order != 0
            : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "="));
  }

  private CType promoted(CType type) {
    Kind kind = Target.kindOf(type);
    if (kind == Kind.WORD) {
      return Target.untyped(target.wordSize());
    } else if (type.size() < Integer.BYTES) {
      return Target.INT;
    }
    return type.bare() instanceof CType.Basic
        ? type.bare()
        : new CType.Basic(kind == Kind.SIGNED ? "int" : "unsigned int", type.size(), kind);
  }

  /** The usual arithmetic conversions. */
  private CType common(CType first, CType second) {
    CType a = promoted(first);
    CType b = promoted(second);
    if ((Target.kindOf(a) == Kind.REAL) != (Target.kindOf(b) == Kind.REAL)) {
      return Target.kindOf(a) == Kind.REAL ? a : b;
    } else if (a.size() != b.size()) {
      return a.size() > b.size() ? a : b;
    }
    return Target.kindOf(a) == Kind.WORD || Target.kindOf(b) == Kind.SIGNED ? a : b;
  }

  private BigInteger unsignedIfWord(Value value) {
    return Target.kindOf(value.type()) == Kind.WORD
        ? target.bitsOf(value)
        : target.integerOf(value);
  }

  private static boolean isPointer(Value value) {
    return value.type().bare() instanceof CType.Pointer;
  }

  private static boolean isReal(Value value) {
    return Target.kindOf(value.type()) == Kind.REAL;
  }

  private static boolean isNumber(Value value) {
    return isReal(value) || Target.isInteger(value.type());
  }

  private static void requireNumber(Value value) {
    if (!isNumber(value)) {
      throw new UsageException(
          "an integer or a real number is needed, not a value of type " + value.type().spelling());
    }
  }

  private static void requireInteger(Value value) {
    if (!Target.isInteger(value.type())) {
      throw new UsageException(
          "an integer is needed, not a value of type " + value.type().spelling());
    }
  }

  private static void requireTyped(Value value) {
    if (Target.kindOf(value.type()) == Kind.WORD) {
      throw new UsageException(
          "assembly and stored images have no types, so there are no fields or elements; add the"
              + " offset, as in *(p + W)");
    }
  }
}
