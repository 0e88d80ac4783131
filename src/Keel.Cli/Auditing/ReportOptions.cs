using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Auditing;

/// <summary>The flags for the baseline, the report and the gate.</summary>
/// <param name="isGate">For <c>audit-ci</c>, which has other defaults.</param>
internal sealed class ReportOptions(bool isGate)
{
    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = $"Default: by the ending of --out, or {(isGate ? "sarif" : "text")}.",
    }.AcceptOnlyFromAmong("text", "markdown", "json", "sarif", "html");

    private readonly Option<bool> _json = Switch.Of("--json", "The same as --format json.");
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = $"Write the report here. Default: {(isGate ? "keel.sarif" : "stdout")}.",
        HelpName = "FILE",
    };
    private readonly Option<string> _failOn = new Option<string>("--fail-on")
    {
        Description = $"Exit with 1 for a finding of this severity or above. Default: {(isGate ? "high" : "none")}.",
    }.AcceptOnlyFromAmong("critical", "high", "medium", "low", "none");

    private readonly Option<string> _baseline = new("--baseline")
    {
        Description = $"Accept the findings in this file, or with 'none' in no file. Default: {Baseline.DefaultPath}.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _writeBaseline = Switch.Of(
        "--write-baseline",
        "Accept all present findings, by writing the baseline."
    );

    public IEnumerable<Option> All => [_format, _json, _out, _failOn, _baseline, _writeBaseline];

    /// <summary>A file to write, or null for stdout. It is checked first, so that a long scan is not wasted on a name that cannot be written.</summary>
    public static string? Destination(string? given) =>
        given is null or "-" or "/dev/stdout" ? null
        : ResolvedPath.From(given, Environment.CurrentDirectory).Real is var path
        && FileStatus.Of(path).Kind is FileKind.Missing or FileKind.Regular
            ? path
        : throw new UsageException(
            $"--out {given} is not a regular file. Name a file, or leave --out off to use stdout."
        );

    public Delivery Read(ParseResult parsed, Configuration configuration, string target, bool isShard)
    {
        var format = (parsed.GetValue(_format), parsed.GetValue(_json)) switch
        {
            (null or "json", true) => "json",
            (var other, true) => throw new UsageException(
                $"--json and --format {other} contradict each other. Pass only one of them."
            ),
            ({ } named, _) => named,
            _ => Path.GetExtension(parsed.GetValue(_out)) switch
            {
                ".md" => "markdown",
                ".json" => "json",
                ".sarif" => "sarif",
                ".html" => "html",
                _ => isShard ? "json"
                : isGate ? "sarif"
                : "text",
            },
        };
        var (given, writes, chosen) = (
            parsed.GetValue(_out) ?? (isGate && format == "sarif" ? "keel.sarif" : null),
            parsed.GetValue(_writeBaseline),
            parsed.GetValue(_baseline)
        );
        var baseline =
            chosen == "none"
                ? null
                : ResolvedPath.From(chosen ?? Baseline.NameFor(target), Environment.CurrentDirectory).Real;
        _ =
            isShard && (format != "json" || writes)
                ? throw new UsageException(
                    "A shard writes JSON only. Give other formats and --write-baseline to 'keel audit merge'."
                )
            : writes && baseline is null
                ? throw new UsageException("--write-baseline needs a file. Leave out --baseline none.")
            : !writes && chosen is not (null or "none") && !File.Exists(baseline)
                ? throw new UsageException($"The baseline {chosen} does not exist. Write it with --write-baseline.")
            : 0;
        RefuseLink(writes && chosen is null ? Baseline.NameFor(target) : null, "--baseline");
        RefuseLink(parsed.GetValue(_out) is null ? given : null, "--out");
        return new Delivery(configuration, format, given, Destination(given), baseline, writes, isGate)
        {
            Accepted = writes ? [] : Baseline.ReadIfPresent(baseline),
            FailOn = Enum.TryParse<Severity>(
                parsed.GetValue(_failOn) ?? (isGate ? "high" : "none"),
                ignoreCase: true,
                out var level
            )
                ? level
                : null,
        };
    }

    /// <summary>The scanned code may have put a link under a default name, to have some other file overwritten.</summary>
    private static void RefuseLink(string? path, string flag) =>
        _ =
            path is not null
            && (
                FolderTree.IsLink(path)
                || (Path.GetDirectoryName(path) is { Length: > 0 } folder && FolderTree.IsLink(folder))
            )
                ? throw new UsageException(
                    $"{path} leads through a symbolic link, so it is not written. Remove the link, or name the file with {flag}."
                )
                : 0;
}
