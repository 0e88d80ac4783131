using System.Text.RegularExpressions;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Recognises the functions that give the next piece of a stream, such as <c>readLine</c> and <c>nextToken</c>. Two
/// calls of such a function give different input, so a check on one result must not cover the other.
/// </summary>
internal static partial class StreamReaders
{
    /// <param name="functionName">It may have its owner in front, as in <c>Scanner.next</c>.</param>
    public static bool Includes(string functionName) => ReaderName().IsMatch(functionName);

    [GeneratedRegex(
        @"(?:^|\.)(?:next\w*|read_?(?:line|string|utf)\w*|f?gets|recv|pop|shift|poll)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ReaderName();
}
