using Keel.Platform.Systems;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>
/// Replaces a file's content so that a reader sees either the old or the new content, and nothing else about the file
/// changes. The content goes into a temporary file, which is renamed over the original. Where a rename would lose
/// something, such as a hard link or the owner, the file is backed up and then overwritten in place.
/// </summary>
public static class AtomicFile
{
    /// <summary>Creates or replaces a file. A symbolic link is followed, and its target is written.</summary>
    /// <param name="backupFolder">Holds a copy of the file while it is overwritten in place.</param>
    /// <param name="mode">
    /// The permission bits to set, or null to keep the file's own. If they are given, the file need not be writable.
    /// </param>
    public static void Write(string path, ReadOnlySpan<byte> content, string backupFolder, int? mode = null)
    {
        var realPath = ResolvedPath.From(path, Environment.CurrentDirectory).Real;
        if (FileStatus.Of(realPath).Kind == FileKind.Missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(realPath)!);
            TryReplace(realPath, content, existing: null, newMode: mode);
            return;
        }

        var status = RegularFile.Require(realPath);
        if (mode is null)
        {
            Host.Files.RequireWritable(realPath);
        }
        else
        {
            status = status with { Mode = mode.Value };
        }

        // A rename would separate the file from its other hard links.
        var hasOtherLinks = status.Links > 1;
        if (hasOtherLinks || !TryReplace(realPath, content, status, newMode: null))
        {
            WriteInPlace(realPath, content, status, backupFolder);
        }
    }

    /// <summary>Makes the bytes the whole content of an open file, and forces them to the disk.</summary>
    internal static void SetContent(SafeFileHandle file, ReadOnlySpan<byte> content)
    {
        RandomAccess.Write(file, content, fileOffset: 0);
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
            Delete(temporary);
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

        Delete(backup);
    }

    private static void Delete(string path)
    {
        // Windows refuses to delete a file that is marked read-only.
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.SetAttributes(path, FileAttributes.Normal);
        }

        File.Delete(path);
    }
}
