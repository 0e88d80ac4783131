using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.UnitTests.Models;

/// <summary>Repairs random histories, and checks that each result is one that providers accept.</summary>
public sealed class HistoryRepairTests
{
    private const string OwnModel = "own";

    /// <summary>There are few ids, so that they collide. One has a forbidden character, and one is too long.</summary>
    private static readonly Gen<string> CallId = Property.Pick("a", "b", "call:1", new string('x', 50));

    private static readonly Gen<AIContent> AssistantContent = Gen.OneOf<AIContent>(
        Property.Pick("text", " ").Select(text => new TextContent(text)),
        Gen.Const(() => new TextReasoningContent("Hm.")),
        CallId.Select(id => ToolCalls.Create(id, "Read", "{}"))
    );

    private static readonly Gen<ChatMessage> Message = Gen.OneOf(
        Property.Pick("prompt", "").Select(text => new ChatMessage(ChatRole.User, text)),
        Gen.Select(AssistantContent.List[0, 4], Property.Pick(OwnModel, "other"), CreateAssistantMessage),
        CallId.Select(CreateToolMessage)
    );

    [Fact]
    public void After_repair_every_call_has_a_unique_id_and_its_result_comes_next() =>
        Property.ForAll(Message.Array[0, 10], history =>
        {
            var repaired = new HistoryRepair(OwnModel).Apply(history);

            var ids = repaired.SelectMany(CallIds).ToList();
            Assert.Equal(ids.Distinct(), ids);
            Assert.All(ids, id => Assert.Matches("^[a-zA-Z0-9_-]{1,40}$", id));
            Assert.All(repaired, AssertHasMoreThanReasoning);
            Assert.True(repaired.Count == 0 || repaired[0].Role == ChatRole.User);

            // Shifted by one message, the calls line up with their results.
            var calls = repaired.Select(message => string.Join(' ', CallIds(message)));
            var results = repaired.Select(message => string.Join(' ', ResultIds(message)));
            Assert.Equal(calls.Prepend(""), results.Append(""));
        });

    private static ChatMessage CreateAssistantMessage(List<AIContent> contents, string author) =>
        new(ChatRole.Assistant, contents) { AuthorName = author };

    private static ChatMessage CreateToolMessage(string callId) =>
        new(ChatRole.Tool, [new FunctionResultContent(callId, new ToolReply(""))]);

    private static void AssertHasMoreThanReasoning(ChatMessage message) =>
        Assert.Contains(message.Contents, content => content is not TextReasoningContent);

    private static IEnumerable<string> CallIds(ChatMessage message) =>
        message.Contents.OfType<FunctionCallContent>().Select(call => call.CallId);

    private static IEnumerable<string> ResultIds(ChatMessage message) =>
        message.Contents.OfType<FunctionResultContent>().Select(result => result.CallId);
}
