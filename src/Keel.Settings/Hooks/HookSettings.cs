using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Settings.Hooks;

/// <summary>Reads the <c>hooks</c> of all layers, in Claude Code's shape. They add up.</summary>
internal static class HookSettings
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(1);

    public static List<Hook> From(IReadOnlyList<Layer> layers, Action<string> warn)
    {
        // Only policy can turn off the hooks of policy.
        var onlyManaged = Layer.IsPolicy(layers, "allowManagedHooksOnly") || layers.Select(layer => layer.Map["disableAllHooks"]?.AsFlag()).LastOrDefault(flag => flag is not null) == true;
        List<Hook> hooks = [];
        foreach (var layer in layers.Where(layer => (layer.Kind == LayerKind.Managed || !onlyManaged) && !Layer.IsPolicy(layers, "disableAllHooks")))
        {
            foreach (var entry in layer.Map["hooks"]?.AsMap().Entries ?? [])
            {
                if (!Enum.GetNames<HookEvent>().Contains(entry.Key))
                {
                    var nearest = Spelling.Nearest(entry.Key, Enum.GetNames<HookEvent>())!;
                    warn($"{entry.Origin}: Keel does not support the hook event '{entry.Key}', so its hooks do not run.{(Spelling.Distance(entry.Key, nearest) <= 2 ? $" Did you mean {nearest}?" : "")}");
                    continue;
                }

                // A group without a list of its own is itself the handler.
                var handlers = (entry.Value?.AsList() ?? []).Select(group => group.AsMap())
                    .SelectMany(group => group["hooks"]?.AsList() ?? [group], (group, handler) => Read(Enum.Parse<HookEvent>(entry.Key), group["matcher"], handler.AsMap(), layer, warn));
                hooks.AddRange(handlers.OfType<Hook>());
            }
        }

        return hooks;
    }

    private static Hook? Read(HookEvent when, DataNode? matcher, DataMap map, Layer layer, Action<string> warn)
    {
        var (type, shell) = (map["type"]?.AsText() ?? "command", map["shell"]?.AsText() ?? "sh");
        if (type is not ("command" or "prompt") || shell is not ("sh" or "bash" or "powershell"))
        {
            warn($"{map.Origin}: Keel does not support {(shell is "sh" or "bash" or "powershell" ? $"hooks of type '{type}'" : $"the shell '{shell}'")}, so this {when} hook does not run.");
            return null;
        }

        var seconds = map["timeout"]?.AsAmount() is > 0 and var given ? Math.Min(given, 86_400) : type == "prompt" || when == HookEvent.UserPromptSubmit ? 30 : 600;
        return new Hook(when, Compile(matcher), map.Required(type).AsText(), TimeSpan.FromSeconds((double)seconds), map.Origin)
        {
            IsPrompt = type == "prompt",
            Arguments = map["args"] is null ? null : [.. map.List("args").Select(argument => argument.AsText())],
            Shell = shell,
            Condition = map["if"] is { } rule ? new RuleText(RuleEffect.Deny, rule.AsText(), rule.Origin, layer.Folder) : null,
            IsBackground = map["async"]?.AsFlag() == true || map["asyncRewake"]?.AsFlag() == true,
            BlocksOnFailure = map["onFailure"]?.AsText() == "block",
        };
    }

    /// <summary>Plain names are a list of exact ones. Anything else is a regular expression, which may match anywhere.</summary>
    private static Regex? Compile(DataNode? matcher)
    {
        try
        {
            return matcher?.AsText().Trim() switch
            {
                null or "" or "*" => null,
                var names when names.All(c => char.IsAsciiLetterOrDigit(c) || c is ' ' or '_' or '-' or ',' or '|') =>
                    new Regex($"^(?:{string.Join('|', names.Split([',', '|'], StringSplitOptions.TrimEntries))})$", RegexOptions.None, MatchLimit),
                var pattern => new Regex(pattern, RegexOptions.None, MatchLimit),
            };
        }
        catch (ArgumentException error)
        {
            throw matcher!.Origin.Error($"this matcher is not a valid regular expression. {error.Message}");
        }
    }
}
