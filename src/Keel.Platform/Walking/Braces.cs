namespace Keel.Platform.Walking;

/// <summary>Expands the alternatives in a pattern: <c>*.{ts,tsx}</c> gives <c>*.ts</c> and <c>*.tsx</c>.</summary>
public static class Braces
{
    /// <summary>
    /// The limit on expansions. Each brace group multiplies the number of patterns, so a short text could stand for
    /// millions.
    /// </summary>
    public const int MaxPatterns = 1000;

    /// <summary>The first <see cref="MaxPatterns"/> expansions. Braces without a comma are plain text.</summary>
    public static List<string> Expand(string pattern)
    {
        List<string> expanded = [];
        var pending = new Stack<string>([pattern]);
        while (expanded.Count < MaxPatterns && pending.TryPop(out var next))
        {
            if (FindInnermostGroup(next) is not { } delimiters)
            {
                expanded.Add(next);
                continue;
            }

            var prefix = next[..delimiters[0]];
            var suffix = next[(delimiters[^1] + 1)..];

            // The last alternative is pushed first, so that they are popped in the order in which they were written.
            for (var i = delimiters.Count - 1; i > 0; i--)
            {
                var start = delimiters[i - 1] + 1;
                var alternative = next[start..delimiters[i]];
                pending.Push(prefix + alternative + suffix);
            }
        }

        return expanded;
    }

    /// <summary>
    /// The positions of a group's opening brace, commas and closing brace, or null if there is no group.
    /// </summary>
    private static List<int>? FindInnermostGroup(string pattern)
    {
        var openGroups = new Stack<List<int>>();
        for (var i = 0; i < pattern.Length; i++)
        {
            switch (pattern[i])
            {
                case '\\':
                    // The escaped character is plain text.
                    i++;
                    break;
                case '{':
                    openGroups.Push([i]);
                    break;
                case ',' when openGroups.Count > 0:
                    openGroups.Peek().Add(i);
                    break;
                case '}' when openGroups.Count > 0:
                    var delimiters = openGroups.Pop();
                    var hasComma = delimiters.Count > 1;
                    if (hasComma)
                    {
                        return [.. delimiters, i];
                    }

                    break;
            }
        }

        return null;
    }
}
