using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>Builds the regular expressions that rule files and model files contain.</summary>
internal static class Expressions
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
}
