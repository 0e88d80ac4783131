using System.Text;
using System.Text.RegularExpressions;
using Keel.Tools.Searching;
using static Keel.UnitTests.Property;

namespace Keel.UnitTests.Tools;

public sealed class RequiredTextTests
{
    [Fact]
    public void No_text_that_an_expression_matches_lacks_what_it_is_said_to_require()
    {
        string[] literals = ["ab", "ab", "bk", "c", "A", " ", "é"];
        string[] groups = ["|", "(", ")", "(?:", "(?i)", "(?-i)", "(?x)", "(?!", "(?#"];
        string[] quantifiers = ["*", "+", "?", "{0,2}", "{2}", "{"];
        string[] classes = ["[ab]", "[]a]", "[^", "]", "[a-c-[b]]", ".", "^"];
        string[] escapes = ["\\", "\\.", "\\w", "\\b", "\\x61", "\\1", "\\p{L}"];
        var patterns = TextOf(7, [.. literals, .. groups, .. quantifiers, .. classes, .. escapes]);
        var subjects = TextOf(6, "a", "b", "ab", "AB", "c", "k", "\u212A", ".", " ", "]", "{", "é", "É").Array[20];

        ForAll(Gen.Select(patterns, subjects, Gen.Bool), CheckSearch, cases: 30_000);
    }

    [Fact]
    public void Each_alternative_requires_its_longest_literal_outside_groups()
    {
        var required = RequiredText.For(new Regex(@"foo\w+bars?|x(y)z1"))!;

        Assert.Equal(2, required.IndexIn("a foo"));
        Assert.Equal(2, required.IndexIn("xyz1"));
        Assert.Equal(-1, required.IndexIn("bars xy"));
    }

    private static void CheckSearch((string Pattern, string[] Subjects, bool IgnoresCase) search)
    {
        var regex = TryCompile(search.Pattern, search.IgnoresCase);
        if (regex is null || RequiredText.For(regex) is not { } required)
        {
            return;
        }

        foreach (var text in search.Subjects.Where(subject => regex.IsMatch(subject)))
        {
            Assert.True(required.IndexIn(text) >= 0, text);
            Assert.False(required.IsAbsentFrom(Encoding.UTF8.GetBytes(text)), text);
            Assert.False(required.IsAbsentFrom(Encoding.Unicode.GetBytes(text)), text);
        }
    }

    private static Regex? TryCompile(string pattern, bool ignoresCase)
    {
        try
        {
            return new Regex(pattern, ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
