using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using Keel.Platform.Files;

namespace Keel.Platform.Systems.Windows;

/// <summary>Reads and sets who may use a file. Security descriptors are passed around in their binary form.</summary>
[SupportedOSPlatform("windows")]
internal static partial class AccessLists
{
    private const string Library = "advapi32.dll";

    private const uint OWNER_SECURITY_INFORMATION = 1;
    private const uint DACL_SECURITY_INFORMATION = 4;
    private const uint PROTECTED_DACL_SECURITY_INFORMATION = 0x80000000;

    // An access list has at most 64 KiB. The rest is room for the header, the owner and the group.
    private const int MaxDescriptorBytes = 66 * ByteSize.KiB;

    // In SDDL, the text form of security descriptors, these are the flags by which files (objects) and folders
    // (containers) inherit an entry.
    private const string InheritedByFilesAndFolders = "OICI";

    /// <summary>The descriptor of a file that only this user can use.</summary>
    public static byte[] PrivateFile => field ??= ForThisUserOnly(inheritance: "");

    /// <summary>The descriptor of a folder that only this user can use. What is created in it is private too.</summary>
    public static byte[] PrivateFolder => field ??= ForThisUserOnly(InheritedByFilesAndFolders);

    private static SecurityIdentifier CurrentUser
    {
        get
        {
            using var identity = WindowsIdentity.GetCurrent();
            return identity.User!;
        }
    }

    /// <summary>A file's owner and access list, or null if they cannot be read.</summary>
    public static byte[]? TryRead(string path)
    {
        const uint Parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
        var descriptor = new byte[MaxDescriptorBytes];
        var wasRead = GetFileSecurityW(Kernel32.LongPath(path), Parts, descriptor, descriptor.Length, out _);
        return wasRead ? descriptor : null;
    }

    /// <summary>Makes a file private. It does not throw if the file system has no access control.</summary>
    public static void Restrict(string file)
    {
        const uint Parts = DACL_SECURITY_INFORMATION | PROTECTED_DACL_SECURITY_INFORMATION;
        SetFileSecurityW(Kernel32.LongPath(file), Parts, PrivateFile);
    }

    /// <summary>Whether another user has any access to a file. It is false if that cannot be found out.</summary>
    public static bool IsOpenToOthers(string file)
    {
        if (TryRead(file) is not { } descriptor)
        {
            return false;
        }

        var accessList = new RawSecurityDescriptor(descriptor, offset: 0).DiscretionaryAcl;
        if (accessList is null)
        {
            // A file without an access list is accessible to everyone.
            return true;
        }

        return accessList.OfType<CommonAce>().Any(GrantsAccessToAnotherUser);
    }

    private static bool GrantsAccessToAnotherUser(CommonAce entry)
    {
        var account = entry.SecurityIdentifier;
        if (entry.AceQualifier != AceQualifier.AccessAllowed || account == CurrentUser)
        {
            return false;
        }

        // The system and its administrators can read anything, as root can, so they do not count.
        return !account.IsWellKnown(WellKnownSidType.LocalSystemSid)
            && !account.IsWellKnown(WellKnownSidType.BuiltinAdministratorsSid);
    }

    private static byte[] ForThisUserOnly(string inheritance)
    {
        // In SDDL, this is a list that inherits nothing (D:P), with one entry that allows (A) full access (FA).
        var descriptor = new RawSecurityDescriptor($"D:P(A;{inheritance};FA;;;{CurrentUser.Value})");
        var bytes = new byte[descriptor.BinaryLength];
        descriptor.GetBinaryForm(bytes, offset: 0);
        return bytes;
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetFileSecurityW(
        string path,
        uint parts,
        [Out] byte[] descriptor,
        int bytes,
        out int needed
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetFileSecurityW(string path, uint parts, [In] byte[] descriptor);
}
