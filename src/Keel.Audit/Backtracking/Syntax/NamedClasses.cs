using System.Collections.Concurrent;
using System.Globalization;

namespace Keel.Audit.Backtracking.Syntax;

/// <summary>
/// The classes of characters that have names, such as <c>\w</c>, <c>[:alpha:]</c> and <c>\p{Lu}</c>. Unicode's
/// categories are known for the Basic Multilingual Plane, which has enough of each to build an attack from.
/// </summary>
internal static class NamedClasses
{
    public static readonly CharSet Digit = CharSet.Range('0', '9');
    public static readonly CharSet Letter = CharSet.FromRanges([('A', 'Z'), ('a', 'z')]);
    public static readonly CharSet HexDigit = CharSet.FromRanges([('0', '9'), ('A', 'F'), ('a', 'f')]);
    public static readonly CharSet Word = Letter.Union(Digit).Union(CharSet.Of('_'));
    public static readonly CharSet Space = CharSet.Of(" \t\n\v\f\r");
    public static readonly CharSet VerticalSpace = CharSet.Of("\n\v\f\r\u0085\u2028\u2029");

    public static readonly CharSet HorizontalSpace = CharSet
        .Of(" \t\u00A0\u1680\u202F\u205F\u3000")
        .Union(CharSet.Range(0x2000, 0x200A));

    public static readonly CharSet UnicodeSpace = HorizontalSpace.Union(VerticalSpace);

    /// <summary>The short name of each <see cref="UnicodeCategory"/>, in the order of that enum.</summary>
    private static readonly string[] CategoryNames =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private static readonly ConcurrentDictionary<string, CharSet> Categories = [];

    public static CharSet UnicodeDigit => Category("Nd");

    public static CharSet UnicodeWord => field ??= Category("L").Union(Category("N")).Union(Word);

    /// <summary>The class that <c>\p{name}</c> stands for. Null if the name is not known, as for a script.</summary>
    public static CharSet? FindProperty(string name)
    {
        var bare = name.StartsWith("Is", StringComparison.Ordinal) ? name[2..] : name;
        var isCategory =
            bare.Length is 1 or 2
            && Array.Exists(CategoryNames, category => category.StartsWith(bare, StringComparison.Ordinal));
        if (isCategory)
        {
            return Category(bare);
        }

        return bare.ToLowerInvariant() switch
        {
            "any" => CharSet.All,
            "letter" or "alphabetic" => Category("L"),
            "number" => Category("N"),
            "mark" => Category("M"),
            "punctuation" => Category("P"),
            "whitespace" or "white_space" or "javawhitespace" => UnicodeSpace,
            var other => FindPosixClass(other),
        };
    }

    /// <summary>The class that <c>[:name:]</c> stands for. Null if there is none.</summary>
    public static CharSet? FindPosixClass(string name) =>
        name switch
        {
            "alpha" => Letter,
            "digit" => Digit,
            "alnum" => Letter.Union(Digit),
            "upper" => CharSet.Range('A', 'Z'),
            "lower" => CharSet.Range('a', 'z'),
            "space" => Space,
            "blank" => CharSet.Of(" \t"),
            "punct" => CharSet.Range('!', '~').Except(Letter.Union(Digit)),
            "graph" => CharSet.Range('!', '~'),
            "print" => CharSet.Range(' ', '~'),
            "cntrl" => CharSet.FromRanges([(0, 0x1F), (0x7F, 0x7F)]),
            "xdigit" => HexDigit,
            "word" => Word,
            "ascii" => CharSet.Range(0, 0x7F),
            _ => null,
        };

    /// <param name="name">A category such as <c>Lu</c>, or a group of them such as <c>L</c>.</param>
    private static CharSet Category(string name) => Categories.GetOrAdd(name, CollectCategory);

    private static CharSet CollectCategory(string name)
    {
        var isWanted = Array.ConvertAll(CategoryNames, category => category.StartsWith(name, StringComparison.Ordinal));
        List<(int First, int Last)> ranges = [];
        for (var codePoint = 0; codePoint <= char.MaxValue; codePoint++)
        {
            if (!isWanted[(int)CharUnicodeInfo.GetUnicodeCategory(codePoint)])
            {
                continue;
            }

            if (ranges.Count > 0 && ranges[^1].Last == codePoint - 1)
            {
                ranges[^1] = (ranges[^1].First, codePoint);
            }
            else
            {
                ranges.Add((codePoint, codePoint));
            }
        }

        return CharSet.FromRanges(ranges);
    }
}
