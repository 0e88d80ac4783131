import jakarta.ws.rs.*;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.core.*;

class JaxRsSample {
    @GET
    @Produces(MediaType.TEXT_HTML)
    public String page(@QueryParam("name") String name) {
        return name; // finding: xss
    }

    @GET
    @Produces(MediaType.APPLICATION_XML)
    public Response data(@QueryParam("name") String name) {
        return Response.ok("<name>" + name + "</name>").build();
    }

    @POST
    public Response fetch(@Valid FetchRequest body, @Context SecurityContext security) {
        ClientBuilder.newClient().target(body.getAddress()); // finding: ssrf
        ClientBuilder.newClient().target("https://api.example.com").path(body.getAddress());
        return Response.seeOther(URI.create(body.getAddress())).build(); // finding: open-redirect
    }
}
