using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Tools;

/// <summary>Covers the tools that use the network. Every address here is that of the test's own server.</summary>
public sealed class WebTests : IDisposable
{
    private readonly World _world = new();

    private string Url => _world.Model.Url;

    private string UrlByOtherName => Url.Replace("127.0.0.1", "localhost");

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_page_comes_as_Markdown_only_with_permission_and_a_private_one_only_if_listed()
    {
        // White space between the tags would be part of the page, so the pieces are joined without any.
        const string Page =
            "<title>Docs</title><nav>menu</nav><h2>Use</h2>"
            + "<p>Call <code>go()</code>, <a href=/more>more</a>.<script>x</script>"
            + "<ul><li>one<li>two</ul><pre>a\n  b</pre>"
            + "<table><tr><th>K<tr><td>v</table>";
        _world.Model.Serve("/page", Page, "text/html");
        var fetch = Fetch("page");

        var unpermitted = _world.Calls(["--permission-mode", "auto"], fetch).Single();
        unpermitted.Fails("approval");

        var unlisted = _world.Calls(fetch).Single();
        unlisted.Fails("not a public address");

        AllowThePrivateServer();
        var fetched = _world.Calls(["--allowedTools", "WebFetch(domain:127.0.0.1)"], fetch).Single();
        Assert.Equal(
            $"""
            HTTP 200 from {Url}/page

            # Docs

            ## Use

            Call `go()`, [more]({Url}/more).

            - one
            - two

            ```
            a
              b
            ```

            | K |
            |---|
            | v |
            """,
            fetched.Text
        );
    }

    [Fact]
    public void Each_redirect_is_checked_and_headers_and_sizes_are_limited()
    {
        _world.Model.Serve("/big", new string('x', 3_000_000), "text/plain");
        Redirect("/away", $"{UrlByOtherName}/big");
        Redirect("/loop", "/loop");
        Redirect("/file", "file:///dev/null");
        AllowThePrivateServer();

        var toUnpermittedHost = _world.Calls(["--allowedTools", "WebFetch(domain:127.0.0.1)"], Fetch("away")).Single();
        var results = _world.Calls(
            Fetch("away"),
            Fetch("loop"),
            Fetch("file"),
            Call("WebFetch", new { url = $"{Url}/big", headers = new { Cookie = "a" } }),
            Call("WebFetch", new { url = $"{Url}/big", offset = 2_090_000 })
        );

        toUnpermittedHost.Succeeds("needs its own permission");
        Assert.Collection(
            results,
            toUnlistedHost => toUnlistedHost.Fails("not a public address"),
            loop => loop.Fails("more than 10 times"),
            toFile => toFile.Fails("starts with http"),
            withCookie => withCookie.Fails("only these headers"),
            endOfBigPage => endOfBigPage.Succeeds("Only the first 2 MiB")
        );
    }

    [Theory]
    [InlineData(
        "duckduckgo",
        """
            <div class="result">
              <a class="result__a" href="//duckduckgo.com/l/?uddg=https%3A%2F%2Fexample.com%2Fa&rut=1">Title</a>
              <a class="result__snippet">An <b>extract</b></a>
            </div>
            """
    )]
    [InlineData("searxng", """{"results":[{"title":"Title","url":"https://example.com/a","content":"An extract"}]}""")]
    [InlineData(
        "brave",
        """
            {"web":{"results":[
              {"title":"Title","url":"https://example.com/a","description":"An <strong>extract</strong>"}
            ]}}
            """
    )]
    public void Each_search_engines_answer_is_read(string provider, string answer)
    {
        _world.Environment["BRAVE_API_KEY"] = "search-key";
        _world.WithFakeModel(settings: $"web: {{search: {{provider: {provider}, url: '{Url}/search'}}}}");
        _world.Model.Routes["/search"] = http =>
        {
            var hasKey = http.Request.Headers.ContainsKey("X-Subscription-Token");
            Api.Require(http.Request.Query["q"] == "a & b", "the query was changed");
            Api.Require(hasKey == (provider == "brave"), "the key must go to Brave, and only there");
            return http.Response.WriteAsync(answer);
        };
        var search = Call("WebSearch", new { query = "a & b" });

        var withFetchAllowed = _world.Calls(["--allowedTools", "WebFetch"], search).Single();
        var withSearchAllowed = _world.Calls(["--allowedTools", "WebSearch"], search).Single();

        withFetchAllowed.Fails("approval");
        Assert.Equal(
            """
            Title
            https://example.com/a
            An extract
            """,
            withSearchAllowed.Text
        );
    }

