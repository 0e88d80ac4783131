using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings.Layering;
using Keel.Settings.Sections;

namespace Keel.Settings.Hooks;

/// <summary>Reads the <c>hooks</c> of all layers, in Claude Code's shape. They add up.</summary>
internal static partial class HookSettings
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(1);

    public static List<Hook> From(IReadOnlyList<Layer> layers, Action<string> warn)
    {
        // Only policy can turn off the hooks of policy.
        var onlyManaged =
            Layer.IsPolicy(layers, "allowManagedHooksOnly")
            || layers.Select(layer => layer.Map["disableAllHooks"]?.AsFlag()).LastOrDefault(flag => flag is not null)
                == true;
        List<Hook> hooks = [];
        foreach (
            var layer in layers.Where(layer =>
                (layer.Kind == LayerKind.Managed || !onlyManaged) && !Layer.IsPolicy(layers, "disableAllHooks")
            )
        )
        {
            foreach (var entry in layer.Map["hooks"]?.AsMap().Entries ?? [])
            {
                if (!Enum.GetNames<HookEvent>().Contains(entry.Key))
                {
                    var nearest = Spelling.Nearest(entry.Key, Enum.GetNames<HookEvent>())!;
                    warn(
                        $"{entry.Origin}: Keel does not support the hook event '{entry.Key}', so its hooks do not run.{(Spelling.Distance(entry.Key, nearest) <= 2 ? $" Did you mean {nearest}?" : "")}"
                    );
                    continue;
                }

                // A group without a list of its own is itself the handler.
                var handlers = (entry.Value?.AsList() ?? [])
                    .Select(group => group.AsMap())
                    .SelectMany(
                        group => group["hooks"]?.AsList() ?? [group],
                        (group, handler) =>
                            Read(Enum.Parse<HookEvent>(entry.Key), group["matcher"], handler.AsMap(), layer, warn)
                    );
                hooks.AddRange(handlers.OfType<Hook>());
            }
        }

        return hooks;
    }

    private static Hook? Read(HookEvent when, DataNode? matcher, DataMap map, Layer layer, Action<string> warn)
    {
        var (type, shell) = (map["type"]?.AsText() ?? "command", map["shell"]?.AsText() ?? "sh");
        var isShellKnown = shell is "sh" or "bash" or "powershell";
        if (type is not ("command" or "prompt") || !isShellKnown)
        {
            warn(
                $"{map.Origin}: Keel does not support {(isShellKnown ? $"hooks of type '{type}'" : $"the shell '{shell}'")}, so this {when} hook does not run."
            );
            return null;
        }

        var seconds =
            map["timeout"]?.AsAmount() is > 0 and var given ? Math.Min(given, 86_400)
            : type == "prompt" || when == HookEvent.UserPromptSubmit ? 30
            : 600;
        // A matcher that is written as a rule, such as Write(src/**), names the tool and is its condition too.
        var (tool, condition) =
            matcher?.AsText() is { } text && AsRule().Match(text) is { Success: true } rule && map["if"] is null
                ? (new DataScalar(matcher.Origin, rule.Groups[1].Value), matcher)
                : (matcher, map["if"]);
        return new Hook(
            when,
            Compile(tool),
            map.Required(type).AsText(),
            TimeSpan.FromSeconds((double)seconds),
            map.Origin
        )
        {
            IsPrompt = type == "prompt",
            Arguments = map["args"] is null ? null : [.. map.List("args").Select(argument => argument.AsText())],
            Shell = shell,
            Condition = condition is null
                ? null
                : new RuleText(RuleEffect.Deny, condition.AsText(), condition.Origin, layer.Folder),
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
                    new Regex(
                        $"^(?:{string.Join('|', names.Split([',', '|'], StringSplitOptions.TrimEntries))})$",
                        RegexOptions.None,
                        MatchLimit
                    ),
                var pattern => new Regex(pattern, RegexOptions.None, MatchLimit),
            };
        }
        catch (ArgumentException error)
        {
            throw matcher!.Origin.Error($"this matcher is not a valid regular expression. {error.Message}");
        }
    }

    // No regular expression for a tool's name has a slash, a space or a colon there, or starts a group with a star.
    [GeneratedRegex(@"\A(Bash|Read|Write|Edit|MultiEdit)\((?:\*|(?!\?).*[/ :]).*\)\z")]
    private static partial Regex AsRule();
}
