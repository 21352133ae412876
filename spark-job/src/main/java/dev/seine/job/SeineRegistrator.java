package dev.seine.job;

import com.esotericsoftware.kryo.Kryo;
import org.apache.spark.serializer.KryoRegistrator;

/** Everything that Seine sends through Kryo. Jobs run with registration required. */
public final class SeineRegistrator implements KryoRegistrator {
  /** Spark makes it by name. */
  public SeineRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(byte[].class);
    kryo.register(Object[].class);
    kryo.register(IndexSlab.class);
  }
}
