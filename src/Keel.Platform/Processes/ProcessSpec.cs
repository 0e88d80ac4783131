using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Processes;

/// <summary>What to run. <paramref name="Command"/> begins with the absolute path of the program.</summary>
public sealed record ProcessSpec(IReadOnlyList<string> Command, string WorkingFolder, IReadOnlyDictionary<string, string> Environment)
{
    // Larger than posix_spawn_file_actions_t, posix_spawnattr_t and sigset_t in glibc and musl.
    private const int OpaqueLongs = 64;

    /// <summary>What the program finds on its input.</summary>
    public ReadOnlyMemory<byte> Input { get; init; }

    /// <summary>Read in place of <see cref="Input"/>, and closed once the program has it.</summary>
    internal SafeFileHandle? InputFile { get; init; }

    /// <summary>For a command as a user configures it: its program is a path, or a name on the <c>PATH</c> that it will have.</summary>
    public static ProcessSpec Find(IReadOnlyList<string> command, string folder, Dictionary<string, string> environment)
    {
        var variables = new Variables(environment);
        var program = command[0].Contains('/') ? Path.GetFullPath(Files.Paths.ExpandHome(command[0], variables.Home), folder)
            : variables.FindProgram(command[0]) ?? throw new IOException($"{command[0]} is not installed, or not on PATH.");
        return new ProcessSpec([program, .. command.Skip(1)], folder, environment);
    }

    /// <summary>
    /// Starts the program as the leader of a new session, which gives it its own process group and no controlling
    /// terminal. .NET's Process class can do neither. Output and errors go to one pipe, or to one each.
    /// </summary>
    internal unsafe (int Pid, int[] Outputs) Spawn(bool partsErrors)
    {
        using var input = InputFile ?? OpenInput();
        var pipe = stackalloc int[4];
        if (Libc.pipe2(pipe, Libc.O_CLOEXEC) != 0 || (partsErrors && Libc.pipe2(pipe + 2, Libc.O_CLOEXEC) != 0))
        {
            throw Libc.LastError("Cannot create a pipe");
        }

        var actions = stackalloc long[OpaqueLongs];
        var attributes = stackalloc long[OpaqueLongs];
        var signals = stackalloc long[OpaqueLongs];
        var error = Libc.posix_spawn_file_actions_init(actions)
            | (input is null ? Libc.posix_spawn_file_actions_addopen(actions, 0, "/dev/null", Libc.O_RDONLY, 0) : Libc.posix_spawn_file_actions_adddup2(actions, (int)input.DangerousGetHandle(), 0))
            | Libc.posix_spawn_file_actions_adddup2(actions, pipe[1], 1)
            | Libc.posix_spawn_file_actions_adddup2(actions, pipe[partsErrors ? 3 : 1], 2)
            | Libc.posix_spawn_file_actions_addchdir_np(actions, WorkingFolder)
            | Libc.posix_spawnattr_init(attributes)
            | Libc.posix_spawnattr_setflags(attributes, Libc.POSIX_SPAWN_SETSID | Libc.POSIX_SPAWN_SETSIGDEF | Libc.POSIX_SPAWN_SETSIGMASK)
            // .NET ignores SIGPIPE, and a child that inherited that would never end `yes | head`.
            | Libc.sigfillset(signals) | Libc.posix_spawnattr_setsigdefault(attributes, signals)
            | Libc.sigemptyset(signals) | Libc.posix_spawnattr_setsigmask(attributes, signals);

        var pid = 0;
        if (error == 0)
        {
            error = Libc.posix_spawn(out pid, Command[0], actions, attributes, [.. Command, null], [.. Environment.Select(pair => $"{pair.Key}={pair.Value}"), null]);
        }

        _ = Libc.posix_spawn_file_actions_destroy(actions) | Libc.posix_spawnattr_destroy(attributes) | Libc.close(pipe[1]) | (partsErrors ? Libc.close(pipe[3]) : 0);
        if (error != 0)
        {
            _ = Libc.close(pipe[0]) | (partsErrors ? Libc.close(pipe[2]) : 0);
            throw new IOException($"Cannot start {Command[0]} in {WorkingFolder}: {Marshal.GetPInvokeErrorMessage(error)}");
        }

        return (pid, partsErrors ? [pipe[0], pipe[2]] : [pipe[0]]);
    }

    /// <summary>A file in memory, since a pipe would block Keel on a program that does not read.</summary>
    private SafeFileHandle? OpenInput()
    {
        if (Input.IsEmpty)
        {
            return null;
        }

        var file = Libc.memfd_create("input", Libc.MFD_CLOEXEC) is >= 0 and var descriptor ? new SafeFileHandle(descriptor, ownsHandle: true) : throw Libc.LastError("Cannot hold a program's input");
        RandomAccess.Write(file, Input.Span, fileOffset: 0);
        return file;
    }
}
