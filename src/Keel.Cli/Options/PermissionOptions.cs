using System.CommandLine;
using System.CommandLine.Completions;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Cli.Options;

/// <summary>The flags that set the permission mode, add rules, and add folders to the workspace.</summary>
internal sealed class PermissionOptions
{
    private readonly Option<string> _mode = new("--permission-mode")
    {
        Description = "ask, plan, acceptEdits, auto, dontAsk, deny or bypassPermissions (KEEL_PERMISSION_MODE).",
        HelpName = "MODE",
        CompletionSources = { _ => Enum.GetValues<PermissionMode>().Select(mode => new CompletionItem(mode.Name())) },
    };

    private readonly Option<string[]> _allowed = Rules(
        "--allowedTools",
        "--allowed-tools",
        "Allow rules, such as Edit \"Bash(npm test *)\"."
    );
    private readonly Option<string[]> _disallowed = Rules(
        "--disallowedTools",
        "--disallowed-tools",
        "Deny rules, which hold in every mode."
    );
    private readonly Option<string[]> _addDirs = new("--add-dir")
    {
        Description = "Another folder that counts as workspace. May be repeated.",
        HelpName = "DIR",
    };

    public void AddTo(Command command) => command.AddOptions(_mode, _allowed, _disallowed, _addDirs);

    public Flags Read(ParseResult parsed) =>
        new()
        {
            PermissionMode = parsed.GetValue(_mode),
            AllowedTools = SplitRules(parsed.GetValue(_allowed)),
            DisallowedTools = SplitRules(parsed.GetValue(_disallowed)),
            AddDirs = parsed.GetValue(_addDirs) ?? [],
        };

    /// <summary>One argument may hold several rules.</summary>
    private static List<string> SplitRules(string[]? arguments)
    {
        if (arguments is null)
        {
            return [];
        }

        return arguments.SelectMany(RuleText.Split).ToList();
    }

    private static Option<string[]> Rules(string name, string alias, string description) =>
        new(name, alias)
        {
            Description = description,
            HelpName = "RULE...",
            AllowMultipleArgumentsPerToken = true,
        };
}
