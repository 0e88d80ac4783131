using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli.Updating;

/// <summary>
/// The installed binary, and the previous one beside it. A new binary is first written under another name and test-run
/// there. Only then is it renamed into place, so a binary that does not run never replaces one that does.
/// </summary>
/// <param name="program">The path of the running binary.</param>
internal sealed class Installation(string program, Variables variables)
{
    private const int MaxMarkerBytes = 4 * ByteSize.KiB;

    // How much of a broken binary's output is quoted in the error.
    private const int MaxQuotedVersionLength = 40;
    private const int MaxQuotedErrorLength = 300;

    // The test run only prints a version, but a virus scanner may hold up the first run of a new file.
    private static readonly TimeSpan TestRunTimeout = TimeSpan.FromSeconds(60);

    // If another update holds the lock, it will take too long to be worth waiting for, so give up almost at once.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(1);

    private static readonly (string PathFragment, string Advice)[] Managers =
    [
        ("/Cellar/", "Homebrew. Run 'brew upgrade keel'"),
        ("/.store/", "dotnet. Run 'dotnet tool update --global Keel.Tool'"),
        ("/.nuget/packages/", "dotnet. Run 'dotnet tool update Keel.Tool'"),
        ("/nix/store/", "Nix. Update it there"),
        ("/scoop/apps/", "Scoop. Run 'scoop update keel'"),
        ("/WinGet/", "winget. Run 'winget upgrade keel'"),
        ("/Program Files/", "an installer. Run the latest .msi"),
    ];

    /// <summary>The binary that the last update replaced.</summary>
    public string PreviousBinary => SiblingNamed("previous");

    /// <summary>The temporary path of the new binary while it is test-run.</summary>
    private string IncomingBinary => SiblingNamed("new");

    /// <summary>The temporary path of the replaced binary, before it becomes <see cref="PreviousBinary"/>.</summary>
    private string OutgoingBinary => SiblingNamed("old");

    private string Folder => Path.GetDirectoryName(program)!;

    /// <summary>
    /// Says which package manager installed the binary and how to update it there, as the end of the sentence "This
    /// Keel was installed by". Returns null if Keel may replace the binary itself.
    /// </summary>
    public string? FindPackageManagerAdvice()
    {
        // A packager can name itself, and say how to update, in a file beside the binary.
        var marker = Path.Join(Folder, "keel.managed");
        if (File.Exists(marker))
        {
            var text = TextFile.Read(marker, MaxMarkerBytes).Text;
            return SafeText.OneLine(text.Trim().TrimEnd('.'));
        }

        var portablePath = program.Replace('\\', '/');
        foreach (var (pathFragment, advice) in Managers)
        {
            if (portablePath.Contains(pathFragment))
            {
                return advice;
            }
        }

        var isSnap = program.StartsWith("/snap/");
        var isInSystemFolder = program.StartsWith("/usr/") && !program.StartsWith("/usr/local/");
        if (isSnap || isInSystemFolder)
        {
            return "the system's package manager. Update it there";
        }

        return null;
    }

    public byte[] ReadBinary() => File.ReadAllBytes(program);

    /// <summary>
    /// Takes the lock that prevents concurrent updates. This also checks, before any download, that the folder is
    /// writable.
    /// </summary>
    public async Task<IDisposable> LockAsync(CancellationToken cancel)
    {
        try
        {
            var lockFile = Path.Join(Folder, ".keel.lock");
            return await FileLock.HoldAsync(lockFile, program, isShared: false, LockTimeout, cancel);
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException(
                $"You may not write to {Folder}. Run this as its owner, or install Keel in a folder of your own."
            );
        }
    }

    /// <summary>Installs a binary, if it runs and reports the expected version.</summary>
    public async Task InstallAsync(byte[] binary, string expectedVersion, CancellationToken cancel)
    {
        try
        {
            var version = await StageAsync(binary, cancel);
            if (version != expectedVersion)
            {
                var claimed = SafeText.OneLine(version, MaxQuotedVersionLength);
                throw new IOException($"The other binary does not work here: it says that it is {claimed}.");
            }

            Swap(isRollback: false);
        }
        finally
        {
            File.Delete(IncomingBinary);
        }
    }

    /// <summary>Exchanges the installed binary with the previous one.</summary>
    /// <returns>The version that is now installed.</returns>
    public async Task<string> RollBackAsync(CancellationToken cancel)
    {
        var binary = await File.ReadAllBytesAsync(PreviousBinary, cancel);
        try
        {
            var version = await StageAsync(binary, cancel);
            Swap(isRollback: true);
            return version;
        }
        finally
        {
            File.Delete(IncomingBinary);
        }
    }

    private void Swap(bool isRollback)
    {
        if (OperatingSystem.IsWindows())
        {
            SwapOnWindows();
        }
        else
        {
            SwapOnUnix(isRollback);
        }
    }

    /// <summary>
    /// Makes two renames, each of which overwrites a binary. They are ordered so that a kill between them can lose
    /// only the newer version, which can be fetched again.
    /// </summary>
    private void SwapOnUnix(bool isRollback)
    {
        WriteExecutable(OutgoingBinary, ReadBinary());
        if (isRollback)
        {
            File.Move(IncomingBinary, program, overwrite: true);
            File.Move(OutgoingBinary, PreviousBinary, overwrite: true);
        }
        else
        {
            File.Move(OutgoingBinary, PreviousBinary, overwrite: true);
            File.Move(IncomingBinary, program, overwrite: true);
        }
    }

    /// <summary>Windows lets a running program be moved, but not replaced.</summary>
    private void SwapOnWindows()
    {
        File.Move(program, OutgoingBinary, overwrite: true);
        try
        {
            File.Move(IncomingBinary, program);
        }
        catch
        {
            File.Move(OutgoingBinary, program);
            throw;
        }

        File.Move(OutgoingBinary, PreviousBinary, overwrite: true);
    }

    /// <summary>Writes a new file with the installed binary's mode, and waits until it is on the disk.</summary>
    private void WriteExecutable(string path, byte[] bytes)
    {
        File.Delete(path);
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        file.Write(bytes);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(program));
        }

        file.Flush(flushToDisk: true);
    }

    /// <summary>Writes a binary under its temporary name, and test-runs it.</summary>
    /// <returns>The version that the binary reports.</returns>
    private async Task<string> StageAsync(byte[] binary, CancellationToken cancel)
    {
        WriteExecutable(IncomingBinary, binary);
        var process = new ProcessSpec([IncomingBinary, "--version"], Folder, variables.All);
        var run = await CapturedOutput.RunAsync(process, TestRunTimeout, cancel);
        if (run.ExitCode != 0)
        {
            var error = SafeText.OneLine(Encoding.UTF8.GetString(run.Error).Trim(), MaxQuotedErrorLength);
            throw new IOException($"The other binary does not work here: it failed with \"{error}\".");
        }

        return Encoding.UTF8.GetString(run.Output).Trim();
    }

    /// <summary>A path such as <c>keel.new</c>, or on Windows <c>keel.new.exe</c>.</summary>
    private string SiblingNamed(string label)
    {
        var name = Path.GetFileNameWithoutExtension(program);
        var extension = Path.GetExtension(program);
        return Path.Join(Folder, $"{name}.{label}{extension}");
    }
}
