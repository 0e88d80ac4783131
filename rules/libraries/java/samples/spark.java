import static spark.Spark.*;

class SparkSample {
    void routes() {
        get("/hello", (request, response) -> "<p>" + request.queryParams("name")); // finding: xss
        get("/files/:name", (request, response) -> {
            String name = request.params(":name");
            response.redirect(name); // finding: open-redirect
            response.body(name); // finding: xss
            response.type("application/json");
            response.body(name);
            return new java.io.FileInputStream("/srv/" + name); // finding: path-traversal
        });
    }
}
