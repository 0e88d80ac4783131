using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>
/// A tool that builds and runs a read-only git command. The permission gate checks that command like any other.
/// </summary>
internal abstract class GitTool(ToolProfile profile, ScriptPlanner scripts) : Tool(profile, Loading.OnDemand)
{
    protected static readonly OptionalTextParameter Pathspec = new("path");
    protected static readonly OptionalTextParameter Revision = new("ref") { Description = "A commit, branch or range" };
    protected static readonly FlagParameter Stat = new("stat") { Description = "Only names and counts" };

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(1);

    public sealed override ToolPlan Describe(ToolInput input)
    {
        List<string> words = ["git", .. Arguments(input)];
        var path = Pathspec.Read(input);
        if (!string.IsNullOrEmpty(path))
        {
            words.Add("--");
            words.Add(path);
        }

        return scripts.Plan(scripts.Shell.BuildCommandLine(words), TimeLimit);
    }

    /// <summary>Adds the call's revision, if it has one.</summary>
    protected static void AddRevision(List<string> arguments, ToolInput input)
    {
        var revision = Revision.Read(input);
        if (string.IsNullOrEmpty(revision))
        {
            return;
        }

        // Git would treat a revision that starts with a dash as an option, and some options write files.
        if (revision.StartsWith('-'))
        {
            throw new ToolException("A ref does not start with a dash.");
        }

        arguments.Add(revision);
    }

    /// <summary>Git's arguments, from the subcommand up to the path.</summary>
    protected abstract List<string> Arguments(ToolInput input);
}
