import io.micronaut.http.*;
import io.micronaut.http.annotation.*;

class MicronautSample {
    @Get(value = "/page", produces = MediaType.TEXT_HTML)
    String page(String name) {
        return name; // finding: xss
    }

    @Get("/data")
    String data(String name) {
        HttpRequest.GET(name); // finding: ssrf
        HttpResponse.seeOther(URI.create(name)); // finding: open-redirect
        return name;
    }
}
