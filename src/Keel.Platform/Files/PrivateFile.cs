using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>
/// Writes Keel's own files. Only their owner can read them, and they appear whole or not at all. Unlike
/// <see cref="AtomicFile"/>, this does not force them to the disk.
/// </summary>
public static class PrivateFile
{
    // A large file is copied in pieces, so that it is never in memory as a whole.
    private const int MaxCopyBufferBytes = ByteSize.MiB;

    /// <summary>
    /// Gives only its owner access to a file. A missing file is created, so that it is private from its first byte.
    /// </summary>
    public static void Restrict(string file) => Host.Files.Restrict(file);

    /// <summary>Creates or replaces a file, and creates its folder if that is missing.</summary>
    public static void Write(string path, ReadOnlyMemory<byte> content) =>
        Write(path, file => file.Append(content.Span));

    /// <summary>Creates or replaces a file with whatever <paramref name="fill"/> appends.</summary>
    public static void Write(string path, Action<AppendOnlyFile> fill)
    {
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        PrivateFolder.Create(Path.GetDirectoryName(path)!);
        try
        {
            using (var file = new AppendOnlyFile(temporary))
            {
                fill(file);
            }

            Host.Files.Rename(temporary, path);
        }
        catch
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Whether users other than the owner have access to the file.</summary>
    public static bool IsOpenToOthers(string path) => Host.Files.IsOpenToOthers(path);

    /// <summary>A shell command that the user can run to make a file private.</summary>
    public static string CommandToRestrict(string path) =>
        OperatingSystem.IsWindows()
            ? $"icacls \"{path}\" /inheritance:r /grant:r \"{Environment.UserName}:F\""
            : $"chmod 600 {path}";

    /// <summary>Makes a private copy of a regular file, up to <paramref name="length"/> bytes.</summary>
    public static void Copy(string from, string to, long length) => Write(to, copy => AppendFile(copy, from, length));

    private static void AppendFile(AppendOnlyFile target, string sourcePath, long maxBytes)
    {
        using var source = RegularFile.Open(sourcePath, out var size);
        var end = Math.Min(size, maxBytes);
        var buffer = new byte[Math.Min(size, MaxCopyBufferBytes)];
        var offset = 0L;
        while (true)
        {
            var wanted = (int)Math.Min(buffer.Length, end - offset);
            var count = RegularFile.Fill(source, buffer.AsSpan(0, wanted), offset);
            if (count == 0)
            {
                return;
            }

            target.Append(buffer.AsSpan(0, count));
            offset += count;
        }
    }
}
