package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.util.function.Function;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The body of one request, on its way to being answered. */
record Upload(
    Request request,
    Response response,
    Callback done,
    ByteArrayOutputStream body,
    Function<ByteArrayOutputStream, Reply> answering) {
  /** Room for a choice on each of some 30,000 options. */
  static final int LONGEST_BODY = 1 << 20;

  /** Gathers a body as it arrives, so that a slow client holds no thread. */
  void receive() {
    Content.Chunk chunk = null;
    while (Math.max(request.getLength(), body.size()) <= LONGEST_BODY
        && (chunk == null || !chunk.isLast())) {
      chunk = request.read();
      if (chunk == null) {
        request.demand(this::receive);
        return;
      }
      if (Content.Chunk.isFailure(chunk)) {
        Wire.send(Reply.error(Reply.BAD, "the body did not arrive whole"), response, done);
        return;
      }
      byte[] piece = new byte[chunk.remaining()];
      chunk.getByteBuffer().get(piece);
      chunk.release();
      body.writeBytes(piece);
    }
    if (Math.max(request.getLength(), body.size()) <= LONGEST_BODY) {
      // A connection is silent while its question is worked on, which may take longer than it may
      // idle.
      request.addIdleTimeoutListener(timeout -> false);
      Wire.send(answering.apply(body), response, done);
      return;
    }
    // The rest is read after the answer, or else its sender would see a broken pipe instead.
    Wire.send(
        Reply.error(Reply.TOO_LARGE, "the body is over the limit of " + LONGEST_BODY + " bytes"),
        response,
        Callback.from(() -> Content.Source.consumeAll(request, done), done::failed));
  }
}
