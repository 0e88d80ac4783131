using System.Runtime.InteropServices;
using System.Text;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// A standard stream on Windows. A pipe or file carries UTF-8 as it is. For a console, it is converted to and from
/// UTF-16.
/// </summary>
internal sealed unsafe class WindowsStream : IStandardStream
{
    // The most bytes or characters in one read. The buffer is on the stack.
    private const int BufferLength = 16 * ByteSize.KiB;

    // If the previous write ended partway through a character, finishing it can add up to two chars to this write.
    private const int MaxCarriedChars = 2;

    // At the start of a line, this ends a console's input.
    private const char CtrlZ = '\x1a';

    private readonly SafeFileHandle _handle;
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();

    // The read that is under way or not yet used up, and how many of its bytes have been handed out.
    private Task<byte[]>? _pendingRead;
    private int _bytesTaken;

    public WindowsStream(int descriptor)
    {
        _handle = StandardHandle(descriptor);
        IsTerminal = GetConsoleMode(_handle, out var mode);
        if (IsTerminal && descriptor != Stdio.InputDescriptor)
        {
            EnableEscapeSequences(_handle, mode);
        }
    }

    public bool IsTerminal { get; }

    public int Columns => WindowSize(_handle).Columns;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (IsTerminal)
        {
            WriteToConsole(bytes);
        }
        else
        {
            WriteToFile(bytes);
        }
    }

    /// <remarks>
    /// A pipe cannot be waited on, so another thread does the reading. What it gets after the time limit is kept for
    /// the next call.
    /// </remarks>
    public int? Read(Span<byte> buffer, int milliseconds)
    {
        _pendingRead ??= Task.Run(() => IsTerminal ? ReadConsoleLine() : ReadFromFile());
        if (!_pendingRead.Wait(milliseconds))
        {
            return null;
        }

        var available = _pendingRead.Result.AsSpan(_bytesTaken);
        var count = Math.Min(available.Length, buffer.Length);
        available[..count].CopyTo(buffer);
        if (count < available.Length)
        {
            _bytesTaken += count;
        }
        else
        {
            _pendingRead = null;
            _bytesTaken = 0;
        }

        return count;
    }

    private static bool HasReaderGone() =>
        Marshal.GetLastPInvokeError() is ERROR_BROKEN_PIPE or ERROR_NO_DATA or ERROR_PIPE_NOT_CONNECTED;

    private void WriteToConsole(ReadOnlySpan<byte> bytes)
    {
        var text = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length) + MaxCarriedChars];
        var length = _decoder.GetChars(bytes, text, flush: false);
        WriteConsole(_handle, text.AsSpan(0, length));
    }

    private void WriteToFile(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (TryWrite(_handle, bytes, out var written))
            {
                bytes = bytes[written..];
            }
            else if (HasReaderGone())
            {
                return;
            }
            else
            {
                throw LastError("Cannot write the output");
            }
        }
    }

    private byte[] ReadFromFile()
    {
        // A read that fails gives no bytes, and so counts as the end of the input.
        Span<byte> bytes = stackalloc byte[BufferLength];
        TryRead(_handle, bytes, out var count);
        return bytes[..count].ToArray();
    }

    private byte[] ReadConsoleLine()
    {
        var text = stackalloc char[BufferLength];
        if (!ReadConsoleW(_handle, text, BufferLength, out var length, control: 0) || text[0] == CtrlZ)
        {
            return [];
        }

        var line = new string(text, 0, length).Replace("\r\n", "\n");
        return Encoding.UTF8.GetBytes(line);
    }
}
