using Keel.Audit.Dependencies.Versions;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads the modules that a <c>go.mod</c> requires, with its replacements applied.</summary>
internal sealed class GoModule
{
    /// <summary>Before this version of Go, only <c>go.sum</c> names the indirect dependencies.</summary>
    private const string FirstVersionListingAll = "1.17";

    private static readonly string[] Directives =
    [
        "module",
        "go",
        "toolchain",
        "godebug",
        "require",
        "replace",
        "exclude",
        "retract",
        "tool",
        "ignore",
    ];

    private readonly List<Package> _required = [];
    private readonly List<Replacement> _replacements = [];
    private bool _listsOnlyDirect;

    public static IEnumerable<Package> Read(Lockfile file)
    {
        var module = new GoModule();
        module.ReadDirectives(file);
        if (module._listsOnlyDirect && file.OpenRelative("go.sum") is { } sums)
        {
            module.AddIndirect(sums);
        }

        return module._required.Select(module.ApplyReplacement);
    }

    private void ReadDirectives(Lockfile file)
    {
        // Inside a block such as "require ( ... )", each line is read as if it began with the block's directive.
        var blockDirective = "";
        foreach (var (text, number) in file.Lines)
        {
            var code = text.Split("//")[0].Replace("(", " (");
            var words = $"{blockDirective} {code}".Split([' ', '\t', '"'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
            {
                continue;
            }

            if (!Directives.Contains(words[0]))
            {
                var origin = new Origin(file.Path, number);
                throw origin.Error("this is not a directive of go.mod. Run go mod tidy to check the file.");
            }

            if (words is [var directive, "("])
            {
                blockDirective = directive;
            }
            else if (words[^1] == ")")
            {
                blockDirective = "";
            }

            ReadDirective(words[0], words[1..], number);
        }
    }

    private void ReadDirective(string directive, string[] arguments, int line)
    {
        switch (directive)
        {
            case "require" when arguments is [var name, var version]:
                _required.Add(new Package(Ecosystem.Go, name, version, line));
                break;
            case "go" when arguments is [var goVersion]:
                _listsOnlyDirect = SemanticVersions.Compare(goVersion, FirstVersionListingAll) < 0;
                break;
            case "replace":
                var arrow = Array.IndexOf(arguments, "=>");
                if (arrow > 0)
                {
                    _replacements.Add(new Replacement(arguments[..arrow], arguments[(arrow + 1)..], line));
                }

                break;
        }
    }

    private void AddIndirect(Lockfile sums)
    {
        var directNames = _required.Select(package => package.Name).ToHashSet();
        foreach (var (text, number) in sums.Lines)
        {
            if (text.Split(' ') is not [var name, var version, _])
            {
                continue;
            }

            // An entry that ends in /go.mod is the checksum of a module's go.mod only, and does not mean that its code
            // is used.
            if (!version.EndsWith("/go.mod") && !directNames.Contains(name))
            {
                _required.Add(new Package(Ecosystem.Go, name, version, number) { Path = sums.Path });
            }
        }
    }

    /// <summary>
    /// Applies the <c>replace</c> directive that matches a package. A directive for the exact version wins over one for
    /// all versions. Among equally specific directives, the last one wins.
    /// </summary>
    private Package ApplyReplacement(Package package)
    {
        var applicable = _replacements.Where(replacement => replacement.AppliesTo(package));
        var chosen = applicable.OrderBy(replacement => replacement.From.Length).LastOrDefault();
        return chosen?.To switch
        {
            [var name, var version] => new Package(Ecosystem.Go, name, version, chosen.Line),
            [var folder] => new Package(Ecosystem.Go, folder, Version: "", chosen.Line) { IsLocal = true },
            _ => package,
        };
    }

    /// <summary>A <c>replace</c> directive.</summary>
    /// <param name="From">A module, and perhaps its version.</param>
    /// <param name="To">A module and its version, or a folder.</param>
    private sealed record Replacement(string[] From, string[] To, int Line)
    {
        public bool AppliesTo(Package package) =>
            From[0] == package.Name && From.Skip(1).All(version => version == package.Version);
    }
}
