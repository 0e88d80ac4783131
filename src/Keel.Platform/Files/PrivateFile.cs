using Keel.Platform.Systems;

namespace Keel.Platform.Files;

/// <summary>Keel's own files, which only their owner can read and which appear whole or not at all. They are not forced to the disk.</summary>
public static class PrivateFile
{
    public static void Write(string path, ReadOnlyMemory<byte> content) =>
        Write(path, file => file.Append(content.Span));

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

    public static bool IsOpenToOthers(string path) => Host.Files.IsOpenToOthers(path);

    /// <summary>For the user to run.</summary>
    public static string CommandToRestrict(string path) =>
        OperatingSystem.IsWindows()
            ? $"icacls \"{path}\" /inheritance:r /grant:r \"{Environment.UserName}:F\""
            : $"chmod 600 {path}";

    /// <param name="length">The most bytes to copy.</param>
    public static void Copy(string from, string to, long length) => Write(to, copy =>
        {
            using var source = RegularFile.Open(from, out var size);
            var (end, buffer) = (Math.Min(size, length), new byte[Math.Min(size, ByteSize.MiB)]);
            for (
                var offset = 0L;
                RegularFile.Fill(source, buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - offset)), offset)
                    is > 0
                        and var count;
                offset += count
            )
            {
                copy.Append(buffer.AsSpan(0, count));
            }
        });
}
