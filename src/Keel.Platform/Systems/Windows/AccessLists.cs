using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace Keel.Platform.Systems.Windows;

/// <summary>Who may use a file, as security descriptors in their binary form.</summary>
[SupportedOSPlatform("windows")]
internal static partial class AccessLists
{
    private const string Library = "advapi32.dll";
    private const uint OWNER_SECURITY_INFORMATION = 1,
        DACL_SECURITY_INFORMATION = 4,
        PROTECTED_DACL_SECURITY_INFORMATION = 0x80000000;

    // The most that a list and two owners can take.
    private const int MaxBytes = 66 * Files.ByteSize.KiB;

    public static byte[] PrivateFile => field ??= OwnerOnly("");

    /// <summary>What is made in the folder inherits this.</summary>
    public static byte[] PrivateFolder => field ??= OwnerOnly("OICI");

    private static SecurityIdentifier User
    {
        get
        {
            using var identity = WindowsIdentity.GetCurrent();
            return identity.User!;
        }
    }

    /// <summary>Null if it cannot be read.</summary>
    public static byte[]? Of(string path)
    {
        var descriptor = new byte[MaxBytes];
        return
            GetFileSecurityW(
                Kernel32.Long(path),
                OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION,
                descriptor,
                descriptor.Length,
                out _
            ) != 0
            ? descriptor
            : null;
    }

    /// <summary>As with <c>chmod</c>, a file system that keeps no rights is left as it is.</summary>
    public static void Restrict(string file) =>
        _ = SetFileSecurityW(
            Kernel32.Long(file),
            DACL_SECURITY_INFORMATION | PROTECTED_DACL_SECURITY_INFORMATION,
            PrivateFile
        );

    /// <summary>The system and its administrators can read anything, as root can, and do not count.</summary>
    public static bool AdmitsOthers(string file) =>
        Of(file) is { } descriptor
        && (
            new RawSecurityDescriptor(descriptor, 0).DiscretionaryAcl is not { } list
            || list.OfType<CommonAce>()
                .Any(entry =>
                    entry.AceQualifier == AceQualifier.AccessAllowed
                    && entry.SecurityIdentifier != User
                    && !entry.SecurityIdentifier.IsWellKnown(WellKnownSidType.LocalSystemSid)
                    && !entry.SecurityIdentifier.IsWellKnown(WellKnownSidType.BuiltinAdministratorsSid)
                )
        );

    private static byte[] OwnerOnly(string inheritance)
    {
        var descriptor = new RawSecurityDescriptor($"D:P(A;{inheritance};FA;;;{User.Value})");
        var bytes = new byte[descriptor.BinaryLength];
        descriptor.GetBinaryForm(bytes, 0);
        return bytes;
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int GetFileSecurityW(
        string path,
        uint parts,
        [Out] byte[] descriptor,
        int bytes,
        out int needed
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int SetFileSecurityW(string path, uint parts, [In] byte[] descriptor);
}
