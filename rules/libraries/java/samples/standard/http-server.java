import com.sun.net.httpserver.*;
import java.io.FileInputStream;

class HttpServerSample {
    void start(HttpServer server) {
        server.createContext("/", exchange -> {
            String query = exchange.getRequestURI().getQuery();
            new FileInputStream("/srv/" + query); // finding: path-traversal
            exchange.getResponseBody().write(("<p>" + query).getBytes()); // finding: xss
            exchange.getResponseBody().write(("length: " + query.length()).getBytes());
        });
    }
}
