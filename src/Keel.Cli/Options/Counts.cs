using System.CommandLine;
using Keel.Platform;

namespace Keel.Cli.Options;

internal static class Counts
{
    /// <summary>The value of a flag that takes a whole number of at least 1. The parser's own message for a wrong one names a .NET type.</summary>
    public static int? Count(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, out var count) && count > 0 ? count
        : throw new UsageException($"{option.Name} takes a whole number of at least 1, not '{text}'.");
}
