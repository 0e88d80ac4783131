import io.netty.handler.codec.http.*;
import java.io.RandomAccessFile;

class NettySample {
    void channelRead0(ChannelHandlerContext context, FullHttpRequest request, FullHttpResponse response) {
        new RandomAccessFile("/srv" + new QueryStringDecoder(request.uri()).path(), "r"); // finding: path-traversal
        new RandomAccessFile("/srv/" + request.method().name(), "r");
        response.headers().set(HttpHeaderNames.LOCATION, request.headers().get("Referer")); // finding: open-redirect
    }
}
