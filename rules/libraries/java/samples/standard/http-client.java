import java.net.URI;
import java.net.http.*;

class HttpClientSample {
    void fetch(@RequestParam String address, HttpClient client, Statement statement) throws Exception {
        HttpRequest.newBuilder().uri(URI.create(address)); // finding: ssrf
        var request = HttpRequest.newBuilder(URI.create("https://api.example.com/items/" + address)).build();
        var reply = client.send(request, HttpResponse.BodyHandlers.ofString());
        statement.execute("insert into log values ('" + reply.body() + "')"); // finding: sql-injection medium
        statement.execute("insert into log values (" + reply.statusCode() + ")");
    }
}
