using System.Diagnostics;
using System.Text;

namespace Keel.Tests;

/// <summary>
/// A home folder and a project folder that exist for one test. Each method takes the name of a file as
/// <see cref="PathOf"/> does.
/// </summary>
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

    /// <summary>The temporary folder that holds the other two.</summary>
    public string Root { get; }

    public string Home => Path.Join(Root, "home");

    public string Project => Path.Join(Root, "project");

    /// <summary>The only variables that a program started from here gets.</summary>
    public Dictionary<string, string> Environment { get; }

    /// <summary>The absolute path of a name in the project, or in the home if it starts with <c>~/</c>.</summary>
    public string PathOf(string name)
    {
        const string HomePrefix = "~/";
        if (name.StartsWith(HomePrefix))
        {
            return Path.Join(Home, name[HomePrefix.Length..]);
        }

        return Path.GetFullPath(name, Project);
    }

    /// <summary>Writes a file in UTF-8, creating its folder, and returns its absolute path.</summary>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a file, creating its folder, and returns its absolute path.</summary>
    public string Write(string name, byte[] bytes)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Reads a file as text.</summary>
    public string Text(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Reads a file as bytes.</summary>
    public byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>Whether a file or folder exists.</summary>
    public bool Has(string name) => Path.Exists(PathOf(name));

    /// <summary>Creates a symbolic link. Its target is stored as it is given.</summary>
    public void Link(string name, string target) => File.CreateSymbolicLink(PathOf(name), target);

    /// <summary>Starts a program, and collects what it prints.</summary>
    public Running Start(string program, IEnumerable<string> arguments, string folder = ".") =>
        new(Spawn(program, arguments, folder));

    /// <summary>Starts a program whose three standard streams the caller handles itself.</summary>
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
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    /// <summary>Runs bash code that sets up or inspects the project, and returns its output. It must succeed.</summary>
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