    [Fact]
    public void A_real_Chromium_fills_clicks_reads_and_stays_on_permitted_hosts()
    {
        Step Browse(string action, string? selector = null) =>
            Call(
                "Browser",
                new
                {
                    action,
                    selector,
                    url = $"{Url}/form",
                    value = "O'Neil \"é\"",
                }
            );

        _world.Model.Serve("/favicon.ico", "");
        _world.Model.Serve(
            "/form",
            $"""
            <title>Form</title>
            <input id=name value=old>
            <button onclick="
              out.textContent = 'Hello ' + document.querySelector('#name').value;
              console.log('clicked', 2);
              missing()
            ">Go</button>
            <p id=out></p>
            <a href="{UrlByOtherName}/never">away</a>
            """,
            "text/html"
        );

        var results = _world.Calls(
            ["--allowedTools", "WebFetch(domain:127.0.0.1)"],
            Browse("navigate"),
            Browse("fill", "#name"),
            Browse("click", "button"),
            Browse("text", "#out"),
            Browse("console"),
            Browse("screenshot"),
            Browse("click", "#none"),
            Browse("click", "a"),
            Call("Browser", new { action = "navigate", url = $"{UrlByOtherName}/never" })
        );

        var navigation = results[0];
        var text = results[3];
        var console = results[4];
        navigation.Succeeds(": Form");
        text.Succeeds("Hello O'Neil \"é\"");
        Assert.Matches("log: clicked 2\nuncaught: ReferenceError", console.Text);
        Assert.Single(_world.Model.Last.Images);
        Assert.Collection(
            results.TakeLast(3),
            clickOnNothing => clickOnNothing.Fails("Nothing matches"),
            linkToOtherHost => linkToOtherHost.Fails("blocked"),
            navigationToOtherHost => navigationToOtherHost.Fails("approval")
        );
    }

    [Fact]
    public void An_image_is_generated_into_a_new_file_and_needs_both_permissions()
    {
        _world.WithFakeModel("responses", settings: "images: {model: fake/painter}");
        _world.Model.Routes["/v1/images/generations"] = async http =>
        {
            var body = (await JsonNode.ParseAsync(http.Request.Body))!;
            Api.Require(http.Request.Headers.Authorization == $"Bearer {FakeModel.Key}", "the key is not valid");
            Api.Require(body.ToJsonString() == """{"model":"painter","prompt":"A dot"}""", "unexpected body");
            await http.Response.WriteAsync($$"""{"data":[{"b64_json":"{{Png.Base64}}"}]}""");
        };
        var generate = Call("ImageGen", new { prompt = "A dot", file_path = "art/dot.png" });

        var withOnlyEditsAllowed = _world.Calls(["--permission-mode", "acceptEdits"], generate).Single();
        var repeated = _world.Calls(["--allowedTools", "ImageGen"], generate, generate).Last();

        Assert.Contains("approval", withOnlyEditsAllowed.Text);
        Assert.Contains("already exists", repeated.Text);
        Assert.Equal(Png.Bytes, _world.Bytes("art/dot.png"));
    }

    private Step Fetch(string path) => Call("WebFetch", new { url = $"{Url}/{path}" });

    private void AllowThePrivateServer()
    {
        var hostAndPort = new Uri(Url).Authority;
        _world.WithFakeModel(settings: $"web: {{allow_private: ['{hostAndPort}']}}");
    }

    private void Redirect(string path, string location) =>
        _world.Model.Routes[path] = http =>
        {
            http.Response.Redirect(location);
            return Task.CompletedTask;
        };
}
