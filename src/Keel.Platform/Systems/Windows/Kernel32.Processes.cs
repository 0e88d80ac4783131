using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

/// <summary>The calls for processes and jobs.</summary>
internal static unsafe partial class Kernel32
{
    public const int CREATE_NEW_PROCESS_GROUP = 0x200,
        CREATE_UNICODE_ENVIRONMENT = 0x400,
        EXTENDED_STARTUPINFO_PRESENT = 0x80000,
        CREATE_BREAKAWAY_FROM_JOB = 0x1000000,
        CREATE_NO_WINDOW = 0x8000000;
    public const int STARTF_USESTDHANDLES = 0x100,
        PROC_THREAD_ATTRIBUTE_HANDLE_LIST = 0x20002,
        PROC_THREAD_ATTRIBUTE_JOB_LIST = 0x2000D,
        HANDLE_FLAG_INHERIT = 1;
    public const int JobObjectBasicProcessIdList = 3,
        JobObjectExtendedLimitInformation = 9,
        JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION = 0x400,
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000;
    public const int PROCESS_QUERY_LIMITED_INFORMATION = 0x1000,
        SYNCHRONIZE = 0x100000,
        INFINITE = -1,
        WAIT_TIMEOUT = 258;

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

    [StructLayout(LayoutKind.Sequential)]
    public struct ProcessInformation
    {
        public nint Process,
            Thread;
        public int ProcessId,
            ThreadId;
    }

    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct JobLimits
    {
        [FieldOffset(16)]
        public int Flags;
    }

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    public static partial int CreateProcessW(
        string program,
        [In, Out] char[] commandLine,
        nint processSecurity,
        nint threadSecurity,
        int inherits,
        int flags,
        string environment,
        string folder,
        StartupInfoEx* startup,
        out ProcessInformation started
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial int InitializeProcThreadAttributeList(void* list, int count, int flags, ref nint bytes);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int UpdateProcThreadAttribute(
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
    public static partial int CreatePipe(
        out SafeFileHandle reader,
        out SafeFileHandle writer,
        nint security,
        int bytes
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial int SetHandleInformation(nint handle, int mask, int flags);

    [LibraryImport(Library)]
    public static partial int CloseHandle(nint handle);

    [LibraryImport(Library)]
    public static partial int WaitForSingleObject(SafeProcessHandle process, int milliseconds);

    [LibraryImport(Library)]
    public static partial int GetExitCodeProcess(SafeProcessHandle process, out int code);

    [LibraryImport(Library)]
    public static partial SafeProcessHandle OpenProcess(int access, int inherits, int id);

    [LibraryImport(Library)]
    public static partial int QueryFullProcessImageNameW(
        SafeProcessHandle process,
        int flags,
        char* path,
        ref int length
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial SafeWaitHandle CreateJobObjectW(nint security, nint name);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int SetInformationJobObject(SafeWaitHandle job, int kind, void* information, int bytes);

    [LibraryImport(Library)]
    public static partial int QueryInformationJobObject(
        SafeWaitHandle job,
        int kind,
        void* information,
        int bytes,
        nint returned
    );

    [LibraryImport(Library)]
    public static partial int TerminateJobObject(SafeWaitHandle job, int exitCode);
}
