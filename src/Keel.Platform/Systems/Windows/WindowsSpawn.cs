using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Keel.Platform.Processes;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// Starts a process that is in its job from the first moment, and inherits only its three standard streams. It gets a
/// hidden console of its own, so it cannot reach the user's console.
/// </summary>
[SupportedOSPlatform("windows")]
internal static unsafe class WindowsSpawn
{
    /// <summary>
    /// Without this variable, cmd.exe looks for a program in the current folder, which may be the repository, before it
    /// searches PATH.
    /// </summary>
    public const string SkipCurrentFolderVariable = "NoDefaultCurrentDirectoryInExePath";

    // The attributes are the list of handles and the job. A list of two attributes takes 72 bytes, so the buffer has
    // room to spare.
    private const int MaxAttributes = 2;
    private const int AttributeListLongs = 32;

    private const int CommonFlags = CREATE_NO_WINDOW | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT;

    public static string CmdPath => Path.Join(Environment.SystemDirectory, "cmd.exe");

    /// <summary>Starts the process, whose handle the caller must close. It returns null if Windows refuses.</summary>
    /// <param name="job">The job to start it in, if any.</param>
    /// <param name="flags">Further flags for <c>CreateProcessW</c>.</param>
    /// <param name="errorCode">The reason, if the result is null.</param>
    public static ProcessInformation? TryStart(
        ProcessSpec spec,
        StandardStreams streams,
        SafeWaitHandle? job,
        int flags,
        out int errorCode
    )
    {
        // Windows decides by the full path whether a program is a batch file.
        string[] command = [Path.GetFullPath(spec.Command[0]), .. spec.Command.Skip(1)];
        var isBatch = WindowsCommandLine.IsBatch(command[0]);
        var program = isBatch ? CmdPath : command[0];
        var line = isBatch ? WindowsCommandLine.ForBatch(command) : WindowsCommandLine.ForProgram(command);
        var environment = EnvironmentBlock(spec, isBatch);

        var attributes = stackalloc long[AttributeListLongs];
        var startup = new StartupInfoEx
        {
            Size = sizeof(StartupInfoEx),
            Flags = STARTF_USESTDHANDLES,
            Input = streams.Input.DangerousGetHandle(),
            Output = streams.Output.DangerousGetHandle(),
            Error = streams.Error.DangerousGetHandle(),
            Attributes = attributes,
        };
        nint attributeBytes = AttributeListLongs * sizeof(long);
        if (!InitializeProcThreadAttributeList(attributes, MaxAttributes, flags: 0, ref attributeBytes))
        {
            throw spec.StartFailure(Marshal.GetLastPInvokeError());
        }

        // The list of attributes only points to these two values, so they must stay at the same address until the
        // process has been created.
        var inherited = new[] { startup.Input, startup.Output, startup.Error }.Distinct().ToArray();
        var jobHandle = job?.DangerousGetHandle() ?? 0;
        fixed (nint* inheritedList = inherited)
        {
            var isPrepared = TryInherit(attributes, inheritedList, inherited.Length);
            if (isPrepared && job is not null)
            {
                isPrepared = TryAddAttribute(attributes, PROC_THREAD_ATTRIBUTE_JOB_LIST, &jobHandle, count: 1);
            }

            ProcessInformation started = default;
            var hasStarted = false;
            if (isPrepared)
            {
                hasStarted = CreateProcessW(
                    program,
                    commandLine: [.. line, '\0'],
                    processSecurity: 0,
                    threadSecurity: 0,
                    inherits: true,
                    flags | CommonFlags,
                    environment,
                    Path.GetFullPath(spec.WorkingFolder),
                    &startup,
                    out started
                );
            }

            errorCode = Marshal.GetLastPInvokeError();
            DeleteProcThreadAttributeList(attributes);
            if (!hasStarted)
            {
                return null;
            }

            CloseHandle(started.Thread);
            return started;
        }
    }

    /// <summary>The spec's variables, followed by defaults that apply only if the spec lacks them.</summary>
    private static string EnvironmentBlock(ProcessSpec spec, bool isBatch)
    {
        var variables = spec.Environment.ToList();

        // Sockets fail without this variable.
        variables.Add(KeyValuePair.Create("SystemRoot", Path.GetDirectoryName(Environment.SystemDirectory)!));
        if (isBatch)
        {
            variables.Add(KeyValuePair.Create(SkipCurrentFolderVariable, "1"));
        }

        return WindowsCommandLine.EnvironmentBlock(variables);
    }

    /// <summary>Makes the process inherit these handles and no others. No handle may be listed twice.</summary>
    private static bool TryInherit(void* attributes, nint* handles, int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (!SetHandleInformation(handles[i], mask: HANDLE_FLAG_INHERIT, flags: HANDLE_FLAG_INHERIT))
            {
                return false;
            }
        }

        return TryAddAttribute(attributes, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles, count);
    }

    private static bool TryAddAttribute(void* attributes, int attribute, nint* handles, int count)
    {
        var bytes = count * sizeof(nint);
        return UpdateProcThreadAttribute(attributes, flags: 0, attribute, handles, bytes, previous: 0, returned: 0);
    }

    /// <summary>The handles that a process gets as its standard streams. Two of them may be the same.</summary>
    public readonly record struct StandardStreams(SafeFileHandle Input, SafeFileHandle Output, SafeFileHandle Error);
}
