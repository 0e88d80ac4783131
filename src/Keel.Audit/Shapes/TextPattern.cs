using System.Text.RegularExpressions;

namespace Keel.Audit.Shapes;

internal sealed class TextPattern(Regex regex)
{
    public static TextPattern? TryCreate(string source, string flags)
    {
        try
        {
            var options = flags.Contains('i') ? RegexOptions.IgnoreCase : RegexOptions.None;
            return new TextPattern(new Regex(source, options, TimeSpan.FromSeconds(2)));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public bool? Matches(string text) => regex.IsMatch(text);
}
