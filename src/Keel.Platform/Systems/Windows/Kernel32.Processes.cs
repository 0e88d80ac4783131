using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

// The calls for processes and jobs.
internal static unsafe partial class Kernel32
{
    // The flags of CreateProcessW.
    public const int CREATE_NEW_PROCESS_GROUP = 0x200;
    public const int CREATE_UNICODE_ENVIRONMENT = 0x400;
    public const int EXTENDED_STARTUPINFO_PRESENT = 0x80000;
    public const int CREATE_BREAKAWAY_FROM_JOB = 0x1000000;
    public const int CREATE_NO_WINDOW = 0x8000000;

    // For the handles and the job that a new process is given.
    public const int STARTF_USESTDHANDLES = 0x100;
    public const int PROC_THREAD_ATTRIBUTE_HANDLE_LIST = 0x20002;
    public const int PROC_THREAD_ATTRIBUTE_JOB_LIST = 0x2000D;
    public const int HANDLE_FLAG_INHERIT = 1;

    // For job objects.
    public const int JobObjectBasicProcessIdList = 3;
    public const int JobObjectExtendedLimitInformation = 9;
    public const int JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION = 0x400;
    public const int JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000;

    // The rights that OpenProcess asks for.
    public const int PROCESS_QUERY_LIMITED_INFORMATION = 0x1000;
    public const int SYNCHRONIZE = 0x100000;

    // For waiting on handles. WAIT_OBJECT_0 means that the first handle is ready.
    public const int INFINITE = -1;
    public const int WAIT_OBJECT_0 = 0;
    public const int WAIT_TIMEOUT = 258;
    public const int WAIT_FAILED = -1;

    /// <summary>The fields of <c>STARTUPINFOEXW</c> that Keel sets.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 112)]
    public struct StartupInfoEx
    {
        [FieldOffset(0)]
        public int Size;

        [FieldOffset(60)]
        public int Flags;

        [FieldOffset(80)]
        public nint Input;

        [FieldOffset(88)]
        public nint Output;

        [FieldOffset(96)]
        public nint Error;

        [FieldOffset(104)]
        public void* Attributes;
    }

    /// <summary>The layout of <c>PROCESS_INFORMATION</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ProcessInformation
    {
        public nint Process;
        public nint Thread;
        public int ProcessId;
        public int ThreadId;
    }

    /// <summary>A <c>JOBOBJECT_EXTENDED_LIMIT_INFORMATION</c>, of which Keel sets only <c>LimitFlags</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct JobLimits
    {
        [FieldOffset(16)]
        public int Flags;
    }

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool CreateProcessW(
        string program,
        [In, Out] char[] commandLine,
        nint processSecurity,
        nint threadSecurity,
        [MarshalAs(UnmanagedType.Bool)] bool inherits,
        int flags,
        string environment,
        string folder,
        StartupInfoEx* startup,
        out ProcessInformation started
    );

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool InitializeProcThreadAttributeList(void* list, int count, int flags, ref nint bytes);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool UpdateProcThreadAttribute(
        void* list,
        int flags,
        nint attribute,
        void* value,
        nint bytes,
        nint previous,
        nint returned
    );

    [LibraryImport(Library)]
    public static partial void DeleteProcThreadAttributeList(void* list);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool CreatePipe(
        out SafeFileHandle reader,
        out SafeFileHandle writer,
        nint security,
        int bytes
    );

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool SetHandleInformation(nint handle, int mask, int flags);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool CloseHandle(nint handle);

    [LibraryImport(Library)]
    public static partial int WaitForSingleObject(SafeProcessHandle process, int milliseconds);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetExitCodeProcess(SafeProcessHandle process, out int code);

    [LibraryImport(Library)]
    public static partial SafeProcessHandle OpenProcess(
        int access,
        [MarshalAs(UnmanagedType.Bool)] bool inherits,
        int id
    );

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool QueryFullProcessImageNameW(
        SafeProcessHandle process,
        int flags,
        char* path,
        ref int length
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial SafeWaitHandle CreateJobObjectW(nint security, nint name);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool SetInformationJobObject(SafeWaitHandle job, int kind, void* information, int bytes);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool QueryInformationJobObject(
        SafeWaitHandle job,
        int kind,
        void* information,
        int bytes,
        nint returned
    );

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool TerminateJobObject(SafeWaitHandle job, int exitCode);
}
