using System.IO.Pipes;
using System.Runtime.InteropServices;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

internal sealed unsafe class UnixProcesses : IProcesses
{
    // Larger than posix_spawn_file_actions_t, posix_spawnattr_t and sigset_t in glibc, musl and macOS.
    private const int OpaqueLongs = 64;

    public IProcessTree Start(ProcessSpec spec, bool partsErrors)
    {
        using var input = spec.InputFile ?? Hold(spec.Input.Span);
        (int Reader, int Writer)[] pipes = partsErrors ? [Libc.Pipe(), Libc.Pipe()] : [Libc.Pipe()];
        try
        {
            return new UnixSession(
                Spawn(spec, input, pipes[0].Writer, pipes[^1].Writer),
                Array.ConvertAll(pipes, pipe => pipe.Reader)
            );
        }
        catch (IOException)
        {
            Array.ForEach(pipes, pipe => _ = Libc.close(pipe.Reader));
            throw;
        }
        finally
        {
            Array.ForEach(pipes, pipe => _ = Libc.close(pipe.Writer));
        }
    }

    public int StartDetached(ProcessSpec spec, string logFile)
    {
        using var input = Hold(spec.Input.Span);
        using var log = Host.Files.OpenToAppend(logFile);
        var session = new UnixSession(
            Spawn(spec, input, (int)log.DangerousGetHandle(), (int)log.DangerousGetHandle()),
            []
        );

        // If it ends first, it would count as running until someone takes its exit code.
        new Thread(() => session.Wait()) { IsBackground = true }.Start();
        return session.Id;
    }

    public bool IsRunning(int id) => Libc.kill(id, 0) == 0;

    public (SafeFileHandle Reader, Stream Writer) CreatePipe()
    {
        var (reader, writer) = Libc.Pipe();
        return (
            new SafeFileHandle(reader, ownsHandle: true),
            new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(writer, ownsHandle: true))
        );
    }

    public IDisposable EndWithThisProcess(int id) =>
        new Watchdog(":", """kill -s TERM -- "-$1" && sleep 2 && kill -s KILL -- "-$1" """, $"{id}");

    public int RunInForeground(string command, string argument)
    {
        using var process = System.Diagnostics.Process.Start(
            "/bin/sh",
            ["-c", $"{command} \"$1\" </dev/tty >/dev/tty", "sh", argument]
        );
        process.WaitForExit();
        return process.ExitCode;
    }

    public void EraseVariable(string name)
    {
        var value = Libc.getenv(name);
        new Span<byte>(value, MemoryMarshal.CreateReadOnlySpanFromNullTerminated(value).Length).Clear();
    }

    /// <summary>Starts the program as the leader of a new session, which gives it its own process group and no controlling terminal. .NET's Process class can do neither.</summary>
    private static int Spawn(ProcessSpec spec, SafeFileHandle? input, int output, int errors)
    {
        // macOS cannot make a pipe and mark it in one step, so there a child gets only what it is given.
        var flags =
            Libc.POSIX_SPAWN_SETSID
            | Libc.POSIX_SPAWN_SETSIGDEF
            | Libc.POSIX_SPAWN_SETSIGMASK
            | (OperatingSystem.IsMacOS() ? Darwin.POSIX_SPAWN_CLOEXEC_DEFAULT : 0);
        var actions = stackalloc long[OpaqueLongs];
        var attributes = stackalloc long[OpaqueLongs];
        var signals = stackalloc long[OpaqueLongs];
        var error =
            Libc.posix_spawn_file_actions_init(actions)
            | (
                input is null
                    ? Libc.posix_spawn_file_actions_addopen(actions, 0, "/dev/null", Libc.O_RDONLY, 0)
                    : Libc.posix_spawn_file_actions_adddup2(actions, (int)input.DangerousGetHandle(), 0)
            )
            | Libc.posix_spawn_file_actions_adddup2(actions, output, 1)
            | Libc.posix_spawn_file_actions_adddup2(actions, errors, 2)
            | Libc.posix_spawn_file_actions_addchdir_np(actions, spec.WorkingFolder)
            | Libc.posix_spawnattr_init(attributes)
            | Libc.posix_spawnattr_setflags(attributes, (short)flags)
            // .NET ignores SIGPIPE, and a child that inherited that would never end `yes | head`.
            | Libc.sigfillset(signals)
            | Libc.posix_spawnattr_setsigdefault(attributes, signals)
            | Libc.sigemptyset(signals)
            | Libc.posix_spawnattr_setsigmask(attributes, signals);

        var pid = 0;
        if (error == 0)
        {
            error = Libc.posix_spawn(
                out pid,
                spec.Command[0],
                actions,
                attributes,
                [.. spec.Command, null],
                [.. spec.Environment.Select(pair => $"{pair.Key}={pair.Value}"), null]
            );
        }

        _ = Libc.posix_spawn_file_actions_destroy(actions) | Libc.posix_spawnattr_destroy(attributes);
        return error == 0 ? pid : throw spec.Failure(error);
    }

    /// <summary>A file without a name, since a pipe would block Keel on a program that does not read.</summary>
    private static SafeFileHandle? Hold(ReadOnlySpan<byte> input)
    {
        if (input.IsEmpty)
        {
            return null;
        }

        var file =
            OperatingSystem.IsMacOS() ? OpenDeleted()
            : Linux.memfd_create("input", Linux.MFD_CLOEXEC) is >= 0 and var descriptor
                ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw Libc.LastError("Cannot hold a program's input");
        RandomAccess.Write(file, input, fileOffset: 0);
        return file;
    }

    private static SafeFileHandle OpenDeleted()
    {
        var path = Path.Join(Path.GetTempPath(), $"keel-input-{Guid.NewGuid():N}");
        var file = Libc.Open(path, Libc.O_RDWR | Libc.O_CREAT | Libc.O_EXCL, UnixFiles.OwnerOnly);
        File.Delete(path);
        return file;
    }
}
