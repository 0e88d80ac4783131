using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

[SupportedOSPlatform("windows")]
internal sealed unsafe class WindowsProcesses : IProcesses
{
    // Two attributes take 72 bytes.
    private const int AttributeLongs = 32;

    private static string Cmd => Path.Join(Environment.SystemDirectory, "cmd.exe");

    public IProcessTree Start(ProcessSpec spec, bool partsErrors)
    {
        using var input = spec.InputFile ?? Hold(spec.Input.Span);
        var job = WindowsJob.CreateHandle();
        (SafeFileHandle Reader, SafeFileHandle Writer)[] pipes = partsErrors ? [Pipe(), Pipe()] : [Pipe()];
        try
        {
            var started = TrySpawn(spec, [input, pipes[0].Writer, pipes[^1].Writer], job, 0, out var error)
                ?? throw spec.Failure(error);
            return new WindowsJob(
                job,
                new SafeProcessHandle(started.Process, ownsHandle: true),
                started.ProcessId,
                Array.ConvertAll(pipes, pipe => pipe.Reader)
            );
        }
        catch (IOException)
        {
            job.Dispose();
            Array.ForEach(pipes, pipe => pipe.Reader.Dispose());
            throw;
        }
        finally
        {
            Array.ForEach(pipes, pipe => pipe.Writer.Dispose());
        }
    }

    public int StartDetached(ProcessSpec spec, string logFile)
    {
        using var input = Hold(spec.Input.Span);
        using var log = Host.Files.OpenToAppend(logFile);

        // A caller that reads Keel's output may have put it in a job that cannot be left. The process then lasts as long as that job.
        var started = TrySpawn(
            spec,
            [input, log, log],
            null,
            CREATE_NEW_PROCESS_GROUP | CREATE_BREAKAWAY_FROM_JOB,
            out _
        )
            ?? TrySpawn(spec, [input, log, log], null, CREATE_NEW_PROCESS_GROUP, out var error)
            ?? throw spec.Failure(error);
        _ = CloseHandle(started.Process);
        return started.ProcessId;
    }

    public bool IsRunning(int id)
    {
        using var process = OpenProcess(SYNCHRONIZE, 0, id);
        return !process.IsInvalid && WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    }

    public (SafeFileHandle Reader, Stream Writer) CreatePipe()
    {
        var (reader, writer) = Pipe();
        return (reader, new FileStream(writer, FileAccess.Write, bufferSize: 0));
    }

    public IDisposable? EndWithThisProcess(int id) => null;

    public int RunInForeground(string command, string argument)
    {
        // What a variable holds is not read again for percent signs.
        var start = new ProcessStartInfo(Cmd, $"/d /v:off /s /c \"{command} \"%KEEL_FILE%\"\"")
        {
            Environment = { ["KEEL_FILE"] = argument, ["NoDefaultCurrentDirectoryInExePath"] = "1" },
        };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        return process.ExitCode;
    }

    public void EraseVariable(string name) => Environment.SetEnvironmentVariable(name, null);

    /// <summary>The process is born in its job, inherits only these three handles, and has a hidden console of its own, so it cannot reach the user's.</summary>
    private static ProcessInformation? TrySpawn(
        ProcessSpec spec,
        SafeFileHandle[] streams,
        SafeWaitHandle? job,
        int flags,
        out int error
    )
    {
        // The full name, since Windows decides by that whether it is a batch file.
        string[] command = [Path.GetFullPath(spec.Command[0]), .. spec.Command.Skip(1)];
        var isBatch = WindowsCommandLine.IsBatch(command[0]);
        var line = isBatch ? WindowsCommandLine.OfBatch(command) : WindowsCommandLine.Of(command);

        // Sockets fail without the first. Without the second, cmd.exe would take a program from the repository before one on PATH.
        var environment = WindowsCommandLine.EnvironmentBlock([
            .. spec.Environment,
            new("SystemRoot", Path.GetDirectoryName(Environment.SystemDirectory)!),
            .. isBatch ? [new("NoDefaultCurrentDirectoryInExePath", "1")] : Array.Empty<KeyValuePair<string, string>>(),
        ]);
        var handles = Array.ConvertAll(streams, stream => stream.DangerousGetHandle());
        var (inherited, jobHandle, bytes) = (
            handles.Distinct().ToArray(),
            job?.DangerousGetHandle() ?? 0,
            (nint)(AttributeLongs * sizeof(long))
        );
        var attributes = stackalloc long[AttributeLongs];
        var startup = new StartupInfoEx
        {
            Size = sizeof(StartupInfoEx),
            Flags = STARTF_USESTDHANDLES,
            Input = handles[0],
            Output = handles[1],
            Error = handles[2],
            Attributes = attributes,
        };
        _ =
            InitializeProcThreadAttributeList(attributes, 2, 0, ref bytes) != 0
                ? 0
                : throw spec.Failure(Marshal.GetLastPInvokeError());
        fixed (nint* list = inherited)
        {
            ProcessInformation started = default;
            var hasStarted =
                Array.TrueForAll(inherited, handle =>
                    SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) != 0
                )
                && UpdateProcThreadAttribute(
                    attributes,
                    0,
                    PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                    list,
                    inherited.Length * sizeof(nint),
                    0,
                    0
                ) != 0
                && (
                    job is null
                    || UpdateProcThreadAttribute(
                        attributes,
                        0,
                        PROC_THREAD_ATTRIBUTE_JOB_LIST,
                        &jobHandle,
                        sizeof(nint),
                        0,
                        0
                    ) != 0
                )
                && CreateProcessW(
                    isBatch ? Cmd : command[0],
                    [.. line, '\0'],
                    0,
                    0,
                    inherits: 1,
                    flags | CREATE_NO_WINDOW | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT,
                    environment,
                    Path.GetFullPath(spec.WorkingFolder),
                    &startup,
                    out started
                ) != 0;
            error = Marshal.GetLastPInvokeError();
            DeleteProcThreadAttributeList(attributes);
            _ = hasStarted ? CloseHandle(started.Thread) : 0;
            return hasStarted ? started : null;
        }
    }

    private static (SafeFileHandle Reader, SafeFileHandle Writer) Pipe(int bytes = 64 * ByteSize.KiB) =>
        Kernel32.CreatePipe(out var reader, out var writer, 0, bytes) != 0
            ? (reader, writer)
            : throw LastError("Cannot create a pipe");

    /// <summary>A pipe, since programs take the device NUL for a console. A thread fills it, and ends when the program has read all or has gone.</summary>
    private static SafeFileHandle Hold(ReadOnlySpan<byte> input)
    {
        var ((reader, writer), bytes) = (Pipe(), input.ToArray());
        if (bytes.Length == 0)
        {
            writer.Dispose();
            return reader;
        }

        new Thread(Fill) { IsBackground = true }.Start();
        return reader;

        void Fill()
        {
            using var pipe = writer;
            fixed (byte* start = bytes)
            {
                _ = WriteFile(pipe, start, bytes.Length, out _, 0);
            }
        }
    }
}
