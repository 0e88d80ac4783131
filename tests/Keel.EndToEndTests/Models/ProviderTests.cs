using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Models;

/// <summary>The presets for providers and local servers, their quirks, TLS, and <c>keel models</c>.</summary>
public sealed class ProviderTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("anthropic", "ANTHROPIC_API_KEY", "/v1/messages")]
    [InlineData("azure", "AZURE_OPENAI_API_KEY", "/openai/v1/responses")]
    [InlineData("gemini", "GEMINI_API_KEY", "/v1beta/models/m:streamGenerateContent?alt=sse")]
    [InlineData("xai", "XAI_API_KEY", "/v1/responses")]
    [InlineData("groq", "GROQ_API_KEY", "/v1/chat/completions")]
    [InlineData("deepseek", "DEEPSEEK_API_KEY", "/v1/chat/completions")]
    [InlineData("together", "TOGETHER_API_KEY", "/v1/chat/completions")]
    [InlineData("kimi", "MOONSHOT_API_KEY", "/v1/chat/completions")]
    [InlineData("openrouter", "OPENROUTER_API_KEY", "/v1/chat/completions")]
    [InlineData("ollama", null, "/api/chat")]
    [InlineData("lmstudio", null, "/v1/chat/completions")]
    [InlineData("llamacpp", null, "/v1/chat/completions")]
    [InlineData("vllm", null, "/v1/chat/completions")]
    public void Each_preset_runs_a_tool_with_no_configuration(string preset, string? keyVariable, string path)
    {
        _world.Model.NeedsKey = keyVariable is not null;
        if (keyVariable is not null)
        {
            _world.Environment[keyVariable] = FakeModel.Key;
        }

        string[] discoveryPaths = ["/openai/v1/models", "/api/v1/models", "/api/v0/models", "/props"];
        foreach (var discoveryPath in discoveryPaths)
        {
            _world.Model.Serve(discoveryPath, "{}");
        }

        _world.Model.Play(Bash("echo ran"), Say("Done."));

        _world.Keel("-p", "Go", "--model", $"{preset}/m", "--api-base", _world.Model.Url).Exits(0);

        var request = _world.Model.Last;
        Assert.Equal(path, request.Path);
        Assert.Equal("ran", request.Results.Single().Text);
        Assert.Equal(preset == "azure", request.Headers.ContainsKey("api-key"));
    }

    [Theory]
    [InlineData("0", "1,000,000")]
    [InlineData("1", "200,000")]
    public void Claude_Codes_variable_turns_the_long_window_off(string value, string window)
    {
        _world.Environment["ANTHROPIC_API_KEY"] = FakeModel.Key;
        _world.Environment["CLAUDE_CODE_DISABLE_1M_CONTEXT"] = value;

        var run = _world.Keel("models", "--offline").Exits(0);

        Assert.Matches($"claude-sonnet-5 +{window} ", run.Output);
    }

    [Theory]
    [InlineData("llamacpp", "/props", """{"default_generation_settings":{"n_ctx":4096}}""")]
    [InlineData(
        "lmstudio",
        "/api/v0/models",
        """{"data":[{"id":"test-model","max_context_length":131072,"loaded_context_length":4096}]}"""
    )]
    [InlineData("vllm", "/v1/models", """{"data":[{"id":"test-model","max_model_len":4096}]}""")]
    public void The_window_that_a_local_server_reports_is_kept_to(string preset, string path, string answer)
    {
        const int CharactersPerToken = 4;
        _world.WithFakeModel("chat-completions", $"preset: {preset}");
        _world.Model.Serve(path, answer);
        _world.Model.Improvise(request =>
        {
            var asksForSummary = request.Tools.Count == 0;
            if (asksForSummary)
            {
                return Say("Notes.");
            }

            return _world.Model.Requests.Count < 8 ? Bash("seq 500") : Say("Done.");
        });

        _world.Keel("-p", "Go", "--allowedTools", "Bash").Exits(0);

        Assert.All(_world.Model.Requests, request => Assert.InRange(request.Raw.Length, 0, 4096 * CharactersPerToken));
    }

    [Fact]
    public void Ollama_is_given_a_context_size_and_a_cut_prompt_is_reported()
    {
        _world.WithFakeModel("ollama").Model.Play(Say("Done."));

        var run = _world.Keel("-p", new string('x', 30_000)).Exits(0);

        Assert.Contains("may have cut the prompt", run.Error);
        Assert.Contains("\"truncate\":false,\"shift\":false,\"options\":{\"num_ctx\":32768}", _world.Model.Last.Raw);
    }

    [Fact]
    public void Ollama_keeps_the_context_size_of_a_model_that_is_loaded()
    {
        _world.WithFakeModel("ollama");
        _world.Model.Serve("/api/ps", """{"models":[{"name":"test-model:latest","context_length":65536}]}""");

        _world.Turn([Say("Done.")]).Exits(0);

        Assert.Equal(65536, (int)_world.Model.Last.Body["options"]!["num_ctx"]!);
    }

    [Theory]
    [InlineData("preset: deepseek", "\"reasoning_content\":\"\"")]
    [InlineData("preset: kimi", "\"reasoning_content\":\" \"")]
    [InlineData("models: {test-model: {compat: {reasoning_filler: '-'}}}", "\"reasoning_content\":\"-\"")]
    public void Models_that_want_reasoning_on_every_message_get_a_filler(string provider, string filler)
    {
        _world.WithFakeModel("chat-completions", provider);

        _world.Calls(Bash("true") with { Reasoning = "Hm." }, Bash("pwd"));

        Assert.Contains(filler, _world.Model.Last.Raw);
        Assert.Contains("\"reasoning_content\":\"Hm.\"", _world.Model.Last.Raw);
    }

    [Theory]
    [InlineData(
        """
            {"error":
              {"message":"thinking is enabled but reasoning_content is missing in assistant tool call message"}}
            """,
        "\"reasoning_content\":\" \""
    )]
    [InlineData(
        """{"error":{"message":"Unsupported parameter: 'max_tokens'","code":"unsupported_parameter"}}""",
        "\"max_completion_tokens\":500"
    )]
    public void A_quirk_behind_a_gateway_is_learnt_from_one_refusal(string refusal, string expected)
    {
        _world.WithFakeModel("chat-completions", settings: "max_output_tokens: 500");

        _world.Turn([Bash("pwd"), Fail(400, refusal), Bash("pwd"), Say("Done.")]).Exits(0);

        var afterRefusal = _world.Model.Requests.Skip(2);
        Assert.All(afterRefusal, request => Assert.Contains(expected, request.Raw));
    }

    [Theory]
    [InlineData(
        """
            {"tool_calls":[{
              "id":"a",
              "function":{"name":"LS","arguments":""},
              "extra_content":{"google":{"thought_signature":"s"}}
            }]}
            """,
        "\"extra_content\":{\"google\":{\"thought_signature\":\"s\"}}"
    )]
    [InlineData(
        """
            {
              "content":"",
              "reasoning_details":[{"type":"t","text":"a"},{"type":"t","text":"b","signature":"s"}],
              "tool_calls":[{"id":"a","function":{"name":"LS"}}]
            }
            """,
        "[{\"type\":\"t\",\"text\":\"ab\",\"signature\":\"s\"}]"
    )]
    public void Signatures_that_gateways_pass_on_go_back(string delta, string expected)
    {
        _world.WithFakeModel("chat-completions");
        var reply = Events(OnOneLine($$"""{"choices":[{"delta":{{delta}}}]}"""), "[DONE]");

        _world.Turn([reply, Say("Done.")]).Exits(0);

        Assert.Contains(expected, _world.Model.Last.Raw);
    }

    [Fact]
    public void Reasoning_with_empty_encrypted_content_does_not_go_back()
    {
        const string Reasoning = """
            {"type":"response.output_item.done","item":{
              "type":"reasoning","summary":[],"content":[{"type":"reasoning_text","text":"Hm."}],"encrypted_content":""
            }}
            """;
        const string FunctionCall = """
            {"type":"response.output_item.done","item":{
              "type":"function_call","call_id":"a","name":"LS","arguments":"{}"
            }}
            """;
        const string Completed = """{"type":"response.completed","response":{"status":"completed"}}""";
        var thought = Events(OnOneLine(Reasoning), OnOneLine(FunctionCall), Completed);

        _world.WithFakeModel("responses").Turn([thought, Say("Done.")]).Exits(0);

        Assert.DoesNotContain("\"type\":\"reasoning\"", _world.Model.Last.Raw);
    }

    [Fact]
    public void Only_the_reasoning_that_was_refused_is_left_out_later()
    {
        var thought = Bash("pwd") with { Reasoning = "" };

        _world.Turn([thought, Fail(400, "Invalid signature"), thought, Say("Done.")]).Exits(0);

        Assert.Equal([0, 2, 0, 2], _world.Model.Requests.Select(request => request.Signatures.Count));
    }

    [Theory]
    [InlineData("""{"name":"read","arguments":{"file_path":"a.txt"}}""", true)]
    [InlineData(
        """
            ```json
            {"name":"Read","parameters":{"file_path":"a.txt"}}
            ```
            """,
        true
    )]
    [InlineData(
        """
            <tool_call>
            <function=Read>
            <parameter=file_path>
            a.txt
            </parameter>
            </function>
            </tool_call>
            """,
        true
    )]
    [InlineData("""Call it like this: {"name":"Read","arguments":{"file_path":"a.txt"}}""", false)]
    [InlineData("""{"name":"Alice","age":3}""", false)]
    public void A_reply_that_is_nothing_but_a_call_is_taken_for_one(string text, bool runs)
    {
        _world.WithFakeModel("chat-completions").Write("a.txt", "content");

        _world.Turn([Say(text), Say("Done.")]).Exits(0);

        Assert.Equal(runs, _world.Model.Last.Results.Exists(result => result.Text.Contains("content")));
    }

    [Fact]
    public void A_call_written_as_text_passes_the_gate_and_can_be_turned_off()
    {
        var call = Say("""{"name":"Bash","arguments":{"command":"touch made"}}""");

        var withoutPermission = _world.Turn([call, Say("Done.")]);

        Assert.Contains("Bash was refused", withoutPermission.Error);

        _world.WithFakeModel(provider: "compat: {text_tool_calls: false}");
        var turnedOff = _world.Turn([call], "--allowedTools", "Bash");

        Assert.Contains("chat template", turnedOff.Error);
        Assert.False(_world.Has("made"));
    }

    [Fact]
    public void A_server_that_never_begins_has_its_own_deadline()
    {
        _world.WithFakeModel(provider: "first_byte_timeout: 1");
        _world.Model.Improvise(_ => _world.Model.Requests.Count == 1 ? Silence() : Say("Done."));

        var run = _world.Keel("-p", "Go").Exits(0);

        Assert.Contains("1 s (first_byte_timeout)", run.Error);
    }

    [Fact]
    public void A_private_authority_is_named_until_its_root_is_given()
    {
        using var authority = CreateAuthority();
        using var secure = new FakeModel(IssueLoopbackCertificate(authority));
        secure.Improvise(_ => Say("Secure."));
        var rootFile = _world.Write("~/root.pem", authority.ExportCertificatePem());
        _world.Environment["ANTHROPIC_API_KEY"] = FakeModel.Key;
        _world.Environment["ANTHROPIC_BASE_URL"] = secure.Url;

        var withoutRoot = _world.Keel("-p", "Hi").Exits(1);

        Assert.Matches("issued by 'CN=Test Authority'.*KEEL_CA_FILE", withoutRoot.Error);

        _world.Environment["SSL_CERT_FILE"] = rootFile;
        var withSystemVariable = _world.Keel("-p", "Hi").Exits(0);

        Assert.Equal("Secure.\n", withSystemVariable.Output);

        _world.Environment.Remove("SSL_CERT_FILE");
        _world.Environment["KEEL_CA_FILE"] = rootFile;
        var withKeelsVariable = _world.Keel("-p", "Hi").Exits(0);

        Assert.Equal("Secure.\n", withKeelsVariable.Output);

        _world.Environment["ANTHROPIC_BASE_URL"] = secure.Url.Replace("127.0.0.1", "localhost");
        var underOtherName = _world.Keel("-p", "Hi").Exits(1);

        Assert.Contains("not for this host", underOtherName.Error);
    }

    [Fact]
    public void Models_shows_the_window_that_llama_cpp_was_started_with()
    {
        _world.WithFakeModel("chat-completions", "preset: llamacpp");
        _world.Model.Serve("/v1/models", """{"data":[{"id":"small","meta":{"n_ctx":32768,"n_ctx_train":131072}}]}""");

        var run = _world.Keel("models").Exits(0);

        Assert.Matches("fake/small +32,768 ", run.Output);
    }

    [Fact]
    public void Models_lists_what_the_server_offers_with_unknown_prices_as_unknown()
    {
        const string Offered = """
            {"data":[
              {"id":"own","context_length":5000},
              {"id":"paid","context_length":200000,"pricing":{"prompt":"0.000003","completion":"0.000015"}}
            ]}
            """;
        _world.WithFakeModel(
            "chat-completions",
            "models: {own: {limit: {context: 9000}}}",
            "model_pools: {main: [fake/own]}"
        );
        _world.Model.Routes["/v1/models"] = http =>
        {
            var hasKey = http.Request.Headers.Authorization == $"Bearer {FakeModel.Key}";
            return http.Response.WriteAsync(hasKey ? Offered : "");
        };

        var online = _world.Keel("models").Exits(0).Output;
        var offline = _world.Keel("models", "--offline", "--json").Json()["models"]!.AsArray();

        Assert.Matches(@"(?s)fake/own +9,000 +\? +unknown\n.*fake/paid +200,000 +\? +3, 15\n.*main +fake/own", online);
        Assert.Equal(["fake/own", "fake/test-model"], offline.Select(model => (string?)model!["ref"]));
        Assert.Null(offline[0]!["input_price"]);
    }

    /// <summary>The data of a server-sent event ends at a line break.</summary>
    private static string OnOneLine(string json) => json.ReplaceLineEndings("");

    private static X509Certificate2 CreateAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test Authority", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    /// <summary>A certificate for 127.0.0.1, and not for the name localhost.</summary>
    private static X509Certificate2 IssueLoopbackCertificate(X509Certificate2 authority)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=model", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());

        var now = DateTimeOffset.UtcNow;
        using var certificate = request.Create(authority, now.AddDays(-1), now.AddDays(1), serialNumber: [1]);
        return certificate.CopyWithPrivateKey(key);
    }
}
