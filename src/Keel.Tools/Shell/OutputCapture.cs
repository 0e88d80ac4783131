using System.Text;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Tools.Shell;

/// <summary>Keeps the head and tail of a command's output in memory, and the first 8 MiB in a file once there is more than that.</summary>
internal sealed partial class OutputCapture(string folder) : IDisposable
{
    private const int HalfBytes = 15_000,
        MaxFileBytes = 8 * ByteSize.MiB;

    private readonly Lock _lock = new();

    // Everything while it fits; after that, the head in the first half and the latest bytes in the second.
    private byte[] _kept = [];
    private long _total;
    private AppendOnlyFile? _file;
    private string? _path;
    private bool _cannotSave;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            if (_total + bytes.Length > 2 * HalfBytes && _path is null)
            {
                TrySaving(() => Save());
            }

            if (_file is not null && _total < MaxFileBytes)
            {
                var fitting = bytes[..(int)Math.Min(bytes.Length, MaxFileBytes - _total)].ToArray();
                TrySaving(() => _file.Append(fitting));
            }

            Keep(bytes);
            _total += bytes.Length;
        }
    }

    /// <summary>Starts the file now, and returns its path.</summary>
    public string Save()
    {
        PrivateFolder.Create(folder);
        var path = Path.Join(folder, $"output-{Guid.NewGuid().ToString("N")[..8]}.log");
        _file = new AppendOnlyFile(path);
        _file.Append(_kept);
        return _path = path;
    }

    public string Render()
    {
        lock (_lock)
        {
            var saved =
                _path is null || _cannotSave
                    ? ""
                    : $" {(_total > MaxFileBytes ? $"The first {ByteSize.Format(MaxFileBytes)} are" : "All of it is")} in {_path}.";
            return _total <= _kept.Length
                ? Clean(_kept)
                : $"{Clean(_kept.AsSpan(0, HalfBytes)).TrimEnd('\uFFFD')}\n[{_total - _kept.Length} of {_total} bytes of output are left out here.{saved}]\n{Tail()}";
        }
    }

    /// <summary>Ends the file, if there is one, with the tail that its cap kept out and a last line.</summary>
    public void Close(string? lastLine)
    {
        lock (_lock)
        {
            var ending =
                (
                    _total > MaxFileBytes
                        ? $"\n[The file stops at {ByteSize.Format(MaxFileBytes)} of {_total} bytes. The output ended with:]\n{Tail()}"
                        : ""
                ) + (lastLine is null ? "" : $"\n[{lastLine}]\n");
            TrySaving(() => _file?.Append(Encoding.UTF8.GetBytes(ending)));
            _file?.Dispose();
            _file = null;
        }
    }

    public void Dispose() => Close(null);

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        var room = Math.Min(bytes.Length, (2 * HalfBytes) - _kept.Length);
        _kept = room > 0 ? [.. _kept, .. bytes[..room]] : _kept;
        var latest = bytes[Math.Max(room, bytes.Length - HalfBytes)..];
        if (!latest.IsEmpty)
        {
            _kept.AsSpan(HalfBytes + latest.Length).CopyTo(_kept.AsSpan(HalfBytes));
            latest.CopyTo(_kept.AsSpan(_kept.Length - latest.Length));
        }
    }

    // The head and tail still reach the model when the disk is full.
    private void TrySaving(Action write)
    {
        try
        {
            if (!_cannotSave)
            {
                write();
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            _cannotSave = true;
        }
    }

    private string Tail() => Clean(_kept.AsSpan(HalfBytes)).TrimStart('\uFFFD');

    private static string Clean(ReadOnlySpan<byte> bytes) =>
        TerminalCodes().Replace(Encoding.UTF8.GetString(bytes), "").TrimEnd('\n');

    // Colour and cursor sequences, titles, and NULs: they cost tokens and tell the model nothing.
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\e\][^\a\e]*(?:\a|\e\\)|\x00")]
    private static partial Regex TerminalCodes();
}
