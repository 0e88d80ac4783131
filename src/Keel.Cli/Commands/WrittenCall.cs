using Keel.Permissions;
using Keel.Permissions.Shell;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Cli.Commands;

/// <summary>
/// A tool call that a person has written as <c>Tool(argument)</c>, with the effect that it would have.
/// </summary>
internal sealed record WrittenCall(string Tool, Effect Effect)
{
    private const int MaxQuotedLength = 80;

    /// <exception cref="UsageException">The text is not a call.</exception>
    public static WrittenCall Parse(string text, Configuration configuration)
    {
        var (name, argument) = Split(text);
        // Match the name in any letter case, so that "bash(ls)" gets the suggestion "Bash".
        var intendedTool = ToolCatalog.All.Where(NeedsArgument).FirstOrDefault(tool => IsNamedInAnyCase(tool, name));
        var lacksArgument = intendedTool is not null && argument is "";
        if (!IsToolName(name) || lacksArgument)
        {
            throw new UsageException(
                $"'{SafeText.Clip(text, MaxQuotedLength)}' is not a call. "
                    + "Write Tool(argument), such as 'Bash(git push)' or 'Edit(src/a.py)'."
            );
        }

        if (intendedTool is not null && intendedTool.Name != name)
        {
            throw new UsageException($"There is no tool '{name}'. Did you mean {intendedTool.Name}?");
        }

        return new WrittenCall(name, EffectOf(ToolCatalog.Get(name), argument, configuration));
    }

    private static (string Name, string Argument) Split(string text)
    {
        var open = text.IndexOf('(');
        if (open < 0 || !text.EndsWith(')'))
        {
            return (text, "");
        }

        return (text[..open], text[(open + 1)..^1]);
    }

    private static bool IsToolName(string name) =>
        name is not "" && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.');

    private static bool IsNamedInAnyCase(ToolProfile tool, string name) =>
        tool.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool NeedsArgument(ToolProfile tool) =>
        tool.Target is ToolTarget.Command or ToolTarget.Path or ToolTarget.Url;

    private static Effect EffectOf(ToolProfile tool, string argument, Configuration configuration)
    {
        var workspace = configuration.Workspace;
        var home = configuration.Variables.Home;
        var namesPath = argument is not "" || tool.Target == ToolTarget.OptionalPath;
        if (tool.Kind == ToolKind.Edit && namesPath)
        {
            return new Effect.Write(ResolvePath());
        }

        return tool.Target switch
        {
            ToolTarget.Command => new Effect.Run(ShellScript.Parse(argument, workspace, home)),
            ToolTarget.Path => new Effect.Read(ResolvePath()),
            ToolTarget.Url => new Effect.Fetch(HostOf(argument)),
            ToolTarget.Conversation => new Effect.Internal(argument),
            _ => new Effect.Use(argument),
        };

        ResolvedPath ResolvePath() => ResolvedPath.From(Paths.ExpandHome(argument, home), workspace);
    }

    /// <summary>The argument may be an address, a host, or <c>domain:HOST</c> as in a rule.</summary>
    private static string HostOf(string argument)
    {
        if (Uri.TryCreate(argument, UriKind.Absolute, out var url) && url.Host is not "")
        {
            return url.IdnHost;
        }

        return argument.Replace("domain:", "");
    }
}
