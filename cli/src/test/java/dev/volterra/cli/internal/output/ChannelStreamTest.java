package dev.volterra.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class ChannelStreamTest {
  @Test
  void aNonBlockingPipeWithASlowReaderGetsEveryByte() throws Exception {
    byte[] sent = new byte[1 << 20];
    new Random(1).nextBytes(sent);
    Pipe pipe = Pipe.open();
    pipe.sink().configureBlocking(false);
    FutureTask<byte[]> reader =
        new FutureTask<>(
            () -> {
              Thread.sleep(100);
              return Channels.newInputStream(pipe.source()).readAllBytes();
            });
    new Thread(reader).start();
    try (OutputStream out = new ChannelStream(pipe.sink())) {
      Thread.currentThread().interrupt();
      out.write(sent);
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(reader.get()).isEqualTo(sent);
  }

  @Test
  void onlyAReaderThatLeftBreaksThePipe() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = new ChannelStream(pipe.sink())) {
      assertThat(BrokenPipe.caused(catchIOException(() -> out.write(1)))).isTrue();
    }
    assertThat(BrokenPipe.caused(new IOException("Resource temporarily unavailable"))).isFalse();
    assertThat(BrokenPipe.caused(new IOException("pipeline.csv: Input/output error"))).isFalse();
  }
}
