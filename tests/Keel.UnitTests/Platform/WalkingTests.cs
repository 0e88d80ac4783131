using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.UnitTests.Platform;

public sealed class WalkingTests
{
    [Fact]
    public void The_walker_ignores_what_git_ignores()
    {
        using var scratch = new Scratch();
        scratch.Shell("git init -q; mkdir -p {a,b}/{a,ab}; touch {.,a,b,a/a,a/ab,b/a,b/ab}/{c,ba,c.x,'c d'}");
        var segment = Property.Pick(
            "a",
            "b",
            "c",
            "*",
            "**",
            "?",
            "a*",
            "*a",
            "[a-b]",
            "[!a]",
            "*.x",
            "c\\ d",
            "[[:alpha:]]b",
            "c "
        );
        var line = Gen.Select(
            Property.Pick("", "", "!", "/", "!/", "#"),
            segment.Array[1, 3],
            Property.Pick("", "", "/"),
            (start, names, end) => start + string.Join('/', names) + end
        );
        Property.ForAll(
            Gen.Select(line.Array[1, 4], line.Array[0, 2]),
            files =>
            {
                scratch.Write(".gitignore", string.Join('\n', files.Item1));
                scratch.Write("a/.gitignore", string.Join('\n', files.Item2));

                var walked = new FileWalker(null)
                    .Walk(scratch.Project, _ => false, default)
                    .Where(entry => entry.Kind == EntryKind.File);

                Assert.Equal(
                    scratch.Shell("git ls-files -o --exclude-standard"),
                    string.Concat(walked.Select(entry => $"{Paths.Below(scratch.Project, entry.Path)}\n"))
                );
            },
            cases: 300
        );
    }

    [Fact]
    public void Paths_resolve_as_the_kernel_resolves_them()
    {
        using var scratch = new Scratch();
        scratch.Shell(
            "mkdir -p a/b; ln -s a/b deep; ln -s ../../deep a/b/back; ln -s \"$PWD/a\" absolute; ln -s none dangling"
        );
        var name = Property.Pick("a", "b", "deep", "back", "absolute", "dangling", "..", ".", "new");
        Property.ForAll(
            name.Array[1, 5].Select(names => string.Join('/', names)),
            path =>
                Assert.Equal(
                    scratch.Shell($"realpath -m {path}").TrimEnd(),
                    ResolvedPath.From(path, scratch.Project).Real
                ),
            cases: 200
        );
    }

    [Fact]
    public void Braces_expand_as_in_bash()
    {
        using var scratch = new Scratch();
        Property.ForAll(
            Property.TextOf(4, "a", "{b,c}", "{d,{e,f}g}", "{h}", "{,i}"),
            pattern =>
                Assert.Equal(
                    scratch.Shell($"echo _{pattern}").TrimEnd().Split(' ').ToHashSet(),
                    Braces.Expand($"_{pattern}").ToHashSet()
                ),
            cases: 100
        );
    }

    [Fact]
    public void No_pattern_makes_matching_fail() =>
        Property.ForAll(
            Gen.Select(
                Property.TextOf(8, "[", "]", "!", "-", "\\", "*", "/", ":", "a"),
                Property.TextOf(5, "a", "/", "[", "\\")
            ),
            item =>
                Assert.Null(
                    Record.Exception(() => IgnorePattern.Parse(item.Item1)?.Covers(item.Item2, isFolder: false))
                ),
            cases: 5000
        );
}
