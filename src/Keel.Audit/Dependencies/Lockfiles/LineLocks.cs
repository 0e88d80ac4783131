using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>The formats with one package on a line.</summary>
internal static partial class LineLocks
{
    /// <param name="seen">The files that have been read through <c>-r</c>.</param>
    public static IEnumerable<Package> Pip(Lockfile file, HashSet<string> seen)
    {
        var joined = "";
        foreach (var (text, number) in seen.Add(file.Path) ? file.Lines : [])
        {
            var line = joined + PipComment().Replace(text, "");
            joined = line.EndsWith('\\') ? $"{line[..^1]}\n" : "";
            var packages = joined is not ""
                ? []
                : PipLine().Match(line.Replace("\n", "")) switch
                {
                    { Groups: var groups } when groups["file"].Success => file.Beside(groups["file"].Value) is { } other
                        ? Pip(other, seen)
                        : [],
                    { Success: true, Groups: var groups } =>
                    [
                        new Package(
                            Ecosystem.PyPI,
                            groups["name"].Value,
                            groups["version"].Value,
                            number - line.Count('\n')
                        )
                        {
                            Path = file.Path,
                        },
                    ],
                    _ => [],
                };
            foreach (var package in packages)
            {
                yield return package;
            }
        }
    }

    public static IEnumerable<Package> Go(Lockfile file)
    {
        List<Package> required = [];
        List<(string[] From, string[] To, int Line)> replaced = [];
        var (block, isOld) = ("", false);
        foreach (var (text, number) in file.Lines)
        {
            string[] words =
            [
                .. $"{block} {text.Split("//")[0].Replace("(", " (")}".Split(
                    [' ', '\t', '"'],
                    StringSplitOptions.RemoveEmptyEntries
                ),
            ];
            block = words switch
            {
                [var directive, "("] => directive,
                [.., ")"] => "",
                _ => block,
            };
            switch (words)
            {
                case ["require", var name, var version]:
                    required.Add(new Package(Ecosystem.Go, name, version, number));
                    break;
                case ["go", var language]:
                    isOld = Versions.Semantic(language, "1.17") < 0;
                    break;
                case ["replace", .. var rest] when Array.IndexOf(rest, "=>") is > 0 and var arrow:
                    replaced.Add((rest[..arrow], rest[(arrow + 1)..], number));
                    break;
                case [
                    not (
                        "module"
                        or "go"
                        or "toolchain"
                        or "godebug"
                        or "require"
                        or "replace"
                        or "exclude"
                        or "retract"
                        or "tool"
                        or "ignore"
                    ),
                    ..,
                ]:
                    throw new Origin(file.Path, number).Error(
                        "this is not a directive of go.mod. Run go mod tidy to check the file."
                    );
            }
        }

        // Before Go 1.17, only go.sum names the indirect ones. It also keeps checksums of versions whose code is not used.
        var sums = isOld ? file.Beside("go.sum") : null;
        required.AddRange(
            (sums?.Lines ?? [])
                .Select(line =>
                    line.Text.Split(' ') is [var name, var version, _]
                    && !version.EndsWith("/go.mod")
                    && !required.Exists(direct => direct.Name == name)
                        ? new Package(Ecosystem.Go, name, version, line.Number) { Path = sums!.Path }
                        : null
                )
                .OfType<Package>()
                .ToList()
        );
        return required.Select(package =>
            replaced
                .Where(rule => rule.From[0] == package.Name && rule.From.Skip(1).All(package.Version.Equals))
                .OrderBy(rule => rule.From.Length)
                .LastOrDefault() switch
            {
                { To: [var name, var version], Line: var line } => new Package(Ecosystem.Go, name, version, line),
                { To: [var folder], Line: var line } => new Package(Ecosystem.Go, folder, "", line) { IsLocal = true },
                _ => package,
            }
        );
    }

    public static IEnumerable<Package> Gradle(Lockfile file) =>
        file
            .Lines.Select(line =>
                line.Text.Trim().Split('=')[0].Split(':') is [[not '#', ..] group, var name, var version]
                    ? new Package(Ecosystem.Maven, $"{group}:{name}", version, line.Number)
                    : null
            )
            .OfType<Package>();

    public static IEnumerable<Package> Bundler(Lockfile file)
    {
        var section = "";
        foreach (var (text, number) in file.Lines)
        {
            section = text is [not ' ', ..] ? text : section;
            if (section is "GEM" or "GIT" or "PATH" && Gem().Match(text) is { Success: true } gem)
            {
                yield return new Package(Ecosystem.RubyGems, gem.Groups[1].Value, gem.Groups[2].Value, number)
                {
                    IsLocal = section == "PATH",
                };
            }
        }
    }

    [GeneratedRegex(@"(?:^|\s)#.*")]
    private static partial Regex PipComment();

    [GeneratedRegex(
        @"^\s*(?:(?:-r|--requirement)[\s=]*(?<file>\S+)|(?<name>[A-Za-z0-9][\w.-]*)\s*(?:\[[^\]]*\])?\s*(?:\(?===?\s*(?<version>\w[\w.!+-]*)(?=[\s;,)]|$)|(?=[<>=!~;@(]|--|$)))"
    )]
    private static partial Regex PipLine();

    // What follows a hyphen is the platform.
    [GeneratedRegex(@"^ {4}(\S+) \(([^-)]+)")]
    private static partial Regex Gem();
}
