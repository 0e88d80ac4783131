using System.CommandLine;
using Keel.Platform;

namespace Keel.Cli.Options;

/// <summary>
/// Reads flags that take a whole number of at least 1. They are declared as text and converted here, because the
/// parser's own message for a wrong number names a .NET type.
/// </summary>
internal static class CountOptions
{
    /// <returns>The number, or null if the flag was not given.</returns>
    public static int? GetCount(this ParseResult parsed, Option<string> option)
    {
        var text = parsed.GetValue(option);
        if (text is null)
        {
            return null;
        }

        if (!int.TryParse(text, out var count) || count < 1)
        {
            throw new UsageException($"{option.Name} takes a whole number of at least 1, not '{text}'.");
        }

        return count;
    }
}
