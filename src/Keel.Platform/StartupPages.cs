using Keel.Platform.Systems.Unix;

namespace Keel.Platform;

/// <summary>
/// Lets go of the part of the binary that only the runtime's start reads. Before <c>Main</c>, Native AOT unpacks its
/// type data from megabytes of read-only data, which would then stay mapped in for as long as Keel runs.
/// </summary>
public static unsafe class StartupPages
{
    /// <summary>
    /// Unmaps the pages of all the program's read-only data, since the packed part has no public symbol. They are
    /// backed by the file and never changed, so the system brings back the few that are read again.
    /// </summary>
    public static void Release()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        var firstHeader = (Linux.ProgramHeader*)Linux.getauxval(Linux.AT_PHDR);
        var headers = new ReadOnlySpan<Linux.ProgramHeader>(firstHeader, (int)Linux.getauxval(Linux.AT_PHNUM));

        // The first header describes the headers themselves, which shows where the program has been loaded.
        if (headers.IsEmpty || headers[0].Type != Linux.PT_PHDR)
        {
            return;
        }

        var loadAddress = (nuint)firstHeader - headers[0].Address;
        foreach (var header in headers)
        {
            if (header.Type == Linux.PT_LOAD && header.Flags == Linux.PF_R)
            {
                ReleaseWholePages(loadAddress + header.Address, header.FileSize);
            }
        }
    }

    /// <summary>A page at either end may be shared with a segment that is written to, and must be left alone.</summary>
    private static void ReleaseWholePages(nuint start, nuint length)
    {
        var pageSize = (nuint)Environment.SystemPageSize;
        var firstPage = (start + pageSize - 1) / pageSize;
        var endPage = (start + length) / pageSize;
        if (endPage > firstPage)
        {
            // This is only advice, so a failure changes nothing.
            _ = Linux.madvise(firstPage * pageSize, (endPage - firstPage) * pageSize, Linux.MADV_DONTNEED);
        }
    }
}
