using Keel.Agent;
using Keel.Remote.Live;

namespace Keel.Remote.Serving;

internal static class Answers
{
    /// <summary>A client can remember only the rules that Keel suggested.</summary>
    /// <param name="allow">The name of the member that says yes or no.</param>
    public static Answer Read(Fields given, string allow, AgentEvent request) =>
        request switch
        {
            AgentEvent.Question => given.Flag(allow) == false
                ? new Answer(false)
                : new Answer(true, given.Required("answer")),
            _ => new Answer(
                given.Flag(allow)
                    ?? throw new RefusalException(400, $"'{allow}' is missing. Give it as true or false."),
                given.Text("reason")
            )
            {
                Rules =
                    given.Flag("remember") == true && request is AgentEvent.ApprovalNeeded call ? call.Suggested : [],
            },
        };
}
