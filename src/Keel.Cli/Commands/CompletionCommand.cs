using System.CommandLine;
using System.CommandLine.Completions;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary>
/// <c>keel completion SHELL</c>, which prints a completion script. The scripts list no commands or flags themselves.
/// They ask the binary through a hidden command, so they do not go stale when Keel is updated.
/// </summary>
internal static class CompletionCommand
{
    /// <summary>The hidden command. It takes the words typed so far, and completes the last one.</summary>
    public const string Query = "__complete";

    public static Command Build()
    {
        var shell = new Argument<string>("SHELL").AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        Command command = new("completion", "Print the script that completes Keel's commands and flags in a shell.")
        {
            shell,
        };
        command.SetAction(parsed => PrintScript(parsed.GetRequiredValue(shell)));
        return command;
    }

    /// <summary>Prints one suggestion on each line. If there are none, the shell offers file names.</summary>
    public static void PrintSuggestions(Command root, string[] words)
    {
        var typed = WordToComplete(words);
        var suggestions = FindCandidates(root, words, typed).Where(candidate => candidate.StartsWith(typed));
        Output.Data(string.Concat(suggestions.Order().Select(suggestion => $"{suggestion}\n")));
    }

    /// <summary>The values that a flag or an argument accepts, if it has a fixed set.</summary>
    public static IEnumerable<string> ChoicesOf(Symbol symbol)
    {
        // The parser would offer "True" and "False", which Keel's switches do not take.
        if (symbol is Option<bool>)
        {
            return [];
        }

        return symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
    }

    private static void PrintScript(string shell)
    {
        var extension = shell == "powershell" ? "ps1" : shell;
        Output.Data(EmbeddedText.Read(typeof(CompletionCommand), $"keel.{extension}"));
    }

    /// <summary>Bash splits <c>--flag=value</c> into three words, which are joined again here.</summary>
    private static string WordToComplete(string[] words) =>
        words switch
        {
            [.., var flag, "="] => $"{flag}=",
            [.., var flag, "=", var value] => $"{flag}={value}",
            _ => words.LastOrDefault("").Trim(),
        };

    private static IEnumerable<string> FindCandidates(Command root, string[] words, string typed)
    {
        var command = FindCommand(root, words.SkipLast(1));
        var globalOptions = root.Options.Where(option => option.Recursive);
        var options = command.Options.Union(globalOptions).Where(option => !option.Hidden).ToList();

        if (typed.Contains('='))
        {
            var flag = typed.Split('=')[0];
            var option = FindOptionWithValue(options, flag);
            return option is null ? [] : ChoicesOf(option).Select(choice => $"{flag}={choice}");
        }

        var previousWord = words.ElementAtOrDefault(^2);
        if (FindOptionWithValue(options, previousWord) is { } awaitingValue)
        {
            return ChoicesOf(awaitingValue);
        }

        if (typed.StartsWith('-'))
        {
            return options.Select(option => option.Name);
        }

        var subcommandNames = command.Subcommands.Select(subcommand => subcommand.Name);
        return subcommandNames.Concat(command.Arguments.SelectMany(ChoicesOf));
    }

    /// <summary>The innermost command that the words name. Words that name no subcommand are skipped.</summary>
    private static Command FindCommand(Command root, IEnumerable<string> words)
    {
        var command = root;
        foreach (var word in words)
        {
            command = command.Subcommands.FirstOrDefault(subcommand => subcommand.Name == word) ?? command;
        }

        return command;
    }

    private static Option? FindOptionWithValue(List<Option> options, string? name)
    {
        foreach (var option in options)
        {
            var needsValue = option.Arity.MinimumNumberOfValues > 0;
            var hasName = option.Aliases.Append(option.Name).Contains(name);
            if (needsValue && hasName)
            {
                return option;
            }
        }

        return null;
    }
}
