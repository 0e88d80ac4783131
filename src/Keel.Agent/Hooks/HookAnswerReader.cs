using System.Text;
using System.Text.Json;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Platform.Text;
using Keel.Settings.Hooks;

namespace Keel.Agent.Hooks;

/// <summary>
/// Turns the outcome of one hook into a <see cref="HookAnswer"/>. The exit codes and the JSON mean what they do in
/// Claude Code, so that hooks written for it work unchanged.
/// </summary>
internal sealed class HookAnswerReader(Hook hook)
{
    // A hook exits with this code to object to an action, and gives its reason on stderr. Any other non-zero code means
    // that the hook failed.
    private const int ObjectionExitCode = 2;

    // A hook's output goes to the model or the screen, and a runaway script must not flood either.
    private const int MaxTextLength = 10_000;
    private const int MaxToolOutputLength = 100_000;
    private const int MaxQuotedErrorLength = 300;
    private const int MaxQuotedEventLength = 40;

    private const string NoReason = "it gave no reason";

    /// <summary>The hook's name in messages. It is written to follow the word "the".</summary>
    private string Name => $"{hook.Event} hook at {hook.Origin}";

    /// <summary>Whether output that is not JSON is passed to the model as context. This depends on the event.</summary>
    private bool TakesPlainOutput =>
        hook.Event is HookEvent.UserPromptSubmit or HookEvent.SessionStart or HookEvent.PreCompact;

    /// <summary>Reads the exit code and output of a hook that is a command.</summary>
    public HookAnswer ReadProcess(CapturedOutput run)
    {
        if (run.ExitCode is not { } exitCode)
        {
            return Timeout();
        }

        var output = Decode(run.Output);
        var error = Clip(Decode(run.Error));
        var jsonAnswer = TryParseObject(output) is { } json ? ReadJson(json) : null;

        // A PermissionRequest hook decides only through its JSON.
        if (exitCode == ObjectionExitCode && hook.Event == HookEvent.PermissionRequest)
        {
            return jsonAnswer ?? HookAnswer.Silence;
        }

        if (exitCode == ObjectionExitCode)
        {
            return Objection(error is "" ? NoReason : error).CombineWith(jsonAnswer ?? HookAnswer.Silence);
        }

        if (jsonAnswer is not null)
        {
            return jsonAnswer;
        }

        if (exitCode != 0)
        {
            var detail = error is "" ? "" : $" ({SafeText.OneLine(error, MaxQuotedErrorLength)})";
            return Failure($"failed with exit code {exitCode}{detail}");
        }

        return ReadPlainOutput(output);
    }

    /// <summary>Reads the model's reply to a hook that is a prompt.</summary>
    public HookAnswer ReadModelReply(string reply)
    {
        if (FindObject(reply) is { } json)
        {
            if (json.Flag("ok") || json.Text("decision") == "approve")
            {
                return HookAnswer.Silence;
            }

            if (IsFalse(json, "ok") || json.Text("decision") == "block")
            {
                return ObjectionIn(json);
            }
        }

        return Failure("got no verdict from the model");
    }

    public HookAnswer Timeout() => Failure($"ran past its timeout of {hook.TimeLimit.TotalSeconds:0.###} s");

    /// <summary>
    /// Returns the answer for a hook that failed. It is an objection if the hook is configured to block on failure, and
    /// otherwise only a notice for the user.
    /// </summary>
    /// <param name="whatHappened">
    /// The rest of a sentence whose subject is the hook, such as "failed with exit code 1".
    /// </param>
    public HookAnswer Failure(string whatHappened)
    {
        if (hook.BlocksOnFailure)
        {
            return Objection($"it {whatHappened}");
        }

        return new HookAnswer { Notices = [$"The {Name} {whatHappened}."] };
    }

    /// <summary>Finds the JSON object in a reply. A model may put words or a code fence around it.</summary>
    private static JsonElement? FindObject(string reply)
    {
        var start = reply.IndexOf('{');
        var end = reply.LastIndexOf('}');
        if (start < 0 || end <= start)
        {
            return null;
        }

        return TryParseObject(reply[start..(end + 1)]);
    }

