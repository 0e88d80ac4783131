namespace Keel.Platform.Walking;

/// <summary>Expands alternatives: <c>*.{ts,tsx}</c> is <c>*.ts</c> and <c>*.tsx</c>.</summary>
public static class Braces
{
    public const int MaxPatterns = 1000;

    /// <summary>At most the first <see cref="MaxPatterns"/> expansions.</summary>
    public static List<string> Expand(string pattern)
    {
        List<string> done = [];
        var pending = new Stack<string>([pattern]);
        while (done.Count < MaxPatterns && pending.TryPop(out var next))
        {
            if (FindGroup(next) is not { } marks)
            {
                done.Add(next);
                continue;
            }

            for (var i = marks.Count - 1; i > 0; i--)
            {
                pending.Push($"{next[..marks[0]]}{next[(marks[i - 1] + 1)..marks[i]]}{next[(marks[^1] + 1)..]}");
            }
        }

        return done;
    }

    /// <summary>The positions of an innermost group's opening brace, commas and closing brace.</summary>
    private static List<int>? FindGroup(string pattern)
    {
        var open = new Stack<List<int>>();
        for (var i = 0; i < pattern.Length; i++)
        {
            switch (pattern[i])
            {
                case '\\':
                    i++;
                    break;
                case '{':
                    open.Push([i]);
                    break;
                case ',' when open.TryPeek(out var marks):
                    marks.Add(i);
                    break;
                case '}' when open.TryPop(out var marks) && marks.Count > 1:
                    return [.. marks, i];
            }
        }

        return null;
    }
}
