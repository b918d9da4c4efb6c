package org.hyperjoin.spark;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;

/** A column of integers, or of texts by their numbers, that is never null. */
final class ValueVector extends ColumnVector {
  private final int[] cells;
  private final UTF8String[] texts;

  ValueVector(DataType type, int[] cells, UTF8String[] texts) {
    super(type);
    this.cells = cells;
    this.texts = texts;
  }

  @Override
  public int getInt(int row) {
    return cells[row];
  }

  @Override
  public UTF8String getUTF8String(int row) {
    return texts[cells[row]];
  }

  @Override
  public boolean hasNull() {
    return false;
  }

  @Override
  public int numNulls() {
    return 0;
  }

  @Override
  public boolean isNullAt(int row) {
    return false;
  }

  @Override
  public void close() {}

  private static UnsupportedOperationException otherType() {
    return new UnsupportedOperationException("a column holds integers or text");
  }

  @Override
  public boolean getBoolean(int row) {
    throw otherType();
  }

  @Override
  public byte getByte(int row) {
    throw otherType();
  }

  @Override
  public short getShort(int row) {
    throw otherType();
  }

  @Override
  public long getLong(int row) {
    throw otherType();
  }

  @Override
  public float getFloat(int row) {
    throw otherType();
  }

  @Override
  public double getDouble(int row) {
    throw otherType();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw otherType();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw otherType();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw otherType();
  }

  @Override
  public byte[] getBinary(int row) {
    return getUTF8String(row).getBytes();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw otherType();
  }
}
