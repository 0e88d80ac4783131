using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

internal static class Expressions
{
    public static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(2);

    /// <summary>Builds a regular expression from a rule file, with a deadline on each match.</summary>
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
