class AspNetMinimalApisSample
{
    record Export(string Name);

    void Map(WebApplication app)
    {
        app.MapGet("/page", (string name) => Results.Content(name, "text/html")); // finding: xss
        app.MapGet("/text", (string name) => Results.Text(name));
        app.MapGet("/home", (SiteSettings settings) => Results.Redirect(settings.Home));
        app.MapPost("/export", (Export export) => Results.File("/srv/" + export.Name)); // finding: path-traversal
        app.MapPost("/echo", (Stream body) => Results.File(body));
    }
}
