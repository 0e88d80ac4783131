using Keel.Agent.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Trust;
using Keel.Tools.Shell;

namespace Keel.Tools.Testing;

internal sealed class TestRunnerTool(Workspace workspace, Scripts scripts)
    : Tool(
        "TestRunner",
        "Run the project's tests (dotnet, npm, pytest, go, cargo, Maven) and summarise the failures.",
        """
        {"type":"object","properties":{
          "path":{"type":"string","description":"The project's folder"},"framework":{"type":"string"},"filter":{"type":"string","description":"A test's name"},
          "changed":{"type":"boolean","description":"Only the tests of uncommitted changes"}}}
        """,
        Loading.OnDemand
    )
{
    private const int MaxTelling = 60,
        TailLines = 40;

    public override async ValueTask<ToolPlan> DescribeAsync(ToolInput input, CancellationToken cancel) =>
        Plan(
            input,
            input.Flag("changed")
                ? await ChangedAsync(workspace.Resolve(input.OptionalText("path")).Real, cancel)
                : null
        );

    public override ToolPlan Describe(ToolInput input) => Plan(input, null);

    private ToolPlan Plan(ToolInput input, List<string>? changed)
    {
        var (folder, wanted) = (workspace.Resolve(input.OptionalText("path")), input.OptionalText("framework"));
        var framework = Array.Find(TestFramework.All, known =>
            wanted is null
                ? Directory.Exists(folder.Real)
                    && known.Markers.Any(marker => Directory.EnumerateFiles(folder.Real, marker).Any())
                : known.Name == wanted
        )
            ?? throw new ToolException(
                $"No known test set-up is in {workspace.Show(folder)}. Give its path, or a framework: {string.Join(", ", TestFramework.All.Select(known => known.Name))}."
            );
        var scope = changed is null ? null : framework.Scope(folder.Real, changed);
        var filter = input.OptionalText("filter") switch
        {
            null or "" => [],
            ['-', ..] => throw new ToolException("A filter does not start with a dash."),
            var name => framework.Filter(name),
        };
        string[] words =
        [
            .. Program(framework, folder.Real),
            .. filter,
            .. scope ?? (framework.Name == "go" ? ["./..."] : []),
        ];
        var command = scripts.Shell.Line(words is [.. var rest, "--"] ? rest : words);
        command =
            folder.Real == workspace.Root
                ? command
                : scripts.Shell.Within(workspace.Show(folder), command, isOneCommand: true);
        var plan = scripts.Plan(command, 600_000);
        return plan with
        {
            Run = async cancel =>
            {
                var reply = await plan.Run(cancel);
                var (lines, telling) = (
                    reply.Text.Split('\n'),
                    TestFramework.Telling(reply.Text).Select(line => SafeText.Clip(line, 300)).ToList()
                );
                string?[] parts =
                [
                    $"{(reply.IsError ? "FAILED" : "Passed")}: {command}",
                    changed is not null && scope is null
                        ? "The changes could not be tied to certain tests, so all were run."
                        : null,
                    BoundedText.List(reply.IsError ? telling : [.. telling.TakeLast(5)], MaxTelling, ""),
                    lines.FirstOrDefault(line => line.Contains("bytes of output are left out")),
                    reply.IsError || telling.Count == 0
                        ? $"The output ends with:\n{string.Join('\n', lines.TakeLast(reply.IsError ? TailLines : 5))}"
                        : null,
                ];
                return reply with { Text = string.Join('\n', parts.Where(part => !string.IsNullOrEmpty(part))) };
            },
        };
    }

    /// <summary>The project's own interpreter or wrapper, where it has one.</summary>
    private static string[] Program(TestFramework framework, string folder) =>
        framework.Name switch
        {
            "pytest" => OperatingSystem.IsWindows() ? ".venv/Scripts/python.exe" : ".venv/bin/python",
            "maven" => "./mvnw",
            _ => null,
        }
            is { } own
        && File.Exists(Path.Join(folder, own))
            ? [own, .. framework.Command[1..]]
            : framework.Command;

    private async Task<List<string>> ChangedAsync(string folder, CancellationToken cancel)
    {
        try
        {
            var git = new Git(workspace.Configuration);
            var entries = (
                await git.RunAsync(
                    git.Root,
                    ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all"],
                    cancel
                )
            ).Split('\0', StringSplitOptions.RemoveEmptyEntries);
            return [.. entries.Select(entry => Paths.Below(folder, Path.Join(git.Root, entry[3..]))).OfType<string>()];
        }
        catch (UsageException error)
        {
            throw new ToolException($"The changed files are not known: {error.Message}");
        }
    }
}
