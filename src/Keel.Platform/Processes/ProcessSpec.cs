using System.Runtime.InteropServices;

namespace Keel.Platform.Processes;

/// <summary>What to run. <paramref name="Command"/> begins with the absolute path of the program.</summary>
public sealed record ProcessSpec(IReadOnlyList<string> Command, string WorkingFolder, IReadOnlyDictionary<string, string> Environment)
{
    // Larger than posix_spawn_file_actions_t, posix_spawnattr_t and sigset_t in glibc and musl.
    private const int OpaqueLongs = 64;

    /// <summary>
    /// Starts the program as the leader of a new session, which gives it its own process group and no controlling
    /// terminal. .NET's Process class can do neither. Input is empty; output and errors go to one pipe.
    /// </summary>
    internal unsafe (int Pid, int Output) Spawn()
    {
        var pipe = stackalloc int[2];
        if (Libc.pipe2(pipe, Libc.O_CLOEXEC) != 0)
        {
            throw Libc.LastError("Cannot create a pipe");
        }

        var actions = stackalloc long[OpaqueLongs];
        var attributes = stackalloc long[OpaqueLongs];
        var signals = stackalloc long[OpaqueLongs];
        var error = Libc.posix_spawn_file_actions_init(actions)
            | Libc.posix_spawn_file_actions_addopen(actions, 0, "/dev/null", Libc.O_RDONLY, 0)
            | Libc.posix_spawn_file_actions_adddup2(actions, pipe[1], 1)
            | Libc.posix_spawn_file_actions_adddup2(actions, pipe[1], 2)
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

        _ = Libc.posix_spawn_file_actions_destroy(actions) | Libc.posix_spawnattr_destroy(attributes) | Libc.close(pipe[1]);
        if (error != 0)
        {
            _ = Libc.close(pipe[0]);
            throw new IOException($"Cannot start {Command[0]} in {WorkingFolder}: {Marshal.GetPInvokeErrorMessage(error)}");
        }

        return (pid, pipe[0]);
    }
}
