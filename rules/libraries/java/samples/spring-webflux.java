import org.springframework.web.reactive.function.server.*;

class SpringWebFluxSample {
    Object routes() {
        return RouterFunctions.route()
            .GET("/go", request -> {
                return ServerResponse.seeOther(URI.create(request.pathVariable("to"))); // finding: open-redirect
            })
            .build();
    }

    void page(ServerRequest request) {
        String name = request.pathVariable("name");
        ServerResponse.ok().contentType(MediaType.TEXT_HTML).bodyValue(name); // finding: xss
        ServerResponse.ok().contentType(MediaType.APPLICATION_JSON).bodyValue(name);
    }

    void upload(FilePart part) {
        part.transferTo(Path.of("/srv", part.filename())); // finding: path-traversal
        DataBufferUtils.write(part.content(), Path.of("/srv", part.filename())); // finding: path-traversal
        part.transferTo(Path.of("/srv", "upload.bin"));
    }

    void useAddress(ServerRequest request, WebClient client) {
        ServerResponse.seeOther(request.uri());
        ServerResponse.seeOther(URI.create(request.path())); // finding: open-redirect
        client.get().uri(request.uri()); // finding: ssrf
        client.get().uri("https://api.example.com" + request.uri().getPath());
    }
}
