using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// Starts a program as the leader of a new session, which gives it a process group of its own and no controlling
/// terminal. .NET's <c>Process</c> class can do neither.
/// </summary>
/// <remarks>
/// The calls that prepare a start return 0 or an error number. All of them are made, and their results are combined
/// with OR, so that one test shows whether any has failed.
/// </remarks>
internal static unsafe class PosixSpawn
{
    // Larger than posix_spawn_file_actions_t, posix_spawnattr_t and sigset_t in glibc, musl and macOS.
    private const int OpaqueStructLongs = 64;

    /// <summary>Starts the program, and returns its process id.</summary>
    /// <param name="input">Its standard input, or null for an empty one.</param>
    /// <param name="output">The descriptor for its standard output.</param>
    /// <param name="errors">The descriptor for its standard error.</param>
    public static int Start(ProcessSpec spec, SafeFileHandle? input, int output, int errors)
    {
        var actions = stackalloc long[OpaqueStructLongs];
        var attributes = stackalloc long[OpaqueStructLongs];
        var error = InitializeFileActions(actions, input, output, errors, spec.WorkingFolder);
        error |= InitializeAttributes(attributes);

        var id = 0;
        if (error == 0)
        {
            // The C function expects each array to end with a null.
            string?[] arguments = [.. spec.Command, null];
            string?[] environment = [.. spec.Environment.Select(pair => $"{pair.Key}={pair.Value}"), null];
            error = Libc.posix_spawn(out id, spec.Command[0], actions, attributes, arguments, environment);
        }

        _ = Libc.posix_spawn_file_actions_destroy(actions);
        _ = Libc.posix_spawnattr_destroy(attributes);
        if (error != 0)
        {
            throw spec.StartFailure(error);
        }

        return id;
    }

    private static int InitializeFileActions(
        void* actions,
        SafeFileHandle? input,
        int output,
        int errors,
        string folder
    )
    {
        var error = Libc.posix_spawn_file_actions_init(actions);
        error |= AddInput(actions, input);
        error |= Libc.posix_spawn_file_actions_adddup2(actions, output, Stdio.OutputDescriptor);
        error |= Libc.posix_spawn_file_actions_adddup2(actions, errors, Stdio.ErrorDescriptor);
        error |= Libc.posix_spawn_file_actions_addchdir_np(actions, folder);
        return error;
    }

    private static int AddInput(void* actions, SafeFileHandle? input)
    {
        const int Stdin = Stdio.InputDescriptor;
        if (input is null)
        {
            return Libc.posix_spawn_file_actions_addopen(actions, Stdin, "/dev/null", Libc.O_RDONLY, mode: 0);
        }

        return Libc.posix_spawn_file_actions_adddup2(actions, Libc.DescriptorOf(input), Stdin);
    }

    private static int InitializeAttributes(void* attributes)
    {
        var flags = Libc.POSIX_SPAWN_SETSID | Libc.POSIX_SPAWN_SETSIGDEF | Libc.POSIX_SPAWN_SETSIGMASK;
        if (OperatingSystem.IsMacOS())
        {
            // macOS cannot create a pipe and mark it close-on-exec in one step, so this flag closes every descriptor
            // that is not explicitly passed to the child.
            flags |= Darwin.POSIX_SPAWN_CLOEXEC_DEFAULT;
        }

        var error = Libc.posix_spawnattr_init(attributes);
        error |= Libc.posix_spawnattr_setflags(attributes, (short)flags);

        // Every signal gets its default action. .NET ignores SIGPIPE, and if a child inherited that setting, `yes |
        // head` would never end.
        var signals = stackalloc long[OpaqueStructLongs];
        error |= Libc.sigfillset(signals);
        error |= Libc.posix_spawnattr_setsigdefault(attributes, signals);

        // The child starts with no signals blocked, even if this thread blocks some.
        error |= Libc.sigemptyset(signals);
        error |= Libc.posix_spawnattr_setsigmask(attributes, signals);
        return error;
    }
}
