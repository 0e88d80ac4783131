using Keel.Models.Conversation;
using Microsoft.Extensions.AI;

namespace Keel.UnitTests.Models;

public sealed class HistoryRepairTests
{
    private static readonly Gen<string> Id = Property.Pick("a", "b", "call:1", new string('x', 50));

    private static readonly Gen<AIContent> Said = Gen.OneOf<AIContent>(
        Property.Pick("text", " ").Select(text => new TextContent(text)),
        Gen.Const(() => new TextReasoningContent("Hm.")),
        Id.Select(id => ToolCalls.Create(id, "Read", "{}"))
    );

    private static readonly Gen<ChatMessage> Message = Gen.OneOf(
        Property.Pick("prompt", "").Select(text => new ChatMessage(ChatRole.User, text)),
        Gen.Select(Said.List[0, 4], Property.Pick("own", "other"), (contents, author) =>
            new ChatMessage(ChatRole.Assistant, contents) { AuthorName = author }
        ),
        Id.Select(id => new ChatMessage(ChatRole.Tool, [new FunctionResultContent(id, new ToolReply(""))]))
    );

    [Fact]
    public void After_repair_every_call_has_a_unique_id_and_its_result_comes_next() =>
        Property.ForAll(Message.Array[0, 10], history =>
        {
            var repaired = new HistoryRepair("own").Apply(history);

            var ids = repaired.SelectMany(Calls).ToList();
            Assert.Equal(ids.Distinct(), ids);
            Assert.All(ids, id => Assert.Matches("^[a-zA-Z0-9_-]{1,40}$", id));
            Assert.All(repaired, message =>
                Assert.Contains(message.Contents, content => content is not TextReasoningContent)
            );
            Assert.True(repaired.Count == 0 || repaired[0].Role == ChatRole.User);
            Assert.Equal(
                repaired.Select(message => string.Join(' ', Calls(message))).Prepend(""),
                repaired
                    .Select(message =>
                        string.Join(
                            ' ',
                            message.Contents.OfType<FunctionResultContent>().Select(result => result.CallId)
                        )
                    )
                    .Append("")
            );
        });

    private static IEnumerable<string> Calls(ChatMessage message) =>
        message.Contents.OfType<FunctionCallContent>().Select(call => call.CallId);
}
