using System.CommandLine;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel completion SHELL</c>. Each script asks the binary, so none goes stale with an update.</summary>
internal static class CompletionCommand
{
    /// <summary>Followed by the words so far, the last of which is to be completed.</summary>
    public const string Query = "__complete";

    public static Command Build()
    {
        var shell = new Argument<string>("SHELL").AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        Command command = new("completion", "Print the script that completes Keel's commands and flags in a shell.")
        {
            shell,
        };
        command.SetAction(parsed =>
            Output.Data(
                EmbeddedText.Read(
                    typeof(CompletionCommand),
                    $"keel.{parsed.GetValue(shell)!.Replace("powershell", "ps1")}"
                )
            )
        );
        return command;
    }

    /// <summary>With none, the shell offers file names.</summary>
    public static IEnumerable<string> Suggest(Command root, string[] words)
    {
        var command = words
            .SkipLast(1)
            .Aggregate(root, (known, word) => known.Subcommands.FirstOrDefault(below => below.Name == word) ?? known);
        var options = command
            .Options.Union(root.Options.Where(option => option.Recursive))
            .Where(option => !option.Hidden)
            .ToList();

        // Bash splits --flag=value at the equals sign, and the other shells leave it one word.
        var typed = words switch
        {
            [.., var name, "="] => $"{name}=",
            [.., var name, "=", var value] => $"{name}={value}",
            _ => words.LastOrDefault("").Trim(),
        };
        var known = typed.Split('=', 2) is [var flag, _]
            ? ValuesOf(flag)?.Select(choice => $"{flag}={choice}") ?? []
            : ValuesOf(words.ElementAtOrDefault(^2))
                ?? (
                    typed.StartsWith('-')
                        ? options.Select(option => option.Name)
                        : command
                            .Subcommands.Select(below => below.Name)
                            .Concat(command.Arguments.SelectMany(ChoicesOf))
                );
        return known.Where(word => word.StartsWith(typed)).Order();

        IEnumerable<string>? ValuesOf(string? name) =>
            options.Find(option =>
                option.Arity.MinimumNumberOfValues > 0 && option.Aliases.Append(option.Name).Contains(name)
            )
                is { } valued
                ? ChoicesOf(valued)
                : null;
    }

    public static IEnumerable<string> ChoicesOf(Symbol symbol) =>
        symbol is Option<bool>
            ? []
            : symbol.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(item => item.Label);
}
