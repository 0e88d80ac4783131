using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>Replaces a file's content so that a reader sees the old or the new, and nothing else about the file changes.</summary>
public static class AtomicFile
{
    /// <summary>Writes through links to their target.</summary>
    /// <param name="backupFolder">Holds a copy while a file that a rename would damage is written in place.</param>
    /// <param name="mode">Null to keep the file's own. Given one, the file need not be writable now.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, string backupFolder, int? mode = null)
    {
        path = ResolvedPath.From(path, Environment.CurrentDirectory).Real;
        if (FileStatus.Of(path).Kind == FileKind.Missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TryReplace(path, content, null, mode);
            return;
        }

        var status = RegularFile.Require(path);
        status = status with { Mode = mode ?? status.Mode };
        if (mode is null)
        {
            Host.Files.RequireWritable(path);
        }

        // A rename would part the file from its other hard links.
        if (status.Links > 1 || !TryReplace(path, content, status, null))
        {
            WriteInPlace(path, content, status, backupFolder);
        }
    }

    internal static void Fill(SafeFileHandle file, ReadOnlySpan<byte> content)
    {
        RandomAccess.Write(file, content, 0);
        RandomAccess.SetLength(file, content.Length);
        RandomAccess.FlushToDisk(file);
    }

    private static bool TryReplace(string path, ReadOnlySpan<byte> content, FileStatus? existing, int? newMode)
    {
        var temporary = Path.Join(Path.GetDirectoryName(path), $".keel-{Guid.NewGuid():N}.tmp");
        try
        {
            return Host.Files.TryReplace(path, temporary, content, existing, newMode);
        }
        catch (IOException error)
        {
            throw new IOException($"{path} was not written, and is as it was. {error.Message}", error);
        }
        finally
        {
            Discard(temporary);
        }
    }

    private static void WriteInPlace(string path, ReadOnlySpan<byte> content, FileStatus status, string backupFolder)
    {
        PrivateFolder.Create(backupFolder);
        var backup = Path.Join(backupFolder, $"keel-backup-{Guid.NewGuid():N}");
        File.Copy(path, backup);
        try
        {
            Host.Files.Overwrite(path, content, status.Mode);
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message} The previous content of {path} is saved in {backup}.", error);
        }

        Discard(backup);
    }

    private static void Discard(string path)
    {
        // Windows deletes no file that is marked read-only.
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.SetAttributes(path, FileAttributes.Normal);
        }

        File.Delete(path);
    }
}
