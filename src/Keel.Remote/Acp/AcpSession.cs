using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Platform.Documents;
using Keel.Remote.Live;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Acp;

/// <summary>One session in an editor: its events become updates.</summary>
internal sealed class AcpSession
{
    private const int MaxReplayed = 2000;

    private static readonly (PermissionMode Mode, string Name, string Description)[] Modes =
    [
        (PermissionMode.Ask, "Ask", "Edits and commands ask"),
        (PermissionMode.AcceptEdits, "Accept edits", "Edits run, commands ask"),
        (PermissionMode.Plan, "Plan", "Nothing is changed"),
        (PermissionMode.Auto, "Auto", "Edits run, and commands in a sandbox"),
        (PermissionMode.DontAsk, "Do not ask", "Only what rules allow"),
        (PermissionMode.Deny, "No tools", "Every tool is refused"),
        (PermissionMode.BypassPermissions, "Bypass", "Everything runs; deny rules still hold"),
    ];

    private readonly AcpUpdates _updates;
    private readonly AcpRequests _requests;
    private JsonElement _prompt;
    private string _model;

    public AcpSession(RemoteHost host, string folder, StoredSession? stored, RpcPeer peer, bool hasForms)
    {
        Live = new LiveSession(host, folder, stored, Hear);
        (_updates, _model) = (new AcpUpdates(Live.Id, folder), new ModelSelection(Live.Configuration).Chosen.AsText());
        _requests = new AcpRequests(Live, _updates, peer, hasForms);
    }

    public LiveSession Live { get; }

    private IEnumerable<(string Id, string Name, string? Description)> Offered =>
        Modes
            .Where(known => known.Mode <= Live.Configuration.ModeCeiling)
            .Select(known => (known.Mode.Name(), known.Name, (string?)known.Description));

    public bool IsAnswering(JsonElement id) => _prompt.IsPresent() && _prompt.ToString() == id.ToString();

    public void Greet(JsonElement id, bool replays)
    {
        using var held = Live.Sync.EnterScope();
        if (replays)
        {
            Transcript.Latest(Live.Agent.Session.Stored, long.MaxValue, MaxReplayed).Entries.ForEach(_updates.Replay);
            _updates.Plan(Live.Agent.Session.Conversation.Plan);
        }

        RpcPeer.Reply(id, json =>
        {
            json.WriteString("sessionId", Live.Id);
            WriteOptions(json);
            using var modes = json.Object("modes");
            json.WriteString("currentModeId", Live.Agent.Gate.Mode.Name());
            WriteChoices(json, "availableModes", "id", Offered);
        });
        _updates.Send("available_commands_update", json =>
            json.Objects("availableCommands", TurnPlan.Commands(Live.Agent), command =>
            {
                json.WriteString("name", command.Name[1..]);
                json.WriteString("description", command.Text);
            })
        );
    }

    /// <summary>It is answered when the turn ends.</summary>
    public void Prompt(JsonElement id, Prompt prompt)
    {
        using var held = Live.Sync.EnterScope();
        Live.Start(TurnPlan.Of(prompt));
        _prompt = id;
    }

    public void Choose(string option, string value)
    {
        _ = option is "mode" or "model"
            ? 0
            : throw new RefusalException(400, $"The options are mode and model, not '{option}'.");
        Live.Change(option == "model" ? value : null, option == "mode" ? value : null);
        _model = option == "model" ? value : _model;
    }

    public void WriteOptions(Utf8JsonWriter json)
    {
        var models = new ModelSelection(Live.Configuration)
            .Choices.Prepend(_model)
            .Distinct()
            .Select(name => (name, name, (string?)null));
        (string Id, string Name, string Value, IEnumerable<(string, string, string?)> Choices)[] options =
        [
            ("mode", "Mode", Live.Agent.Gate.Mode.Name(), Offered),
            ("model", "Model", _model, models),
        ];
        json.Objects("configOptions", options, option =>
        {
            json.Members(
                ("id", option.Id),
                ("name", option.Name),
                ("category", option.Id),
                ("type", "select"),
                ("currentValue", option.Value)
            );
            WriteChoices(json, "options", "value", option.Choices);
        });
    }

    private static void WriteChoices(
        Utf8JsonWriter json,
        string name,
        string key,
        IEnumerable<(string Id, string Name, string? Description)> choices
    ) => json.Objects(name, choices, choice =>
        {
            json.WriteString(key, choice.Id);
            json.WriteString("name", choice.Name);
            json.Optional("description", choice.Description);
        });

    private void Hear(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Streamed piece:
                _updates.Chunk(piece.IsReasoning ? "agent_thought_chunk" : "agent_message_chunk", piece.Text);
                break;
            case AgentEvent.Notice notice:
                _updates.Remark(notice.Text);
                break;
            case AgentEvent.Delegated
            {
                Inner: AgentEvent.ToolStarted or AgentEvent.ToolFinished { Reply: not PlanReply }
            } nested:
                Hear(nested.Inner);
                break;
            case AgentEvent.ToolStarted start:
                _updates.Call(start.Call, start.Subject, "in_progress");
                break;
            case Printed printed:
                _updates.Call(printed.Call, printed.Subject, "in_progress", printed.Output);
                break;
            case AgentEvent.ToolFinished end:
                _updates.Call(
                    end.Call,
                    end.Subject(),
                    end.Reply.IsError ? "failed" : "completed",
                    end.Reply.Text,
                    end.Changes?.Invoke()
                );
                if (end.Reply is PlanReply reply)
                {
                    _updates.Plan(reply.Plan);
                }

                break;
            case Asked asked:
                _requests.Put(asked);
                break;
            case Resolved resolved:
                _requests.Withdraw(resolved);
                break;
            case ModeChanged changed:
                _updates.Send("current_mode_update", json => json.WriteString("currentModeId", changed.Mode.Name()));
                _updates.Send("config_option_update", WriteOptions);
                break;
            case AgentEvent.TurnEnded end:
                Ended(end);
                break;
        }
    }

    private void Ended(AgentEvent.TurnEnded end)
    {
        var id = _prompt;
        _prompt = default;
        end.Report.Findings.ToList().ForEach(finding => _updates.Remark($"Finding: {finding}"));
        if (Live.Agent.Models.Current.Window is { } window)
        {
            _updates.Send("usage_update", json =>
            {
                json.WriteNumber("used", Live.Agent.Session.Conversation.Size);
                json.WriteNumber("size", window);
            });
        }

        if (
            end.Outcome switch
            {
                TurnOutcome.Completed => "end_turn",
                TurnOutcome.Interrupted => "cancelled",
                TurnOutcome.StepLimit => "max_turn_requests",
                _ => null,
            } is
            { } reason
        )
        {
            RpcPeer.Reply(id, json => json.WriteString("stopReason", reason));
        }
        else
        {
            RpcPeer.Fail(id, -32603, end.Text);
        }
    }
}
