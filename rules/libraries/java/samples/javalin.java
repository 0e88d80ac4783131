import io.javalin.Javalin;
import io.javalin.util.FileUtil;

class JavalinSample {
    void routes() {
        Javalin.create().post("/upload", context -> {
            var upload = context.uploadedFile("file");
            FileUtil.streamToFile(upload.content(), "/srv/" + upload.filename()); // finding: path-traversal
            FileUtil.streamToFile(upload.content(), "/srv/upload.bin");
            context.html(context.formParam("title")); // finding: xss
            context.result(context.formParam("title"));
            context.html(context.basicAuthCredentials().getUsername()); // finding: xss
            context.redirect(context.header("Referer")); // finding: open-redirect
        });
    }
}
