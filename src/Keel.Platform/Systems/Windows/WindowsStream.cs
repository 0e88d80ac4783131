using System.Runtime.InteropServices;
using System.Text;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>A pipe or file gets UTF-8 as it is, and a console gets it converted.</summary>
internal sealed unsafe class WindowsStream : IStandardStream
{
    private const int BufferBytes = 16 * ByteSize.KiB;
    private const char EndOfText = '\x1a';

    private readonly SafeFileHandle _handle;
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private Task<byte[]>? _reading;
    private int _taken;

    public WindowsStream(int descriptor)
    {
        _handle = StandardHandle(descriptor);
        IsTerminal = GetConsoleMode(_handle, out var mode) != 0;
        _ =
            IsTerminal && descriptor > 0
                ? SetConsoleMode(_handle, mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING)
                : 0;
    }

    public bool IsTerminal { get; }

    public int Columns => WindowSize(_handle).Columns;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (IsTerminal)
        {
            var text = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length) + 2];
            WriteConsole(_handle, text.AsSpan(0, _decoder.GetChars(bytes, text, flush: false)));
            return;
        }

        fixed (byte* start = bytes)
        {
            for (int at = 0, written; at < bytes.Length; at += written)
            {
                if (WriteFile(_handle, start + at, bytes.Length - at, out written, 0) == 0)
                {
                    _ = Marshal.GetLastPInvokeError() is ERROR_BROKEN_PIPE or ERROR_NO_DATA or ERROR_PIPE_NOT_CONNECTED
                        ? 0
                        : throw LastError("Cannot write the output");
                    return;
                }
            }
        }
    }

    /// <summary>A pipe cannot be waited on, so another thread reads. What it gets after the time limit is kept for the next call.</summary>
    public int? Read(Span<byte> buffer, int milliseconds)
    {
        _reading ??= Task.Run(() => IsTerminal ? ReadLine() : ReadBytes());
        if (!_reading.Wait(milliseconds))
        {
            return null;
        }

        var rest = _reading.Result.AsSpan(_taken);
        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        (_reading, _taken) = count < rest.Length ? (_reading, _taken + count) : (null, 0);
        return count;
    }

    private byte[] ReadBytes()
    {
        var bytes = stackalloc byte[BufferBytes];
        _ = ReadFile(_handle, bytes, BufferBytes, out var count, 0);
        return new ReadOnlySpan<byte>(bytes, count).ToArray();
    }

    private byte[] ReadLine()
    {
        var text = stackalloc char[BufferBytes];
        return ReadConsoleW(_handle, text, BufferBytes, out var length, 0) == 0 || text[0] == EndOfText
            ? []
            : Encoding.UTF8.GetBytes(new string(text, 0, length).Replace("\r\n", "\n"));
    }
}
