using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Builds the regular expressions that rule files and model files contain.</summary>
internal static class RuleRegex
{
    /// <summary>
    /// The time limit for one match. It is far longer than a normal expression needs, and stops runaway backtracking.
    /// </summary>
    public static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(2);

    /// <param name="origin">Where the expression was written, for the error if it is not valid.</param>
    public static Regex Compile(string pattern, Origin origin)
    {
        try
        {
            return new Regex(pattern, RegexOptions.ExplicitCapture, MatchTimeout);
        }
        catch (ArgumentException error)
        {
            throw origin.Error($"this is not a valid regular expression. {error.Message}");
        }
    }

    /// <summary>
    /// Compiles an expression on first use. It must be known to be valid, because it is built in or has been checked.
    /// </summary>
    public static Lazy<Regex> CompileWhenNeeded(string pattern) => new(() => Compile(pattern, origin: default));

    /// <summary>
    /// Compiles, on first use, an expression that is part of a code pattern or a setting path. Unnamed groups capture,
    /// so backreferences such as <c>\1</c> work. If the expression is not valid, reading the lazy value throws an
    /// <see cref="ArgumentException"/>.
    /// </summary>
    public static Lazy<Regex> CompileEmbedded(string pattern) =>
        new(() => new Regex(pattern, RegexOptions.None, MatchTimeout));

    /// <summary>
    /// Forces an expression from <see cref="CompileEmbedded"/> to compile, so that a mistake in it is reported now.
    /// </summary>
    /// <exception cref="ArgumentException">The expression is not valid.</exception>
    public static void CheckEmbedded(Lazy<Regex>? regex) => regex?.Value.IsMatch("");
}
