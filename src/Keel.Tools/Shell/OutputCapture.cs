using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Tools.Shell;

/// <summary>
/// Collects a command's output. The start (head) and end (tail) of the output are kept in memory for the model. Once
/// the output no longer fits in those two, it is also saved to a file, up to a size limit.
/// </summary>
internal sealed partial class OutputCapture(string folder) : IDisposable
{
    /// <summary>
    /// The size of the head, and also of the tail. Together they match the length limit on search results.
    /// </summary>
    private const int HalfBytes = 15_000;

    private const int MaxKeptBytes = 2 * HalfBytes;

    /// <summary>Keeps a command that prints without end from filling the disk.</summary>
    private const int MaxFileBytes = 8 * ByteSize.MiB;

    private const int FileIdLength = 8;

    /// <summary>
    /// The replacement character, which decoding produces for a character whose bytes were cut in two.
    /// </summary>
    private const char BrokenCharacter = '\uFFFD';

    private readonly Lock _lock = new();

    /// <summary>
    /// Contains all the output as long as it fits. After that, the first half is the head and the second half is the
    /// tail.
    /// </summary>
    private byte[] _kept = [];

    private long _totalBytes;
    private AppendOnlyFile? _file;
    private string? _filePath;
    private bool _cannotSave;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            if (_totalBytes + bytes.Length > MaxKeptBytes && _filePath is null)
            {
                TrySaving(() => StartFile());
            }

            if (_file is not null && _totalBytes < MaxFileBytes)
            {
                var fittingLength = (int)Math.Min(bytes.Length, MaxFileBytes - _totalBytes);
                var fitting = bytes[..fittingLength].ToArray();
                TrySaving(() => _file.Append(fitting));
            }

            Keep(bytes);
            _totalBytes += bytes.Length;
        }
    }

    /// <summary>Starts the file with the output so far, and returns its path.</summary>
    public string StartFile()
    {
        PrivateFolder.Create(folder);
        var id = Guid.NewGuid().ToString("N")[..FileIdLength];
        var path = Path.Join(folder, $"output-{id}.log");
        _file = new AppendOnlyFile(path);
        _file.Append(_kept);
        _filePath = path;
        return path;
    }

    /// <summary>The output so far, or its head and tail with a note on what lies between them.</summary>
    public string Render()
    {
        lock (_lock)
        {
            var leftOut = _totalBytes - _kept.Length;
            if (leftOut <= 0)
            {
                return Decode(_kept);
            }

            var note = $"{leftOut} of {_totalBytes} bytes of output are left out here.{WhereItIsSaved()}";
            return $"{Head()}\n[{note}]\n{Tail()}";
        }
    }

    /// <summary>
    /// Closes the output file, if there is one. It first appends the tail if the output exceeded the file's size limit,
    /// and then <paramref name="lastLine"/> if that is not null.
    /// </summary>
    public void Close(string? lastLine)
    {
        lock (_lock)
        {
            var ending = "";
            if (_totalBytes > MaxFileBytes)
            {
                var limit = ByteSize.Format(MaxFileBytes);
                ending += $"\n[The file stops at {limit} of {_totalBytes} bytes. The output ended with:]\n{Tail()}";
            }

            if (lastLine is not null)
            {
                ending += $"\n[{lastLine}]\n";
            }

            TrySaving(() => _file?.Append(Encoding.UTF8.GetBytes(ending)));
            _file?.Dispose();
            _file = null;
        }
    }

    public void Dispose() => Close(lastLine: null);

    private static string Decode(ReadOnlySpan<byte> bytes) =>
        TerminalCodes().Replace(Encoding.UTF8.GetString(bytes), "").TrimEnd('\n');

    /// <summary>
    /// Matches terminal codes, which cost tokens and tell the model nothing. The three alternatives are a colour or
    /// cursor sequence (<c>ESC [</c>), a command such as a window title (<c>ESC ]</c>), and a NUL.
    /// </summary>
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\e\][^\a\e]*(?:\a|\e\\)|\x00")]
    private static partial Regex TerminalCodes();

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        var fittingLength = Math.Min(bytes.Length, MaxKeptBytes - _kept.Length);
        if (fittingLength > 0)
        {
            _kept = [.. _kept, .. bytes[..fittingLength]];
        }

        // What did not fit pushes the oldest bytes out of the tail.
        var overflow = bytes[Math.Max(fittingLength, bytes.Length - HalfBytes)..];
        if (!overflow.IsEmpty)
        {
            var tail = _kept.AsSpan(HalfBytes);
            tail[overflow.Length..].CopyTo(tail);
            overflow.CopyTo(tail[^overflow.Length..]);
        }
    }

    /// <summary>
    /// Runs a write to the output file. A failure only turns off further saving, so the head and tail still reach the
    /// model when the disk is full.
    /// </summary>
    private void TrySaving(Action write)
    {
        if (_cannotSave)
        {
            return;
        }

        try
        {
            write();
        }
        catch (Exception error) when (error.IsFileError())
        {
            _cannotSave = true;
        }
    }

    private string WhereItIsSaved()
    {
        if (_filePath is null || _cannotSave)
        {
            return "";
        }

        return _totalBytes > MaxFileBytes
            ? $" The first {ByteSize.Format(MaxFileBytes)} are in {_filePath}."
            : $" All of it is in {_filePath}.";
    }

    private string Head() => Decode(_kept.AsSpan(0, HalfBytes)).TrimEnd(BrokenCharacter);

    private string Tail() => Decode(_kept.AsSpan(HalfBytes)).TrimStart(BrokenCharacter);
}
