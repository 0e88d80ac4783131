using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Servers;

/// <summary>
/// An MCP server over HTTP with one tool, <c>t</c>. At the first call it has forgotten the session, it answers the
/// second with the id of the caller's session, and it fails every later one.
/// </summary>
internal sealed class ForgetfulMcpServer(string expectedAuthorization)
{
    private const string SessionHeader = "Mcp-Session-Id";

    private int _sessionCount;

    public int CallCount { get; private set; }

    public async Task AnswerAsync(HttpContext http)
    {
        Api.Require(http.Request.Headers.Authorization == expectedAuthorization, "the header is wrong");
        JsonNode? request = null;
        if (http.Request.Method == "POST")
        {
            request = await JsonNode.ParseAsync(http.Request.Body);
        }

        var reply = (string?)request?["method"] switch
        {
            null => new Reply(StatusCodes.Status405MethodNotAllowed),
            "initialize" => OpenSession(),
            "tools/list" => ListTools(),
            "tools/call" => CallTool(http.Request.Headers[SessionHeader]),
            var method when method.StartsWith("notifications/") => new Reply(StatusCodes.Status202Accepted),
            _ => new Reply(StatusCodes.Status400BadRequest),
        };

        http.Response.StatusCode = reply.Status;
        http.Response.ContentType = "application/json";
        http.Response.Headers[SessionHeader] = $"{_sessionCount}";
        if (reply.Result is not null)
        {
            var id = request!["id"]!.ToJsonString();
            await http.Response.WriteAsync($$"""{"jsonrpc":"2.0","id":{{id}},"result":{{reply.Result}}}""");
        }
    }

    private static Reply ListTools() =>
        new(StatusCodes.Status200OK, """{"tools":[{"name":"t","inputSchema":{"type":"object"}}]}""");

    private Reply OpenSession()
    {
        _sessionCount++;
        var result = $$$"""
            {
              "protocolVersion": "2025-06-18",
              "capabilities": {"tools": {}},
              "serverInfo": {"name": "r", "version": "{{{_sessionCount}}}"}
            }
            """;
        return new Reply(StatusCodes.Status200OK, result);
    }

    private Reply CallTool(string? sessionId)
    {
        CallCount++;
        var result = $$"""{"content":[{"type":"text","text":"session {{sessionId}}"}]}""";
        return CallCount switch
        {
            1 => new Reply(StatusCodes.Status404NotFound),
            2 => new Reply(StatusCodes.Status200OK, result),
            _ => new Reply(StatusCodes.Status500InternalServerError),
        };
    }

    private sealed record Reply(int Status, string? Result = null);
}
