using Keel.Permissions.Shell;
using Keel.Permissions.Tools;
using Keel.Platform.Files;

namespace Keel.Permissions.Rules;

/// <summary>
/// Proposes allow rules that cover a call and similar calls, but that do not let arbitrary commands run.
/// </summary>
internal static class RuleSuggestions
{
    /// <summary>Programs whose first argument says what they do: a subcommand, a script or a target.</summary>
    private static readonly string[] ProgramsWithSubcommands =
    [
        "python",
        "python3",
        "node",
        "ruby",
        "perl",
        "php",
        "npx",
        "git",
        "npm",
        "pnpm",
        "yarn",
        "bun",
        "deno",
        "uv",
        "pip",
        "cargo",
        "go",
        "dotnet",
        "make",
        "docker",
        "kubectl",
        "gh",
        "mvn",
        "gradle",
        "bundle",
        "poetry",
        "terraform",
        "aws",
    ];

    /// <summary>
    /// Programs for which one of the <see cref="CommandGroups"/> is too broad for a rule: <c>npm run *</c> would allow
    /// every script.
    /// </summary>
    private static readonly string[] ProgramsWithCommandGroups =
    [
        "npm",
        "pnpm",
        "yarn",
        "bun",
        "uv",
        "poetry",
        "bundle",
        "docker",
        "gh",
    ];

    /// <summary>Subcommands whose own first argument says what they do, as in <c>npm run build</c>.</summary>
    private static readonly string[] CommandGroups = ["run", "exec", "compose", "pr", "issue"];

    /// <summary>Programs that could do almost anything if they were given other arguments.</summary>
    private static readonly string[] OpenEndedPrograms = ["rm", "curl", "wget", "ssh", "awk", "sed", "find"];

    /// <param name="needsRule">Whether a part of the call would need a permission prompt on its own.</param>
    public static List<string> For(string tool, Effect effect, Func<Effect, bool> needsRule, WorkspaceBoundary boundary)
    {
        switch (effect)
        {
            case Effect.Read read:
                return [ForReading(read.Path)];
            case Effect.Write write:
                return [ForWriting(write.Path, boundary)];
            case Effect.Run run:
                return ForScript(run.Script, needsRule, boundary);
            case Effect.Several several:
                var asking = several.Effects.Where(needsRule);
                return [.. asking.SelectMany(part => For(tool, part, needsRule, boundary)).Distinct()];
            case Effect.Fetch fetch when tool == ToolCatalog.WebFetch.Name || tool == ToolCatalog.Browser.Name:
                return [$"WebFetch(domain:{fetch.Host})"];
            default:
                return [tool];
        }
    }

    /// <summary>Suggests a rule for a whole folder: the path itself if it is a folder, or else its parent.</summary>
    private static string ForReading(ResolvedPath path)
    {
        var folder = Directory.Exists(path.Real) ? path.Real : Path.GetDirectoryName(path.Real);
        var portable = PathStyle.Current.Portable(folder ?? "").TrimEnd('/');
        return $"Read(/{portable}/**)";
    }

    /// <summary>
    /// For a file in the workspace, suggests a rule for the whole workspace. For any other file, suggests a rule for
    /// that file only.
    /// </summary>
    private static string ForWriting(ResolvedPath path, WorkspaceBoundary boundary)
    {
        if (boundary.Contains(path))
        {
            return ToolCatalog.Edit.Name;
        }

        return $"Edit(/{PathStyle.Current.Portable(path.Real)})";
    }

    private static List<string> ForScript(ShellScript script, Func<Effect, bool> needsRule, WorkspaceBoundary boundary)
    {
        List<string> rules = [];
        foreach (var command in script.Commands.Where(command => !command.IsWrapped))
        {
            var alone = script with { Commands = [command], Redirections = [] };
            if (!needsRule(new Effect.Run(alone)))
            {
                continue;
            }

            var essential = GitCommands.WithoutHarmlessOptions(Wrappers.WithoutHarmlessPrefixes(command), boundary);
            rules.Add($"Bash({PatternFor(essential, script)})");
        }

        return [.. rules.Distinct()];
    }

    /// <summary>
    /// Returns a prefix pattern such as <c>npm run build *</c>, or the exact command if a wildcard would be unsafe.
    /// </summary>
    private static string PatternFor(ShellCommand command, ShellScript script)
    {
        if (NeedsExactRule(command, script))
        {
            return command.Text;
        }

        var program = command.Name;
        var arguments = command.Arguments;
        if (NamesActionInTwoArguments(program, arguments))
        {
            return PrefixPattern(command, wordCount: 3);
        }

        if (ProgramsWithSubcommands.Contains(program))
        {
            var hasSubcommand = arguments.Length > 0 && ArgumentSyntax.IsOperand(arguments[0]);
            return hasSubcommand ? PrefixPattern(command, wordCount: 2) : command.Text;
        }

        if (OpenEndedPrograms.Contains(program) || ReadOnlyCommands.RevealsContent(program))
        {
            return command.Text;
        }

        return PrefixPattern(command, wordCount: 1);
    }

    private static bool NeedsExactRule(ShellCommand command, ShellScript script)
    {
        if (command.Assignments.Count > 0)
        {
            return true;
        }

        var runsOtherCommands = Wrappers.InnerCommands(command).Any() || Wrappers.IsShell(command.Name);
        return runsOtherCommands || DestructiveCommands.DescribeHarm(command.Normalised(), script) is not null;
    }

    /// <summary>
    /// Whether two arguments are needed to say what the command does, as in <c>python -m pytest</c> or
    /// <c>npm run build</c>.
    /// </summary>
    private static bool NamesActionInTwoArguments(string program, string[] arguments)
    {
        if (arguments.Length < 2)
        {
            return false;
        }

        if (program is "python" or "python3")
        {
            return arguments[0] == "-m";
        }

        var isInGroup = ProgramsWithCommandGroups.Contains(program) && CommandGroups.Contains(arguments[0]);
        return isInGroup && ArgumentSyntax.IsOperand(arguments[1]);
    }

    private static string PrefixPattern(ShellCommand command, int wordCount)
    {
        var words = command.Words.Take(wordCount).Select(word => word.Text);
        return $"{string.Join(' ', words)} *";
    }
}
