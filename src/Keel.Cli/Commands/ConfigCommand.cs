using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Editing;

namespace Keel.Cli.Commands;

/// <summary><c>keel config show|get|set|unset</c>, which read and change the settings.</summary>
internal sealed partial class ConfigCommand(GlobalOptions global)
{
    // People paste the output of "config show" into bug reports, so it shows this in place of a possible secret.
    private const string HiddenValue = "(hidden; 'keel config get' shows it)";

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
        Description = "The settings file to change. Default: user.",
    }.AcceptOnlyFromAmong(SettingsEditor.Scopes);
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Build()
    {
        Command show = new("show", "Print each setting that is in effect, and where it came from.") { _json };
        show.SetAction(Show);

        Command get = new("get", "Print one setting.") { _key };
        get.SetAction(Get);

        Command set = new("set", "Change a setting. Comments are kept.") { _key, _value, _scope };
        set.SetAction((parsed, cancel) => ChangeAsync(parsed, ReadValue(parsed), cancel));

        Command unset = new("unset", "Remove a setting.") { _key, _scope };
        unset.SetAction((parsed, cancel) => ChangeAsync(parsed, value: null, cancel));

        return new Command("config", "Show and change settings.") { show, get, set, unset };
    }

    private void Show(ParseResult parsed)
    {
        var settings = EffectiveSetting.ListAll(global.ReadWithAllWarnings(parsed, new Flags()));
        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("settings", settings, setting => WriteSetting(json, setting)));
            return;
        }

        if (settings.Count == 0)
        {
            Output.Line("# Nothing is set.");
        }

        foreach (var setting in settings)
        {
            var value = setting.MayBeSecret ? HiddenValue : setting.Yaml;
            Output.Line(SafeText.OneLine($"{setting.Key}: {value}  # {setting.Value.Origin}"));
        }
    }

    private static void WriteSetting(Utf8JsonWriter json, EffectiveSetting setting)
    {
        json.WriteString("key", setting.Key);
        json.WriteString("value", setting.MayBeSecret ? HiddenValue : setting.Text);
        json.WriteString("source", setting.Value.Origin.ToString());
    }

    private int Get(ParseResult parsed)
    {
        var path = ReadKey(parsed);
        var settings = EffectiveSetting.ListAll(global.ReadWithAllWarnings(parsed, new Flags()));
        var matches = settings.FindAll(setting => setting.Path.AsSpan().StartsWith(path));
        if (matches.Count == 0)
        {
            Output.Error($"{EffectiveSetting.FormatKey(path)} is not set.");
            return ExitCode.Failed;
        }

        foreach (var setting in matches)
        {
            // If the key names a whole section, each setting in it is printed with its own key.
            var isInsideSection = setting.Path.Length > path.Length;
            var line = isInsideSection ? $"{setting.Key}: {setting.Yaml}" : setting.Text;
            Output.Data(SafeText.ForTerminal($"{line}\n"));
        }

        return ExitCode.Success;
    }

    /// <param name="value">The new value, or null to remove the setting.</param>
    private async Task<int> ChangeAsync(ParseResult parsed, DataNode? value, CancellationToken cancel)
    {
        var scope = parsed.GetValue(_scope) ?? "user";
        var file = await global.CreateEditor(parsed).UpdateAsync(scope, ReadKey(parsed), _ => value, cancel);
        Output.Line(value is null ? $"Removed from {file}" : $"Set in {file}");

        // Loading the result prints any warning that the change has caused, for example that the project is no longer
        // trusted.
        global.ReadWithAllWarnings(parsed, new Flags());
        return ExitCode.Success;
    }

    private DataNode? ReadValue(ParseResult parsed)
    {
        var text = parsed.GetRequiredValue(_value);
        var isYaml = text.StartsWith('[') || text.StartsWith('{');
        return isYaml ? YamlData.Parse(text, "VALUE") : new DataScalar(new Origin("VALUE"), text);
    }

    private string[] ReadKey(ParseResult parsed)
    {
        var match = DottedKey().Match(parsed.GetRequiredValue(_key));
        if (!match.Success)
        {
            throw new UsageException("A key is names with dots between them, such as audit.on_edit.");
        }

        return match.Groups["part"].Captures.Select(part => part.Value).ToArray();
    }

    /// <summary>One or more parts with dots between them. A part in double quotes may contain dots itself.</summary>
    [GeneratedRegex("""\A(?:(?:"(?<part>[^"]+)"|(?<part>[^."]+))(?:\.(?!\z)|\z))+\z""")]
    private static partial Regex DottedKey();
}
