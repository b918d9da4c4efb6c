package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** What the server needs of a connection beyond Jetty's requests and responses. */
final class Wire {
  /** A shorter body fits a packet or two as it is. */
  private static final int WORTH_COMPRESSING = 2_048;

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

  /** Sends a whole body, compressed if it is long and the client takes that. */
  static void send(byte[] body, String type, Response response, Callback done) {
    boolean compresses =
        body.length >= WORTH_COMPRESSING
            && response.getRequest().getHeaders().getQualityCSV(HttpHeader.ACCEPT_ENCODING).stream()
                .anyMatch("gzip"::equalsIgnoreCase);
    response.getHeaders().put("Content-Type", type);
    if (compresses) {
      response.getHeaders().put("Content-Encoding", "gzip");
    }
    response.write(true, ByteBuffer.wrap(compresses ? compressed(body) : body), done);
  }

  /** Answers repeat themselves so much that the fastest level shrinks them to a tenth or less. */
  private static byte[] compressed(byte[] body) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out =
        new GZIPOutputStream(packed) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      out.write(body);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return packed.toByteArray();
  }
}
