using System.Diagnostics;
using System.Text;

namespace Keel.Tests;

/// <summary>A home and a project that exist for one test.</summary>
public class Scratch : IDisposable
{
    public Scratch()
    {
        Root = Directory.CreateTempSubdirectory("keel-test-").FullName;
        Directory.CreateDirectory(Home);
        Directory.CreateDirectory(Project);
        Environment = new()
        {
            ["HOME"] = Home,
            ["PATH"] = "/usr/local/bin:/usr/bin:/bin",
            ["LANG"] = "C.UTF-8",
        };
    }

    public string Root { get; }

    public string Home => Path.Join(Root, "home");

    public string Project => Path.Join(Root, "project");

    /// <summary>All that a program started from here inherits.</summary>
    public Dictionary<string, string> Environment { get; }

    /// <summary>A path in the project, or with <c>~/</c> in the home.</summary>
    public string PathOf(string name) =>
        name.StartsWith("~/") ? Path.Join(Home, name[2..]) : Path.GetFullPath(name, Project);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string Text(string name) => File.ReadAllText(PathOf(name));

    public byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    public bool Has(string name) => Path.Exists(PathOf(name));

    public void Link(string name, string target) => File.CreateSymbolicLink(PathOf(name), target);

    public Running Start(string program, IEnumerable<string> arguments, string folder = ".") =>
        new(Spawn(program, arguments, folder));

    public Process Spawn(string program, IEnumerable<string> arguments, string folder = ".")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = PathOf(folder),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        Environment.ToList().ForEach(pair => start.Environment[pair.Key] = pair.Value);
        return Process.Start(start)!;
    }

    /// <summary>Runs set-up or inspection code, which must succeed.</summary>
    public string Shell(string code)
    {
        var result = Start("/bin/bash", ["-ec", code]).Finish();
        Assert.True(result.ExitCode == 0, $"{code}: {result}");
        return result.Output;
    }

    public virtual void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }
}
