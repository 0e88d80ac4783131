using System.Text;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Keel.Remote;
using Keel.Remote.Acp.Messages;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Keel.Remote.Serving.Messages;
using Keel.Remote.Sockets.Messages;

namespace Keel.UnitTests.Remote;

public sealed class ProtocolRecordTests
{
    private static readonly JsonSerializerContext[] Contexts =
    [
        AcpJsonContext.Default,
        HeadlessJsonContext.Default,
        HttpJsonContext.Default,
        ServingJsonContext.Default,
        SocketJsonContext.Default,
    ];

    /// <summary>A record that is left off its context compiles, and would fail only when it is first sent.</summary>
    [Fact]
    public void Every_message_is_known_to_the_context_of_its_protocol()
    {
        foreach (var context in Contexts)
        {
            var contextType = context.GetType();
            var records = contextType
                .Assembly.GetTypes()
                .Where(type => type.Namespace == contextType.Namespace && type != contextType)
                .Where(type => !type.IsAbstract && !type.IsNested)
                .ToList();

            Assert.NotEmpty(records);
            Assert.All(records, record => Assert.NotNull(context.GetTypeInfo(record)));
        }
    }

    [Theory]
    [InlineData("{}", "'prompt' is missing or empty. Give it as a string.")]
    [InlineData("""{"prompt":" "}""", "'prompt' is missing or empty. Give it as a string.")]
    [InlineData("""{"prompt":null}""", "'prompt' is missing or empty. Give it as a string.")]
    [InlineData("""{"prompt":7}""", "'prompt' must be a string.")]
    [InlineData("""{"prompt":"Hi.","stream":"yes"}""", "'stream' must be true or false.")]
    [InlineData("""{"stream":"yes","prompt":[]}""", "'prompt' must be a string.")]
    public void A_bad_member_is_refused_by_name(string json, string message) =>
        AssertRefused(json, HttpJsonContext.Default.PromptRequest, message);

    [Theory]
    [InlineData("""{"additionalDirectories":"/"}""", "'additionalDirectories' must be a list of strings.")]
    [InlineData("""{"additionalDirectories":[null]}""", "'additionalDirectories' must be a list of strings.")]
    [InlineData("""{"mcpServers":["a"]}""", "'mcpServers' must be a list of objects.")]
    [InlineData("""{"mcpServers":[{"name":"a","env":[{"name":"A","value":1}]}]}""", "'value' must be a string.")]
    public void Lists_and_their_items_are_checked_too(string json, string message) =>
        AssertRefused(json, AcpJsonContext.Default.SessionSetup, message);

    [Fact]
    public void Unknown_and_null_members_are_ignored_and_the_last_of_two_counts()
    {
        var body = Parse("""{"prompt":7,"other":{},"stream":null,"prompt":"Hi."}""");

        Assert.Equal(new PromptRequest { Prompt = "Hi." }, body.Read(HttpJsonContext.Default.PromptRequest));
    }

    [Fact]
    public void Lenient_reading_takes_a_member_of_the_wrong_type_for_absent()
    {
        var result = Parse("""{"action":"accept","content":{"text":7,"choice":"blue"}}""");

        var form = result.ReadLeniently(AcpJsonContext.Default.FormResult);

        Assert.Equal(new FormValues { Choice = "blue" }, form.Content);
    }

    [Fact]
    public void A_message_starts_with_its_type_and_escapes_only_what_JSON_must()
    {
        var bytes = MessageWriter.ToBytes(new TurnStartEvent("<café> 'a'\n"), ServingJsonContext.Default);

        Assert.Equal("""{"type":"turn_start","prompt":"<café> 'a'\n"}""", Encoding.UTF8.GetString(bytes.Span));
    }

    private static ClientObject Parse(string json) => ClientObject.Parse(Encoding.UTF8.GetBytes(json));

    private static void AssertRefused<T>(string json, JsonTypeInfo<T> record, string message)
    {
        var refusal = Assert.Throws<RefusalException>(() => Parse(json).Read(record));

        Assert.Equal(400, refusal.Status);
        Assert.Equal(message, refusal.Message);
    }
}
