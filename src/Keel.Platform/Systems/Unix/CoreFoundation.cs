using System.Runtime.InteropServices;

namespace Keel.Platform.Systems.Unix;

/// <summary>The Unicode tables of macOS. Keel ships none, and without them <see cref="string.Normalize()"/> changes nothing.</summary>
internal static partial class CoreFoundation
{
    private const string Library = "/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation";
    private const int CaseInsensitive = 1,
        FormD = 0,
        FormC = 2;

    /// <summary>One spelling for all that differ only in letter case or in how accents are composed.</summary>
    public static string Fold(string text)
    {
        var own = CFStringCreateMutable(0, 0);
        CFStringAppendCharacters(own, text, text.Length);
        CFStringNormalize(own, FormD);
        CFStringFold(own, CaseInsensitive, 0);
        CFStringNormalize(own, FormC);
        var folded = new char[CFStringGetLength(own)];
        CFStringGetCharacters(own, new CFRange(0, folded.Length), folded);
        CFRelease(own);
        return new string(folded);
    }

    private readonly record struct CFRange(nint Start, nint Length);

    [LibraryImport(Library)]
    private static partial nint CFStringCreateMutable(nint allocator, nint maxLength);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    private static partial void CFStringAppendCharacters(nint text, string more, nint length);

    [LibraryImport(Library)]
    private static partial void CFStringNormalize(nint text, nint form);

    [LibraryImport(Library)]
    private static partial void CFStringFold(nint text, nuint flags, nint locale);

    [LibraryImport(Library)]
    private static partial nint CFStringGetLength(nint text);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    private static partial void CFStringGetCharacters(nint text, CFRange range, [Out] char[] buffer);

    [LibraryImport(Library)]
    private static partial void CFRelease(nint value);
}