    private static JsonElement? TryParseObject(string text)
    {
        if (!text.StartsWith('{'))
        {
            return null;
        }

        try
        {
            var root = JsonElement.Parse(text);

            // A string with an unpaired surrogate parses, and throws only when it is read. Serialising the whole object
            // raises that error here, where it is caught.
            JsonWriting.ToBytes(root.WriteTo);
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static bool IsFalse(JsonElement json, string member) =>
        json.Member(member).ValueKind == JsonValueKind.False;

    private static string? ReadUpdatedOutput(JsonElement specific)
    {
        var output = specific.Member("updatedToolOutput");
        if (!output.IsPresent())
        {
            return null;
        }

        return SafeText.Clip(output.Text("stdout") ?? output.ToString(), MaxToolOutputLength);
    }

    private static List<string> ListIfAny(string? text) => string.IsNullOrEmpty(text) ? [] : [Clip(text)];

    // PowerShell may start its output with a byte order mark.
    private static string Decode(byte[] bytes) => Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').Trim();

    private static string Clip(string text) => SafeText.Clip(text, MaxTextLength);

    private HookAnswer ReadPlainOutput(string output)
    {
        if (output is not "" && TakesPlainOutput)
        {
            return new HookAnswer { Context = [Clip(output)] };
        }

        if (output.StartsWith('{'))
        {
            return Failure("printed something that is not one JSON object");
        }

        return HookAnswer.Silence;
    }

    private HookAnswer ReadJson(JsonElement json)
    {
        // Older scripts name no event in hookSpecificOutput, which is then taken to be for the hook's event.
        var specific = json.Member("hookSpecificOutput");
        if (specific.Text("hookEventName") is { } namedEvent && namedEvent != hook.Event.ToString())
        {
            return Failure($"answered for the event {SafeText.OneLine(namedEvent, MaxQuotedEventLength)}");
        }

        var answer = new HookAnswer
        {
            Permission = ReadPermission(json, specific),
            UpdatedInput = ReadUpdatedInput(specific),
            UpdatedOutput = ReadUpdatedOutput(specific),
            Context = ListIfAny(specific.Text("additionalContext")),
            Notices = ListIfAny(json.Text("systemMessage")),
            StopReason = ReadStop(json, specific),
        };
        return json.Text("decision") == "block" ? ObjectionIn(json).CombineWith(answer) : answer;
    }

    private Verdict? ReadPermission(JsonElement json, JsonElement specific)
    {
        switch (hook.Event)
        {
            case HookEvent.PreToolUse:
                // Older scripts write "decision": "approve" at the top level of their JSON.
                var olderDecision = json.Text("decision") == "approve" ? "allow" : null;
                var reason = specific.Text("permissionDecisionReason") ?? json.Text("reason");
                return ToVerdict(specific.Text("permissionDecision") ?? olderDecision, reason);
            case HookEvent.PermissionRequest:
                var decision = specific.Member("decision");
                return ToVerdict(decision.Text("behavior"), decision.Text("message"));
            default:
                return null;
        }
    }

    private JsonElement? ReadUpdatedInput(JsonElement specific)
    {
        var holder = hook.Event == HookEvent.PermissionRequest ? specific.Member("decision") : specific;
        var input = holder.Member("updatedInput");
        return input.ValueKind == JsonValueKind.Object ? input : null;
    }

    private string? ReadStop(JsonElement json, JsonElement specific)
    {
        var decision = specific.Member("decision");
        var stopsTurn = IsFalse(json, "continue") || decision.Flag("interrupt");
        if (!stopsTurn)
        {
            return null;
        }

        var reason = json.Text("stopReason") ?? decision.Text("message") ?? "";
        return $"The {Name} stopped the turn. {Clip(reason)}".TrimEnd();
    }

    private HookAnswer ObjectionIn(JsonElement json) => Objection(Clip(json.Text("reason") ?? NoReason));

    private HookAnswer Objection(string reason)
    {
        switch (hook.Event)
        {
            case HookEvent.PreToolUse or HookEvent.PermissionRequest:
                return new HookAnswer { Permission = ToVerdict("deny", reason) };
            case HookEvent.SessionStart or HookEvent.SessionEnd or HookEvent.Notification:
                // These events cannot be prevented, so the user is only told.
                return new HookAnswer { Notices = [$"The {Name} says: {reason}"] };
            default:
                return new HookAnswer { BlockReason = reason };
        }
    }

    private Verdict? ToVerdict(string? decision, string? reason)
    {
        var because = string.IsNullOrEmpty(reason) ? "" : $": {Clip(reason).TrimEnd('.')}";
        return decision switch
        {
            null => null,
            "allow" => Verdict.Allow($"the {Name} allows it{because}"),
            "deny" => Verdict.Deny($"the {Name} denies it{because}"),

            // Keel cannot postpone a call, so "defer" asks the user for approval. So does any unknown decision.
            _ => Verdict.Ask($"the {Name} asks for approval{because}", Grounds.Guard),
        };
    }
}
