import java.io.File;
import play.libs.ws.WSClient;
import play.mvc.*;

class PlaySample extends Controller {
    WSClient client;

    public Result show(Http.Request request, String name) {
        client.url(request.header("X-Callback").get()); // finding: ssrf
        ok(new File("/srv", name)); // finding: path-traversal
        ok("<p>" + name).as("text/html"); // finding: xss
        ok("<p>" + name);
        redirect(routes.PlaySample.show(name));
        return redirect(name); // finding: open-redirect
    }
}
