import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.sqlclient.*;

class VertxSample {
    void start(Vertx vertx, Router router, Pool pool) {
        router.get("/files/:name").handler(context -> {
            String name = context.pathParam("name");
            context.response().sendFile("/srv/" + name); // finding: path-traversal
            vertx.fileSystem().readFile("/srv" + context.request().path()); // finding: path-traversal
            context.response().setStatusCode(200).end("<p>" + name); // finding: xss
            context.json(name);
            context.redirect(name); // finding: open-redirect
            context.redirect(context.request().absoluteURI());
            new URL(context.request().absoluteURI()).openStream(); // finding: ssrf
            pool.query("select * from t where a = '" + name + "'"); // finding: sql-injection
            pool.preparedQuery("select * from t where a = $1").execute(Tuple.of(name));
        });
    }
}
