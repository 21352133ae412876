package dev.seine.job.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.Serializable;
import org.apache.spark.util.KnownSizeEstimation;

/**
 * A stretch of the index's file, as one broadcast. Spark keeps a broadcast's value beside its
 * serialized pieces for as long as the job runs, so the value is emptied once it has served.
 */
public final class IndexSlab implements KryoSerializable, Serializable, KnownSizeEstimation {
  private static final long serialVersionUID = 1L;
  private static final byte[] EMPTY = new byte[0];

  private volatile byte[] bytes;

  /** For Kryo. */
  IndexSlab() {
    this(EMPTY);
  }

  IndexSlab(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The bytes the first time, and none after that. */
  byte[] take() {
    byte[] taken = bytes;
    bytes = EMPTY;
    return taken;
  }

  /** Its size once emptied. By its full size Spark would find no room, and write it to disk. */
  @Override
  public long estimatedSize() {
    return 64;
  }

  @Override
  public void write(Kryo kryo, Output out) {
    byte[] held = bytes;
    out.writeInt(held.length);
    out.writeBytes(held);
  }

  @Override
  public void read(Kryo kryo, Input in) {
    bytes = in.readBytes(in.readInt());
  }
}
