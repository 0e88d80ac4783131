using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Builds the regular expressions that rule files and model files contain.</summary>
internal static class RuleRegex
{
    /// <summary>Far longer than a sound expression needs. It stops one that backtracks without end.</summary>
    public static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(2);

    /// <param name="origin">Where the expression was written, for the error if it is not valid.</param>
    public static Regex Compile(string pattern, Origin origin)
    {
        try
        {
            return new Regex(pattern, RegexOptions.ExplicitCapture, MatchLimit);
        }
        catch (ArgumentException error)
        {
            throw origin.Error($"this is not a valid regular expression. {error.Message}");
        }
    }

    /// <summary>For an expression that is known to be valid, since it is built in or has been checked.</summary>
    public static Lazy<Regex> CompileWhenNeeded(string pattern) => new(() => Compile(pattern, origin: default));

    /// <summary>
    /// For an expression inside a code pattern or a setting path. Its groups are numbered, so it may refer back to
    /// them. If it is not valid, asking for its value throws an <see cref="ArgumentException"/>.
    /// </summary>
    public static Lazy<Regex> CompileEmbedded(string pattern) =>
        new(() => new Regex(pattern, RegexOptions.None, MatchLimit));

    /// <summary>
    /// Tries what <see cref="CompileEmbedded"/> returned on an empty text, so that a mistake in it shows now.
    /// </summary>
    /// <exception cref="ArgumentException">The expression is not valid.</exception>
    public static void CheckEmbedded(Lazy<Regex>? regex) => regex?.Value.IsMatch("");
}
