using System.Runtime.InteropServices;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// Gives access to the Unicode tables of macOS. Keel ships none of its own, and without them
/// <see cref="string.Normalize()"/> changes nothing.
/// </summary>
internal static partial class CoreFoundation
{
    private const string Library = "/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation";

    private const int kCFAllocatorDefault = 0;
    private const int kCFCompareCaseInsensitive = 1;
    private const int kCFStringNormalizationFormD = 0;
    private const int kCFStringNormalizationFormC = 2;

    /// <summary>
    /// Normalises text, so that strings that differ only in letter case or in how accents are composed become equal.
    /// </summary>
    public static string Fold(string text)
    {
        const int Unlimited = 0;
        const int CanonicalLocale = 0;
        var cfString = CFStringCreateMutable(kCFAllocatorDefault, maxLength: Unlimited);
        CFStringAppendCharacters(cfString, text, text.Length);
        CFStringNormalize(cfString, kCFStringNormalizationFormD);
        CFStringFold(cfString, kCFCompareCaseInsensitive, CanonicalLocale);
        CFStringNormalize(cfString, kCFStringNormalizationFormC);

        var folded = new char[CFStringGetLength(cfString)];
        CFStringGetCharacters(cfString, new CFRange(Start: 0, folded.Length), folded);
        CFRelease(cfString);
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
