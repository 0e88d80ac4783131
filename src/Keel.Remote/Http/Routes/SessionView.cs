using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Remote.Http.Messages;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;
using Keel.Settings;

namespace Keel.Remote.Http.Routes;

/// <summary>Builds the replies that describe an open session.</summary>
internal static class SessionView
{
    /// <summary>
    /// The most messages in one reply. For a longer session, the reply says that earlier messages are omitted.
    /// </summary>
    private const int MaxMessages = 500;

    public static SessionReply Describe(ServedSession session) => Describe(session, session.GetCatchUpPoint());

    /// <param name="catchUp">
    /// The point at which the returned transcript ends and the client's event stream should begin.
    /// </param>
    public static SessionReply Describe(ServedSession session, CatchUpPoint catchUp)
    {
        var agent = session.Live.Agent;
        var (entries, hasEarlier) = Transcript.Latest(agent.Session.Stored, catchUp.LastLogRecord, MaxMessages);
        return new SessionReply
        {
            Id = agent.Session.Id,
            Title = agent.Session.Stored.ReadTitle() ?? "",
            Cwd = session.Live.Configuration.Workspace,
            Model = agent.Models.Current.Name,
            Mode = agent.Gate.Mode.Name(),
            LastEventId = session.Journal.EventIdAt(catchUp.JournalPosition),
            Busy = session.Live.IsBusy,
            Omitted = hasEarlier,
            Plan = PlanStep.FromTodos(agent.Session.Conversation.Plan),
            Messages = entries.ConvertAll(DescribeEntry),
            Context = DescribeContext(agent),
        };
    }

    public static ContextReply DescribeContext(AgentSession agent) =>
        new(agent.Session.Conversation.Size, agent.Models.Current.Window);

    private static TranscriptMessage DescribeEntry(TranscriptEntry entry)
    {
        if (entry.Kind != "tool")
        {
            return new TranscriptMessage(entry.Kind, entry.Time) { Text = entry.Typed ?? entry.Text ?? "" };
        }

        var input = entry.Call.Member("input");
        return new TranscriptMessage(entry.Kind, entry.Time)
        {
            Input = input.ValueKind == JsonValueKind.Object ? input : null,
            Name = entry.Call.Text("name"),
            Subject = ToolCallDisplay.GuessSubject(input),
            Output = ToolCallDisplay.ClipOutput(entry.Text ?? ""),
            IsError = entry.HasFailed,
            Refused = entry.WasRefused,
        };
    }
}
