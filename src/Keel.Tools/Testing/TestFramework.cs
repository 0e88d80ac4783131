namespace Keel.Tools.Testing;

/// <summary>How one kind of project runs its tests.</summary>
internal sealed class TestFramework
{
    /// <summary>
    /// The known frameworks. If a folder has the marker files of several, the first in this list is used.
    /// </summary>
    public static readonly TestFramework[] All =
    [
        new()
        {
            Name = "dotnet",
            MarkerFiles = ["*.sln", "*.slnx", "*.csproj", "*.fsproj"],
            Command = ["dotnet", "test"],
            SelectByName = name => ["--filter", name],
            SelectByChanges = (_, files) => TestSelection.ForDotNet(files),
        },
        new()
        {
            Name = "cargo",
            MarkerFiles = ["Cargo.toml"],
            Command = ["cargo", "test"],
            SelectByName = name => [name],
            SelectByChanges = TestSelection.ForCargo,
        },
        new()
        {
            Name = "go",
            MarkerFiles = ["go.mod"],
            Command = ["go", "test"],
            SelectAll = ["./..."],
            SelectByName = name => ["-run", name],
            SelectByChanges = (_, files) => TestSelection.ForGo(files),
        },
        new()
        {
            Name = "maven",
            MarkerFiles = ["pom.xml"],
            Command = ["mvn", "-B", "test"],
            ProjectProgram = "./mvnw",
            SelectByName = name => [$"-Dtest={name}"],
            SelectByChanges = (_, files) => TestSelection.ForMaven(files),
        },
        new()
        {
            Name = "npm",
            MarkerFiles = ["package.json"],
            Command = ["npm", "test", "--"],
            SelectByName = name => [name],
            SelectByChanges = TestSelection.ForNpm,
        },
        new()
        {
            Name = "pytest",
            MarkerFiles =
            [
                "pytest.ini",
                "pyproject.toml",
                "conftest.py",
                "setup.py",
                "setup.cfg",
                "tox.ini",
                "test_*.py",
                "requirements.txt",
            ],
            Command = ["python3", "-m", "pytest", "-q"],
            ProjectProgram = OperatingSystem.IsWindows() ? ".venv/Scripts/python.exe" : ".venv/bin/python",
            SelectByName = name => ["-k", name],
            SelectByChanges = TestSelection.ForPytest,
        },
    ];

    public required string Name { get; init; }

    /// <summary>Patterns for the files whose presence shows that a folder uses this framework.</summary>
    public required string[] MarkerFiles { get; init; }

    public required string[] Command { get; init; }

    /// <summary>The project's own interpreter or wrapper, which replaces the command's program if it exists.</summary>
    public string? ProjectProgram { get; init; }

    /// <summary>The arguments that run every test, if the command needs any.</summary>
    public string[] SelectAll { get; init; } = [];

    /// <summary>Returns the arguments that narrow a run to the tests that match a given name.</summary>
    public required Func<string, string[]> SelectByName { get; init; }

    /// <summary>
    /// Takes the project's folder and the changed files below it, and returns the arguments that narrow a run to the
    /// tests for those files. Returns null if those tests cannot be determined.
    /// </summary>
    public required Func<string, List<string>, List<string>?> SelectByChanges { get; init; }

    public bool IsUsedIn(string folder) =>
        Directory.Exists(folder) && MarkerFiles.Any(marker => Directory.EnumerateFiles(folder, marker).Any());

    public string[] CommandIn(string folder)
    {
        if (ProjectProgram is not null && File.Exists(Path.Join(folder, ProjectProgram)))
        {
            return [ProjectProgram, .. Command[1..]];
        }

        return Command;
    }
}
