using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.UnitTests.Platform;

/// <summary>Compares ignore files, links and braces with what git, the kernel and bash make of them.</summary>
public sealed class WalkingTests
{
    [Fact]
    public void The_walker_ignores_what_git_ignores()
    {
        using var scratch = new Scratch();
        scratch.Shell("git init -q");
        scratch.Shell("mkdir -p {a,b}/{a,ab}");
        scratch.Shell("touch {.,a,b,a/a,a/ab,b/a,b/ab}/{c,ba,c.x,'c d'}");
        var lines = IgnoreLines();

        Property.ForAll(Gen.Select(lines.Array[1, 4], lines.Array[0, 2]), AssertSameFilesAsGit, cases: 300);

        void AssertSameFilesAsGit((string[] TopLines, string[] NestedLines) sample)
        {
            scratch.Write(".gitignore", string.Join('\n', sample.TopLines));
            scratch.Write("a/.gitignore", string.Join('\n', sample.NestedLines));
            var walker = new FileWalker(userIgnoreFile: null);

            var entries = walker.Walk(scratch.Project, prune: _ => false, CancellationToken.None);

            var files = entries.Where(entry => entry.Kind == EntryKind.File);
            var listing = string.Concat(files.Select(file => $"{Paths.Below(scratch.Project, file.Path)}\n"));
            Assert.Equal(scratch.Shell("git ls-files -o --exclude-standard"), listing);
        }
    }

    [Fact]
    public void Paths_resolve_as_the_kernel_resolves_them()
    {
        using var scratch = new Scratch();
        scratch.Shell("mkdir -p a/b");
        scratch.Link("deep", target: "a/b");
        scratch.Link("a/b/back", target: "../../deep");
        scratch.Link("absolute", target: scratch.PathOf("a"));
        scratch.Link("dangling", target: "none");
        var name = Property.Pick("a", "b", "deep", "back", "absolute", "dangling", "..", ".", "new");
        var paths = name.Array[1, 5].Select(names => string.Join('/', names));

        Property.ForAll(paths, AssertSameAsRealpath, cases: 200);

        void AssertSameAsRealpath(string path)
        {
            var expected = scratch.Shell($"realpath -m {path}").TrimEnd();
            Assert.Equal(expected, ResolvedPath.From(path, scratch.Project).Real);
        }
    }

    [Fact]
    public void Braces_expand_as_in_bash()
    {
        using var scratch = new Scratch();
        var patterns = Property.TextOf(most: 4, "a", "{b,c}", "{d,{e,f}g}", "{h}", "{,i}");

        Property.ForAll(patterns, AssertSameAsBash, cases: 100);

        void AssertSameAsBash(string pattern)
        {
            // The underscore keeps an expansion from being empty, which bash would drop.
            var expected = scratch.Shell($"echo _{pattern}").TrimEnd().Split(' ');
            Assert.Equal(expected.ToHashSet(), Braces.Expand($"_{pattern}").ToHashSet());
        }
    }

    [Fact]
    public void No_pattern_makes_matching_fail()
    {
        var patterns = Property.TextOf(most: 8, "[", "]", "!", "-", "\\", "*", "/", ":", "a");
        var paths = Property.TextOf(most: 5, "a", "/", "[", "\\");

        Property.ForAll(Gen.Select(patterns, paths), AssertDoesNotThrow, cases: 5000);

        static void AssertDoesNotThrow((string Pattern, string Path) sample)
        {
            var (pattern, path) = sample;
            var error = Record.Exception(() => IgnorePattern.Parse(pattern)?.Covers(path, isFolder: false));
            Assert.Null(error);
        }
    }

    private static Gen<string> IgnoreLines()
    {
        var prefixes = Property.Pick("", "", "!", "/", "!/", "#");
        var segments = Property.Pick(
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
        var suffixes = Property.Pick("", "", "/");
        return Gen.Select(prefixes, segments.Array[1, 3], suffixes, (prefix, names, suffix) =>
            prefix + string.Join('/', names) + suffix
        );
    }
}
