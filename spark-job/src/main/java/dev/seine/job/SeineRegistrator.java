package dev.seine.job;

import com.esotericsoftware.kryo.Kryo;
import dev.seine.job.spark.IndexSlab;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Everything that Seine sends through Kryo. Supported API: name it in {@code
 * spark.kryo.registrator} if your context requires registration.
 */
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
