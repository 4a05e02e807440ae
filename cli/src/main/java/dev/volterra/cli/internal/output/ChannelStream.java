package dev.volterra.cli.internal.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * Writes every byte, even to a pipe that another process has made non-blocking. When such a pipe is
 * full, a FileOutputStream fails without saying how much it wrote, whereas a channel takes nothing.
 */
class ChannelStream extends OutputStream {
  /** A channel copies all that it is offered, however little it then takes. */
  private static final int MOST_BYTES = 1 << 17;

  private static final long SHORTEST_WAIT_NANOS = 50_000;
  private static final long LONGEST_WAIT_NANOS = 20_000_000;

  private final WritableByteChannel channel;

  ChannelStream(WritableByteChannel channel) {
    this.channel = channel;
  }

  ChannelStream(FileDescriptor descriptor) {
    this(new FileOutputStream(descriptor).getChannel());
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    // A pending interrupt would close the channel, and with it the way to say what happened.
    boolean interrupted = Thread.interrupted();
    try {
      long wait = SHORTEST_WAIT_NANOS;
      for (int done = 0; done < length; ) {
        int taken =
            channel.write(ByteBuffer.wrap(bytes, from + done, Math.min(MOST_BYTES, length - done)));
        done += taken;
        if (taken == 0) {
          LockSupport.parkNanos(wait);
        }
        wait = taken == 0 ? Math.min(2 * wait, LONGEST_WAIT_NANOS) : SHORTEST_WAIT_NANOS;
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
