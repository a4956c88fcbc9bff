package io.baton.odbc;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.baton.core.BatonException;
import io.baton.core.ErrorNumbers;

/** Native memory. JNA's own kind would keep its cleaner thread, and so this bundle, alive. */
final class Block implements AutoCloseable {
  final Pointer pointer;
  final int size;

  Block(int size) throws BatonException {
    long address = Native.malloc(size);
    if (address == 0) {
      throw new BatonException(
          ErrorNumbers.OUT_OF_RESOURCES, "There is no memory for a value of " + size + " bytes.");
    }
    this.pointer = new Pointer(address);
    this.size = size;
  }

  @Override
  public void close() {
    Native.free(Pointer.nativeValue(pointer));
  }
}
