package org.hyperjoin.service;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.zip.Deflater;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.gzip.GzipEncoderConfig;
import org.eclipse.jetty.compression.server.CompressionConfig;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** What the server needs of a connection beyond Jetty's requests and responses. */
final class Wire {
  /** A shorter body fits a packet or two as it is. */
  private static final int WORTH_COMPRESSING = 2_048;

  static final String JSON = "application/json";

  private Wire() {}

  /**
   * Whether the client has closed its end. Jetty does not read while a request is being answered,
   * so this looks for itself: such a socket is ready to be read, and yet has no byte.
   */
  static boolean hasGone(Request request) {
    if (!(request.getConnectionMetaData().getConnection().getEndPoint().getTransport()
        instanceof SocketChannel channel)) {
      return false;
    }
    try (Selector selector = Selector.open()) {
      channel.register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0 && channel.socket().getInputStream().available() == 0;
    } catch (IOException closed) {
      return true;
    }
  }

  static void send(Reply reply, Response response, Callback done) {
    response.setStatus(reply.status());

    if (reply.status() == Reply.BUSY) {
      response.getHeaders().put("Retry-After", "1");
    }
    send(reply.body().toByteArray(), JSON, response, done);
  }

  /** Sends a whole body. */
  static void send(byte[] body, String type, Response response, Callback done) {
    response.getHeaders().put("Content-Type", type);
    response.write(true, ByteBuffer.wrap(body), done);
  }

  /**
   * Compresses a handler's long answers. They repeat themselves so much that the fastest level
   * shrinks them to a tenth or less.
   */
  static Handler compressing(Handler handler) {
    GzipEncoderConfig fastest = new GzipEncoderConfig();
    fastest.setCompressionLevel(Deflater.BEST_SPEED);
    GzipCompression gzip = new GzipCompression();
    gzip.setDefaultEncoderConfig(fastest);
    gzip.setMinCompressSize(WORTH_COMPRESSING);
    CompressionHandler compression = new CompressionHandler(handler);
    compression.putCompression(gzip);
    compression.putConfiguration(
        "/", CompressionConfig.builder().decompressExcludePath("/*").build());
    return compression;
  }
}
