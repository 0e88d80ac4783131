using Keel.Platform.Documents;
using Keel.Settings.Layering;
using Keel.Settings.Sections;

namespace Keel.Settings.Hooks;

/// <summary>
/// Collects the <c>hooks</c> from all settings layers. The format is Claude Code's: each event has a list of groups,
/// and each group has a matcher and a list of handlers.
/// </summary>
internal static class HookSettings
{
    /// <summary>The default for a command, which leaves time for a build or a run of tests.</summary>
    private const int DefaultTimeoutSeconds = 600;

    /// <summary>The default for a question to a model, and for a hook that holds up the user's prompt.</summary>
    private const int ShortTimeoutSeconds = 30;

    /// <summary>One day. Longer timeouts are reduced to this, so that they cannot overflow a timer.</summary>
    private const int MaxTimeoutSeconds = 86_400;

    public static List<Hook> From(IReadOnlyList<Layer> layers, Action<string> warn)
    {
        // Any layer can disable the user's and the project's hooks. Hooks from managed policy (the administrator's
        // settings) can be disabled only by managed policy.
        var runsOnlyManaged =
            layers.IsEnabledByPolicy("allowManagedHooksOnly")
            || layers.StrongestFlag(layer => layer.Map["disableAllHooks"]) == true;
        if (layers.IsEnabledByPolicy("disableAllHooks"))
        {
            return [];
        }

        List<Hook> hooks = [];
        foreach (var layer in layers)
        {
            if (runsOnlyManaged && !layer.IsManaged)
            {
                continue;
            }

            foreach (var entry in layer.Map["hooks"]?.AsMap().Entries ?? [])
            {
                hooks.AddRange(ReadEvent(entry, layer, warn));
            }
        }

        return hooks;
    }

    private static List<Hook> ReadEvent(DataEntry entry, Layer layer, Action<string> warn)
    {
        var eventNames = Enum.GetNames<HookEvent>();
        if (!eventNames.Contains(entry.Key))
        {
            var hint = Typos.FindIntended(entry.Key, eventNames) is { } intended ? $" Did you mean {intended}?" : "";
            warn($"{entry.Origin}: Keel does not support the hook event '{entry.Key}', so its hooks do not run.{hint}");
            return [];
        }

        var hookEvent = Enum.Parse<HookEvent>(entry.Key);
        List<Hook> hooks = [];
        foreach (var item in entry.Value?.AsList() ?? [])
        {
            // A group without a list of its own is itself the handler.
            var group = item.AsMap();
            var handlers = group["hooks"]?.AsList() ?? [group];
            foreach (var handler in handlers)
            {
                if (ReadHandler(hookEvent, group["matcher"], handler.AsMap(), layer, warn) is { } hook)
                {
                    hooks.Add(hook);
                }
            }
        }

        return hooks;
    }

    /// <summary>Returns null, after a warning, for a kind of handler that Keel does not support.</summary>
    private static Hook? ReadHandler(
        HookEvent hookEvent,
        DataNode? matcher,
        DataMap handler,
        Layer layer,
        Action<string> warn
    )
    {
        var type = handler["type"]?.AsText() ?? "command";
        var shell = handler["shell"]?.AsText() ?? "sh";
        if (DescribeUnsupported(type, shell) is { } unsupported)
        {
            warn($"{handler.Origin}: Keel does not support {unsupported}, so this {hookEvent} hook does not run.");
            return null;
        }

        var isPrompt = type == "prompt";
        var timeout = ReadTimeout(handler, hookEvent, isPrompt);

        // A matcher that is written as a rule, such as Write(src/**), names the tool and is the condition too.
        var condition = handler["if"];
        if (matcher is not null && HookMatchers.ToolOfRule(matcher) is { } tool && condition is null)
        {
            condition = matcher;
            matcher = new DataScalar(matcher.Origin, tool);
        }

        var pattern = matcher is null ? null : HookMatchers.Compile(matcher);

        // The type is also the name of the key that contains the hook's text: "command" or "prompt".
        var text = handler.Required(type).AsText();
        return new Hook(hookEvent, pattern, text, timeout, handler.Origin)
        {
            IsPrompt = isPrompt,
            Arguments = handler["args"]?.AsList().Select(argument => argument.AsText()).ToArray(),
            Shell = shell,
            Condition = ReadCondition(condition, layer),
            IsBackground = handler["async"]?.AsFlag() == true || handler["asyncRewake"]?.AsFlag() == true,
            BlocksOnFailure = handler["onFailure"]?.AsText() == "block",
        };
    }

    private static string? DescribeUnsupported(string type, string shell)
    {
        if (shell is not ("sh" or "bash" or "powershell"))
        {
            return $"the shell '{shell}'";
        }

        if (type is not ("command" or "prompt"))
        {
            return $"hooks of type '{type}'";
        }

        return null;
    }

    private static TimeSpan ReadTimeout(DataMap handler, HookEvent hookEvent, bool isPrompt)
    {
        var seconds = handler["timeout"]?.AsAmount() ?? 0;
        if (seconds > 0)
        {
            return TimeSpan.FromSeconds((double)Math.Min(seconds, MaxTimeoutSeconds));
        }

        var shouldBeQuick = isPrompt || hookEvent == HookEvent.UserPromptSubmit;
        return TimeSpan.FromSeconds(shouldBeQuick ? ShortTimeoutSeconds : DefaultTimeoutSeconds);
    }

    /// <summary>
    /// Reads a condition as a deny rule, because deny rules match conservatively. The hook then also runs for a call
    /// that might match.
    /// </summary>
    private static RuleText? ReadCondition(DataNode? condition, Layer layer) =>
        condition is null ? null : new RuleText(RuleEffect.Deny, condition.AsText(), condition.Origin, layer.Folder);
}
