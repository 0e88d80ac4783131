using System.CommandLine;
using System.Text.RegularExpressions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Cli.Commands;

/// <summary><c>keel config show|get|set|unset</c>.</summary>
internal sealed partial class ConfigCommand(GlobalOptions global)
{
    private readonly Argument<string> _key = new("KEY")
    {
        Description = """Such as audit.on_edit. Quote a part that has a dot: providers.x.models."gpt-5.4".""",
    };
    private readonly Argument<string> _value = new("VALUE")
    {
        Description = "Text, or in brackets or braces YAML, such as '[a, b]'.",
    };
    private readonly Option<string> _scope = new Option<string>("--scope")
    {
        Description = "Which file. Default: user.",
    }.AcceptOnlyFromAmong(SettingsEditor.Scopes);
    private readonly Option<bool> _json = Switch.Json();

    public Command Build()
    {
        Command show = new("show", "Print each setting that is in effect, and where it came from.") { _json },
            get = new("get", "Print one setting.") { _key };
        Command set = new("set", "Change a setting. Comments are kept.") { _key, _value, _scope },
            unset = new("unset", "Remove a setting.") { _key, _scope };
        show.SetAction(Show);
        get.SetAction(Get);
        set.SetAction(
            (parsed, cancel) =>
                SetAsync(
                    parsed,
                    parsed.GetValue(_value) is ['[' or '{', ..] and var yaml
                        ? YamlData.Parse(yaml, "VALUE")
                        : new DataScalar(new Origin("VALUE"), parsed.GetRequiredValue(_value)),
                    cancel
                )
        );
        unset.SetAction((parsed, cancel) => SetAsync(parsed, null, cancel));
        return new Command("config", "Show and change settings.") { show, get, set, unset };
    }

    /// <summary>Rules, hooks and a few lists add up over the layers. For all else the strongest stands.</summary>
    private static List<(string[] Path, DataNode Value)> InEffect(Configuration configuration) =>
        [
            .. Leaves(configuration.Merged, [])
                .Where(leaf => !AddsUp(leaf.Path))
                .Concat(configuration.Sources.SelectMany(layer => Leaves(layer, [])).Where(leaf => AddsUp(leaf.Path)))
                .OrderBy(leaf => leaf.Path[0], StringComparer.Ordinal),
        ];

    private static bool AddsUp(string[] path) =>
        path
            is ["permissions", "allow" or "ask" or "deny" or "additionalDirectories"]
                or ["hooks" or "permission" or "claudeMdExcludes" or "disabledMcpjsonServers", ..]
                or ["sandbox", "filesystem", ..];

    private static IEnumerable<(string[] Path, DataNode Value)> Leaves(DataNode? node, string[] path) =>
        node switch
        {
            DataMap map => map.Entries.SelectMany(entry => Leaves(entry.Value, [.. path, entry.Key])),
            DataList list when AddsUp(path) => list.Items.Select(item => (path, item)),
            _ => node is null ? [] : [(path, node)],
        };

    private static string Dotted(string[] path) =>
        string.Join('.', path.Select(part => part.Contains('.') ? $"\"{part}\"" : part));

    /// <summary>This output gets pasted into bug reports.</summary>
    private static string Shown(string[] path, DataNode value) =>
        path is [.., "env" or "headers", _] or [.., "clientSecret"]
        && value is DataScalar { Text: var text }
        && !text.Contains("${")
            ? "(hidden; 'keel config get' shows it)"
            : YamlEdit.Spell(value);

    private int Show(ParseResult parsed)
    {
        var settings = InEffect(global.Load(parsed, new Flags()));
        Output.Data(parsed.GetValue(_json) ? Output.Json(json => json.Objects("settings", settings, setting =>
                    {
                        json.WriteString("key", Dotted(setting.Path));
                        json.WriteString(
                            "value",
                            Shown(setting.Path, setting.Value) is var shown
                            && setting.Value is DataScalar scalar
                            && shown == YamlEdit.Spell(scalar)
                                ? scalar.Text
                                : shown
                        );
                        json.WriteString("source", setting.Value.Origin.ToString());
                    })) : string.Concat(settings.Select(setting => SafeText.OneLine($"{Dotted(setting.Path)}: {Shown(setting.Path, setting.Value)}  # {setting.Value.Origin}")).DefaultIfEmpty("# Nothing is set.").Select(line => $"{line}\n")));
        return ExitCode.Success;
    }

    private int Get(ParseResult parsed)
    {
        var path = PathIn(parsed);
        var found = InEffect(global.Load(parsed, new Flags()))
            .FindAll(setting => setting.Path.AsSpan().StartsWith(path));
        Output.Data(
            string.Concat(
                found.Select(setting =>
                    SafeText.ForTerminal(
                        setting.Path.Length > path.Length
                            ? $"{Dotted(setting.Path)}: {YamlEdit.Spell(setting.Value)}\n"
                            : $"{(setting.Value as DataScalar)?.Text ?? YamlEdit.Spell(setting.Value)}\n"
                    )
                )
            )
        );
        if (found.Count == 0)
        {
            Output.Error($"{Dotted(path)} is not set.");
        }

        return found.Count > 0 ? ExitCode.Success : ExitCode.Failed;
    }

    private async Task<int> SetAsync(ParseResult parsed, DataNode? value, CancellationToken cancel)
    {
        var file = await global
            .Editor(parsed)
            .UpdateAsync(parsed.GetValue(_scope) ?? "user", PathIn(parsed), _ => value, cancel);
        Output.Data($"{(value is null ? "Removed from" : "Set in")} {file}\n");
        global.Load(parsed, new Flags());
        return ExitCode.Success;
    }

    private string[] PathIn(ParseResult parsed) =>
        Key().Match(parsed.GetRequiredValue(_key)) is { Success: true } key
            ? [.. key.Groups["part"].Captures.Select(part => part.Value)]
            : throw new UsageException("A key is names with dots between them, such as audit.on_edit.");

    [GeneratedRegex("""\A(?:(?:"(?<part>[^"]+)"|(?<part>[^."]+))(?:\.(?!\z)|\z))+\z""")]
    private static partial Regex Key();
}
