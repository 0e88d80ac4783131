using System.Diagnostics;
using System.Runtime.Versioning;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>Starts and watches processes on Windows.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsProcesses : IProcesses
{
    // As much as a pipe holds on Linux.
    private const int PipeBytes = 64 * ByteSize.KiB;

    public IProcessTree Start(ProcessSpec spec, bool separateErrors)
    {
        using var input = spec.InputFile ?? CreateInputPipe(spec.Input.Span);
        var job = WindowsJob.CreateHandle();
        (SafeFileHandle Reader, SafeFileHandle Writer)[] pipes = separateErrors ? [Pipe(), Pipe()] : [Pipe()];
        var readers = Array.ConvertAll(pipes, pipe => pipe.Reader);
        var writers = Array.ConvertAll(pipes, pipe => pipe.Writer);
        try
        {
            var streams = new WindowsSpawn.StandardStreams(input, Output: writers[0], Error: writers[^1]);
            if (WindowsSpawn.TryStart(spec, streams, job, flags: 0, out var errorCode) is not { } started)
            {
                throw spec.StartFailure(errorCode);
            }

            var process = new SafeProcessHandle(started.Process, ownsHandle: true);
            return new WindowsJob(job, process, started.ProcessId, readers);
        }
        catch (IOException)
        {
            job.Dispose();
            CloseAll(readers);
            throw;
        }
        finally
        {
            // The child has its own copies. If Keel kept the write ends open, reads would never reach the end of the
            // pipes.
            CloseAll(writers);
        }
    }

    public int StartDetached(ProcessSpec spec, string logFile)
    {
        using var input = CreateInputPipe(spec.Input.Span);
        using var log = Host.Files.OpenToAppend(logFile);
        var streams = new WindowsSpawn.StandardStreams(input, Output: log, Error: log);

        const int OutsideKeelsJob = CREATE_NEW_PROCESS_GROUP | CREATE_BREAKAWAY_FROM_JOB;
        var result = WindowsSpawn.TryStart(spec, streams, job: null, OutsideKeelsJob, out var errorCode);

        // Keel may be in a job that forbids breaking away. In that case, start the process inside that job, where it
        // lasts only as long as the job does.
        result ??= WindowsSpawn.TryStart(spec, streams, job: null, CREATE_NEW_PROCESS_GROUP, out errorCode);
        if (result is not { } started)
        {
            throw spec.StartFailure(errorCode);
        }

        CloseHandle(started.Process);
        return started.ProcessId;
    }

    public bool IsRunning(int id)
    {
        using var process = OpenProcess(SYNCHRONIZE, inherits: false, id);
        return !process.IsInvalid && WaitForSingleObject(process, milliseconds: 0) == WAIT_TIMEOUT;
    }

    public (SafeFileHandle Reader, Stream Writer) CreatePipe()
    {
        var (reader, writer) = Pipe();
        return (reader, new FileStream(writer, FileAccess.Write, bufferSize: 0));
    }

    // Windows ends a job's processes by itself when Keel's handle to the job closes.
    public IDisposable? EndWithThisProcess(int id) => null;

    public int RunInForeground(string command, string argument)
    {
        // The argument is passed in a variable, because cmd.exe does not expand percent signs in a variable's value.
        var start = new ProcessStartInfo(WindowsSpawn.CmdPath, $"/d /v:off /s /c \"{command} \"%KEEL_FILE%\"\"");
        start.Environment["KEEL_FILE"] = argument;
        start.Environment[WindowsSpawn.SkipCurrentFolderVariable] = "1";
        using var process = Process.Start(start)!;
        process.WaitForExit();
        return process.ExitCode;
    }

    public void EraseVariable(string name) => Environment.SetEnvironmentVariable(name, value: null);

    private static (SafeFileHandle Reader, SafeFileHandle Writer) Pipe()
    {
        if (!Kernel32.CreatePipe(out var reader, out var writer, security: 0, PipeBytes))
        {
            throw LastError("Cannot create a pipe");
        }

        return (reader, writer);
    }

    private static void CloseAll(SafeFileHandle[] handles)
    {
        foreach (var handle in handles)
        {
            handle.Dispose();
        }
    }

    /// <summary>
    /// A pipe from which a program can read its input. Even an empty input needs a pipe, because programs mistake the
    /// device NUL for a console.
    /// </summary>
    private static SafeFileHandle CreateInputPipe(ReadOnlySpan<byte> input)
    {
        var (reader, writer) = Pipe();
        if (input.IsEmpty)
        {
            writer.Dispose();
            return reader;
        }

        // The write blocks until the program has read everything or has gone, so it gets a thread of its own.
        var bytes = input.ToArray();
        var thread = new Thread(() => WriteAndClose(writer, bytes)) { IsBackground = true };
        thread.Start();
        return reader;
    }

    private static void WriteAndClose(SafeFileHandle writer, byte[] bytes)
    {
        using (writer)
        {
            TryWrite(writer, bytes, out _);
        }
    }
}
