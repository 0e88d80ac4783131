using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Cli.Updating;

/// <summary>The binary on disk and the one before it. At every moment of a change, the binary's name holds one that works.</summary>
internal sealed class Installation(string program, Variables variables)
{
    private static readonly TimeSpan TrialLimit = TimeSpan.FromSeconds(60);

    private static readonly (string Place, string Advice)[] Managers =
    [
        ("/Cellar/", "Homebrew. Run 'brew upgrade keel'"),
        ("/.store/", "dotnet. Run 'dotnet tool update --global Keel.Tool'"),
        ("/.nuget/packages/", "dotnet. Run 'dotnet tool update Keel.Tool'"),
        ("/nix/store/", "Nix. Update it there"),
        ("/scoop/apps/", "Scoop. Run 'scoop update keel'"),
        ("/WinGet/", "winget. Run 'winget upgrade keel'"),
        ("/Program Files/", "an installer. Run the latest .msi"),
    ];

    public string Previous => Beside("previous");

    /// <summary>Who installed it, and how to update it there. Null if it is Keel's to replace. A packager can say so in a file.</summary>
    public string? Manager =>
        Path.Join(Folder, "keel.managed") is var marker && File.Exists(marker)
            ? SafeText.OneLine(TextFile.Read(marker, 4 * ByteSize.KiB).Text.Trim().TrimEnd('.'))
            : Array.Find(Managers, known => program.Replace('\\', '/').Contains(known.Place)).Advice
                ?? (
                    program.StartsWith("/snap/") || (program.StartsWith("/usr/") && !program.StartsWith("/usr/local/"))
                        ? "the system's package manager. Update it there"
                        : null
                );

    private string Folder => Path.GetDirectoryName(program)!;

    public byte[] Read() => File.ReadAllBytes(program);

    /// <summary>It also shows, before anything is fetched, that the folder can be written.</summary>
    public async Task<IDisposable> LockAsync(CancellationToken cancel)
    {
        try
        {
            return await FileLock.HoldAsync(
                Path.Join(Folder, ".keel.lock"),
                program,
                isShared: false,
                TimeSpan.FromSeconds(1),
                cancel
            );
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException(
                $"You may not write to {Folder}. Run this as its owner, or install Keel in a folder of your own."
            );
        }
    }

    /// <param name="expected">The version that it must report. Null for a rollback.</param>
    /// <returns>The version that is now installed.</returns>
    public async Task<string> SwapAsync(byte[] binary, string? expected, CancellationToken cancel)
    {
        var (staged, kept) = (Beside("new"), Beside("old"));
        try
        {
            Stage(staged, binary);
            var version = await TryAsync(staged, expected, cancel);
            if (OperatingSystem.IsWindows())
            {
                SwapByMoving(staged, kept);
                return version;
            }

            // The order is such that a kill between the two loses no binary that could not be fetched again.
            Stage(kept, Read());
            foreach (
                var (from, to) in expected is null
                    ? [(staged, program), (kept, Previous)]
                    : ((string, string)[])[(kept, Previous), (staged, program)]
            )
            {
                File.Move(from, to, overwrite: true);
            }

            return version;
        }
        finally
        {
            File.Delete(staged);
        }
    }

    private string Beside(string mark) =>
        Path.Join(Folder, $"{Path.GetFileNameWithoutExtension(program)}.{mark}{Path.GetExtension(program)}");

    /// <summary>Windows lets a running program be moved, but not replaced.</summary>
    private void SwapByMoving(string staged, string kept)
    {
        File.Move(program, kept, overwrite: true);
        try
        {
            File.Move(staged, program);
        }
        catch
        {
            File.Move(kept, program);
            throw;
        }

        File.Move(kept, Previous, overwrite: true);
    }

    private void Stage(string path, byte[] bytes)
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

    private async Task<string> TryAsync(string staged, string? expected, CancellationToken cancel)
    {
        var run = await Captured.RunAsync(
            new ProcessSpec([staged, "--version"], Folder, variables.All),
            TrialLimit,
            cancel
        );
        var said = Encoding.UTF8.GetString(run.Output).Trim();
        return run.ExitCode == 0 && said == (expected ?? said)
            ? said
            : throw new IOException(
                $"The other binary does not work here: {(run.ExitCode == 0 ? $"it says that it is {SafeText.OneLine(said, 40)}" : $"it failed with \"{SafeText.OneLine(Encoding.UTF8.GetString(run.Error).Trim(), 300)}\"")}."
            );
    }
}
