using Keel.Platform.Systems.Unix;

namespace Keel.Platform;

/// <summary>
/// Frees the memory pages of the binary that are read only during start-up. Before <c>Main</c>, Native AOT unpacks its
/// type data from megabytes of read-only data, which would otherwise stay resident for as long as Keel runs.
/// </summary>
public static unsafe class StartupPages
{
    /// <summary>
    /// Drops the pages of all the program's read-only data, because no public symbol says where the packed type data
    /// is. This is safe, since the pages never change and the system reloads them from the file if they are read again.
    /// </summary>
    public static void Release()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        var firstHeader = (Linux.ProgramHeader*)Linux.getauxval(Linux.AT_PHDR);
        var headers = new ReadOnlySpan<Linux.ProgramHeader>(firstHeader, (int)Linux.getauxval(Linux.AT_PHNUM));

        // The first ELF program header describes the header table itself. The table's actual address minus the address
        // in that header is where the program was loaded.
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

    /// <summary>
    /// Releases the pages that lie entirely within the range. A partial page at either end may be shared with a
    /// writable segment, so it is left alone.
    /// </summary>
    private static void ReleaseWholePages(nuint start, nuint length)
    {
        var pageSize = (nuint)Environment.SystemPageSize;
        var firstPage = (start + pageSize - 1) / pageSize;
        var endPage = (start + length) / pageSize;
        if (endPage > firstPage)
        {
            // The call is only a hint to the kernel, so a failure is harmless.
            _ = Linux.madvise(firstPage * pageSize, (endPage - firstPage) * pageSize, Linux.MADV_DONTNEED);
        }
    }
}
