using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings.Trust;
using Keel.Tools.Shell;

namespace Keel.Tools.Testing;

/// <summary>Builds and runs a project's test command, and summarises its output.</summary>
internal sealed class TestRunnerTool(Workspace workspace, ScriptPlanner scripts)
    : Tool(ToolCatalog.TestRunner, Loading.OnDemand)
{
    /// <summary>Each entry of <c>git status --porcelain</c> has two letters and a space before its path.</summary>
    private const int StatusPrefixLength = 3;

    private static readonly OptionalTextParameter Folder = new("path") { Description = "The project's folder" };
    private static readonly OptionalTextParameter FrameworkName = new("framework");
    private static readonly OptionalTextParameter Filter = new("filter") { Description = "A test's name" };
    private static readonly FlagParameter OnlyChanged = new("changed")
    {
        Description = "Only the tests of uncommitted changes",
    };

    public override string Description =>
        "Run the project's tests (dotnet, npm, pytest, go, cargo, Maven) and summarise the failures.";

    protected override IReadOnlyList<Parameter> Parameters => [Folder, FrameworkName, Filter, OnlyChanged];

    public override async ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel)
    {
        if (!OnlyChanged.Read(input))
        {
            return Describe(input);
        }

        var folder = workspace.Resolve(Folder.Read(input));
        return Plan(input, await ChangedFilesAsync(folder.Real, cancel));
    }

    /// <summary>
    /// Plans a run that is not narrowed to changed files. Finding those means waiting for git, so only
    /// <see cref="DescribeAsync"/> reads <c>changed</c>. Every call goes through that method first.
    /// </summary>
    public override ToolPlan Describe(ToolInput input) => Plan(input, changedFiles: null);

    private static string[] FilterArguments(TestFramework framework, ToolInput input)
    {
        var name = Filter.Read(input);
        if (string.IsNullOrEmpty(name))
        {
            return [];
        }

        if (name.StartsWith('-'))
        {
            throw new ToolException("A filter does not start with a dash.");
        }

        return framework.SelectByName(name);
    }

    /// <param name="changedFiles">The files whose tests are wanted, or null for all tests.</param>
    private ToolPlan Plan(ToolInput input, List<string>? changedFiles)
    {
        var folder = workspace.Resolve(Folder.Read(input));
        var framework = FindFramework(folder, FrameworkName.Read(input));
        List<string> selection = [.. framework.SelectAll];
        string? note = null;
        if (changedFiles is not null)
        {
            if (framework.SelectByChanges(folder.Real, changedFiles) is { } testsOfChanges)
            {
                selection = testsOfChanges;
            }
            else
            {
                note = "The changes could not be tied to certain tests, so all were run.";
            }
        }

        List<string> words = [.. framework.CommandIn(folder.Real), .. FilterArguments(framework, input), .. selection];
        var command = CommandLine(words, folder);

        var plan = scripts.Plan(command, ScriptPlanner.LongestTimeLimit);
        return plan with { Run = RunAndSummariseAsync };

        async Task<ToolReply> RunAndSummariseAsync(CancellationToken cancel)
        {
            var reply = await plan.Run(cancel);
            return reply with { Text = TestSummary.Summarise(reply, command, note) };
        }
    }

    private TestFramework FindFramework(ResolvedPath folder, string? name)
    {
        var framework = name is null
            ? Array.Find(TestFramework.All, known => known.IsUsedIn(folder.Real))
            : Array.Find(TestFramework.All, known => known.Name == name);
        if (framework is null)
        {
            var names = string.Join(", ", TestFramework.All.Select(known => known.Name));
            throw new ToolException(
                $"No known test set-up is in {workspace.DisplayPath(folder)}. Give its path, or a framework: {names}."
            );
        }

        return framework;
    }

    private string CommandLine(List<string> words, ResolvedPath folder)
    {
        // npm's command ends with a separator, which is needed only if arguments follow.
        var needed = words[^1] == "--" ? words[..^1] : words;
        var command = scripts.Shell.BuildCommandLine(needed);
        if (folder.Real == workspace.Root)
        {
            return command;
        }

        // The shell changes into the folder first. A single command needs no braces to group it after that.
        return scripts.Shell.Within(workspace.DisplayPath(folder), command, isOneCommand: true);
    }

    /// <summary>Returns the files with uncommitted changes below a folder, as paths relative to that folder.</summary>
    private async Task<List<string>> ChangedFilesAsync(string folder, CancellationToken cancel)
    {
        try
        {
            var git = new Git(workspace.Configuration);
            string[] arguments = ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"];
            var status = await git.RunAsync(git.Root, arguments, cancel);

            var entries = status.Split('\0', StringSplitOptions.RemoveEmptyEntries);
            var paths = entries.Select(entry => Path.Join(git.Root, entry[StatusPrefixLength..]));
            return [.. paths.Select(path => Paths.Below(folder, path)).OfType<string>()];
        }
        catch (UsageException error)
        {
            throw new ToolException($"The changed files are not known: {error.Message}");
        }
    }
}
