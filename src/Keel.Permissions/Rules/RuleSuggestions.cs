using Keel.Permissions.Shell;
using Keel.Platform.Files;

namespace Keel.Permissions.Rules;

/// <summary>Proposes rules that cover a call and its like, and do not open a door to any command at all.</summary>
internal static class RuleSuggestions
{
    /// <param name="needsRule">Whether a part of the call would ask on its own.</param>
    public static List<string> For(string tool, Effect effect, Func<Effect, bool> needsRule, Boundary boundary) =>
        effect switch
        {
            Effect.Read read =>
            [
                $"Read(/{PathStyle.Current.Portable(Directory.Exists(read.Path.Real) ? read.Path.Real : Path.GetDirectoryName(read.Path.Real) ?? "").TrimEnd('/')}/**)",
            ],
            Effect.Write write =>
            [
                boundary.Contains(write.Path) ? "Edit" : $"Edit(/{PathStyle.Current.Portable(write.Path.Real)})",
            ],
            Effect.Run { Script: var script } =>
            [
                .. script
                    .Commands.Where(command =>
                        !command.IsWrapped
                        && needsRule(new Effect.Run(script with { Commands = [command], Redirections = [] }))
                    )
                    .Select(command =>
                        $"Bash({Pattern(GitCommands.WithoutHarmlessOptions(Wrappers.WithoutHarmless(command), boundary), script)})"
                    )
                    .Distinct(),
            ],
            Effect.Several several =>
            [
                .. several.Effects.Where(needsRule).SelectMany(part => For(tool, part, needsRule, boundary)).Distinct(),
            ],
            Effect.Fetch fetch when tool is "WebFetch" or "Browser" => [$"WebFetch(domain:{fetch.Host})"],
            _ => [tool],
        };

    private static string Pattern(ShellCommand command, ShellScript script) =>
        (command.Name, command.Arguments) switch
        {
            _ when command.Assignments.Count > 0
                    || Wrappers.Inside(command).Any()
                    || Wrappers.IsShell(command.Name)
                    || DestructiveCommands.Harm(command.Normalised(), script) is not null => command.Text,
            ("python" or "python3", ["-m", _, ..])
            or (
                "npm"
                    or "pnpm"
                    or "yarn"
                    or "bun"
                    or "uv"
                    or "poetry"
                    or "bundle"
                    or "docker"
                    or "gh",
                ["run" or "exec" or "compose" or "pr" or "issue", [not '-', ..], ..]
            ) => Prefix(command, 3),
            (
                "python"
                    or "python3"
                    or "node"
                    or "ruby"
                    or "perl"
                    or "php"
                    or "npx"
                    or "git"
                    or "npm"
                    or "pnpm"
                    or "yarn"
                    or "bun"
                    or "deno"
                    or "uv"
                    or "pip"
                    or "cargo"
                    or "go"
                    or "dotnet"
                    or "make"
                    or "docker"
                    or "kubectl"
                    or "gh"
                    or "mvn"
                    or "gradle"
                    or "bundle"
                    or "poetry"
                    or "terraform"
                    or "aws",
                var arguments
            ) => arguments is [[not '-', ..], ..] ? Prefix(command, 2) : command.Text,
            ("rm" or "curl" or "wget" or "ssh" or "awk" or "sed" or "find", _) => command.Text,
            _ => ReadOnlyCommands.RevealsContent(command.Name) ? command.Text : Prefix(command, 1),
        };

    private static string Prefix(ShellCommand command, int words) =>
        $"{string.Join(' ', command.Words.Take(words).Select(word => word.Text))} *";
}
