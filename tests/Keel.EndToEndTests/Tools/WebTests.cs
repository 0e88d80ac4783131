using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Tools;

/// <summary>Every address here is that of the test's own server.</summary>
public sealed class WebTests : IDisposable
{
    private readonly World _world = new();

    private string Url => _world.Model.Url;

    private string OtherName => Url.Replace("127.0.0.1", "localhost");

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_page_comes_as_Markdown_only_with_permission_and_a_private_one_only_if_listed()
    {
        _world.Model.Serve(
            "/page",
            "<title>Docs</title><nav>menu</nav><h2>Use</h2><p>Call <code>go()</code>, <a href=/more>more</a>.<script>x</script><ul><li>one<li>two</ul><pre>a\n  b</pre><table><tr><th>K<tr><td>v</table>",
            "text/html"
        );
        var fetch = Call("WebFetch", new { url = $"{Url}/page" });
        _world.Calls(["--permission-mode", "auto"], fetch)[0].Fails("approval");
        _world.Calls(fetch)[0].Fails("not a public address");

        var result = Listed().Calls(["--allowedTools", "WebFetch(domain:127.0.0.1)"], fetch)[0];

        Assert.Equal(
            $"HTTP 200 from {Url}/page\n\n# Docs\n\n## Use\n\nCall `go()`, [more]({Url}/more).\n\n- one\n- two\n\n```\na\n  b\n```\n\n| K |\n|---|\n| v |",
            result.Text
        );
    }

    [Fact]
    public void Each_redirect_is_checked_and_headers_and_sizes_are_limited()
    {
        _world.Model.Serve("/big", new string('x', 3_000_000), "text/plain");
        Array.ForEach([("/away", $"{OtherName}/big"), ("/loop", "/loop"), ("/file", "file:///dev/null")], pair =>
            _world.Model.Routes[pair.Item1] = http => Task.Run(() => http.Response.Redirect(pair.Item2))
        );

        Listed()
            .Calls(["--allowedTools", "WebFetch(domain:127.0.0.1)"], Fetch("away"))[0]
            .Succeeds("needs its own permission");
        var results = _world.Calls(
            Fetch("away"),
            Fetch("loop"),
            Fetch("file"),
            Call("WebFetch", new { url = $"{Url}/big", headers = new { Cookie = "a" } }),
            Call("WebFetch", new { url = $"{Url}/big", offset = 2_090_000 })
        );

        Assert.All(
            results.Zip(["not a public address", "more than 10 times", "starts with http", "only these headers"]),
            pair => pair.First.Fails(pair.Second)
        );
        results[4].Succeeds("Only the first 2 MiB");

        Step Fetch(string path) => Call("WebFetch", new { url = $"{Url}/{path}" });
    }

    [Theory]
    [InlineData(
        "duckduckgo",
        """<div class="result"><a class="result__a" href="//duckduckgo.com/l/?uddg=https%3A%2F%2Fexample.com%2Fa&rut=1">Title</a><a class="result__snippet">An <b>extract</b></a></div>"""
    )]
    [InlineData("searxng", """{"results":[{"title":"Title","url":"https://example.com/a","content":"An extract"}]}""")]
    [InlineData(
        "brave",
        """{"web":{"results":[{"title":"Title","url":"https://example.com/a","description":"An <strong>extract</strong>"}]}}"""
    )]
    public void Each_search_engines_answer_is_read(string provider, string answer)
    {
        _world.Environment["BRAVE_API_KEY"] = "search-key";
        _world.Using(settings: $"web: {{search: {{provider: {provider}, url: '{Url}/search'}}}}").Model.Routes[
            "/search"
        ] = http =>
        {
            Api.Require(
                http.Request.Query["q"] == "a & b"
                    && http.Request.Headers.ContainsKey("X-Subscription-Token") == (provider == "brave"),
                "bad search"
            );
            return http.Response.WriteAsync(answer);
        };
        var search = Call("WebSearch", new { query = "a & b" });

        _world.Calls(["--allowedTools", "WebFetch"], search)[0].Fails("approval");
        Assert.Equal(
            "Title\nhttps://example.com/a\nAn extract",
            _world.Calls(["--allowedTools", "WebSearch"], search)[0].Text
        );
    }

    [Fact]
    public void A_real_Chromium_fills_clicks_reads_and_stays_on_permitted_hosts()
    {
        _world.Model.Serve("/favicon.ico", "");
        _world.Model.Serve(
            "/form",
            $"""
            <title>Form</title><input id=name value=old><button onclick="out.textContent = 'Hello ' + document.querySelector('#name').value; console.log('clicked', 2); missing()">Go</button>
            <p id=out></p><a href="{OtherName}/never">away</a>
            """,
            "text/html"
        );

        var results = _world.Calls(
            ["--allowedTools", "WebFetch(domain:127.0.0.1)"],
            Use("navigate"),
            Use("fill", "#name"),
            Use("click", "button"),
            Use("text", "#out"),
            Use("console"),
            Use("screenshot"),
            Use("click", "#none"),
            Use("click", "a"),
            Call("Browser", new { action = "navigate", url = $"{OtherName}/never" })
        );

        results[0].Succeeds(": Form");
        results[3].Succeeds("Hello O'Neil \"é\"");
        Assert.Matches("log: clicked 2\nuncaught: ReferenceError", results[4].Text);
        Assert.Single(_world.Model.Last.Images);
        Assert.All(results.Skip(6).Zip(["Nothing matches", "blocked", "approval"]), pair =>
            pair.First.Fails(pair.Second)
        );

        Step Use(string action, string? selector = null) =>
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
    }

    [Fact]
    public void An_image_is_generated_into_a_new_file_and_needs_both_permissions()
    {
        _world.Using("responses", settings: "images: {model: fake/painter}").Model.Routes["/v1/images/generations"] =
            async http =>
            {
                var body = (await JsonNode.ParseAsync(http.Request.Body))!;
                Api.Require(
                    http.Request.Headers.Authorization == $"Bearer {FakeModel.Key}"
                        && body.ToJsonString() == """{"model":"painter","prompt":"A dot"}""",
                    "bad request"
                );
                await http.Response.WriteAsync($$"""{"data":[{"b64_json":"{{Png.Base64}}"}]}""");
            };
        var call = Call("ImageGen", new { prompt = "A dot", file_path = "art/dot.png" });

        Assert.Contains("approval", _world.Calls(["--permission-mode", "acceptEdits"], call)[0].Text);
        Assert.Contains("already exists", _world.Calls(["--allowedTools", "ImageGen"], call, call)[1].Text);
        Assert.Equal(Png.Bytes, _world.Bytes("art/dot.png"));
    }

    private World Listed() => _world.Using(settings: $"web: {{allow_private: ['{new Uri(Url).Authority}']}}");
}
