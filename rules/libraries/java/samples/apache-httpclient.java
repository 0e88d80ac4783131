import org.apache.http.client.methods.*;
import org.apache.http.client.utils.URIBuilder;
import org.apache.http.util.EntityUtils;

class ApacheHttpClientSample {
    void fetch(@RequestParam String name, CloseableHttpClient client, Statement statement) throws Exception {
        new HttpPost(name); // finding: ssrf
        var request = new HttpGet(new URIBuilder("https://api.example.com").addParameter("q", name).build());
        String reply = EntityUtils.toString(client.execute(request).getEntity());
        statement.execute("insert into log values ('" + reply + "')"); // finding: sql-injection medium
    }
}
