import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

class SpringHttpClientsSample {
    void fetch(@RequestParam String name, RestTemplate rest, WebClient web, Statement statement) throws Exception {
        rest.postForEntity(name, null, String.class); // finding: ssrf
        rest.postForEntity("https://api.example.com/items/{name}", name, String.class, name);
        WebClient.builder().build().get().uri(name); // finding: ssrf
        rest.getForObject("https://{host}/status", String.class, name); // finding: ssrf
        web.get().uri("https://{host}/status", name); // finding: ssrf
        web.get().uri("https://{host}/items/{name}", "api.example.com", name);
        String reply = web.get().uri("/items/{name}", name).retrieve().bodyToMono(String.class).block();
        statement.execute("insert into log values ('" + reply + "')"); // finding: sql-injection medium
    }
}
