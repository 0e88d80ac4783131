using System.CommandLine;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Auditing;

/// <summary>The flags for the baseline, the report and the severity that fails the command.</summary>
/// <param name="isGate">Whether the command is <c>audit-ci</c>, which has different defaults.</param>
internal sealed class ReportOptions(bool isGate)
{
    private const string DefaultGateReport = "keel.sarif";

    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = $"Default: by the ending of --out, or {(isGate ? "sarif" : "text")}.",
    }.AcceptOnlyFromAmong("text", "markdown", "json", "sarif", "html");

    private readonly Option<bool> _json = CommonOptions.Switch("--json", "The same as --format json.");
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = $"Write the report here. Default: {(isGate ? DefaultGateReport : "stdout")}.",
        HelpName = "FILE",
    };
    private readonly Option<string> _failOn = new Option<string>("--fail-on")
    {
        Description = $"Exit with 1 for a finding of this severity or above. Default: {DefaultFailOn(isGate)}.",
    }.AcceptOnlyFromAmong("critical", "high", "medium", "low", "none");

    private readonly Option<string> _baseline = new("--baseline")
    {
        Description = $"Accept the findings in this file, or with 'none' in no file. Default: {Baseline.DefaultPath}.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _writeBaseline = CommonOptions.Switch(
        "--write-baseline",
        "Accept all present findings, by writing the baseline."
    );

    public IEnumerable<Option> All => [_format, _json, _out, _failOn, _baseline, _writeBaseline];

    /// <summary>
    /// Gives the file to write, or null for stdout. It is checked first, so that a long scan is not wasted on a name
    /// that cannot be written.
    /// </summary>
    public static string? Destination(string? given)
    {
        if (given is null or "-" or "/dev/stdout")
        {
            return null;
        }

        var path = Resolve(given);
        if (FileStatus.Of(path).Kind is not (FileKind.Missing or FileKind.Regular))
        {
            throw new UsageException(
                $"--out {given} is not a regular file. Name a file, or leave --out off to use stdout."
            );
        }

        return path;
    }

    /// <summary>Checks the flags, and reads the baseline.</summary>
    public ReportDelivery Read(ParseResult parsed, Configuration configuration, string target, bool isShard)
    {
        var format = ReadFormat(parsed, isShard);
        var writesBaseline = parsed.GetValue(_writeBaseline);
        if (isShard && (format != "json" || writesBaseline))
        {
            throw new UsageException(
                "A shard writes JSON only. Give other formats and --write-baseline to 'keel audit merge'."
            );
        }

        var baselineFile = ReadBaselineFile(parsed, target, writesBaseline);
        var reportName = parsed.GetValue(_out);
        if (reportName is null && isGate && format == "sarif")
        {
            reportName = DefaultGateReport;
            RefuseLink(reportName, "--out");
        }

        var reportFile = Destination(reportName);
        return new ReportDelivery(configuration, format, reportName, reportFile, baselineFile, writesBaseline, isGate)
        {
            Accepted = writesBaseline ? [] : Baseline.ReadIfPresent(baselineFile),
            FailOn = ReadFailOn(parsed),
        };
    }

    private static string Resolve(string path) => ResolvedPath.From(path, Environment.CurrentDirectory).Real;

    /// <summary>
    /// Throws if the file or its folder is a symbolic link. A hostile repository could put a link at a default output
    /// path, so that Keel overwrites some other file.
    /// </summary>
    private static void RefuseLink(string path, string flag)
    {
        var folder = Path.GetDirectoryName(path);
        var isInLinkedFolder = !string.IsNullOrEmpty(folder) && FolderTree.IsLink(folder);
        if (isInLinkedFolder || FolderTree.IsLink(path))
        {
            throw new UsageException(
                $"{path} leads through a symbolic link, so it is not written. "
                    + $"Remove the link, or name the file with {flag}."
            );
        }
    }

    private string ReadFormat(ParseResult parsed, bool isShard)
    {
        var named = parsed.GetValue(_format);
        if (!parsed.GetValue(_json))
        {
            return named ?? DefaultFormat(parsed.GetValue(_out), isShard);
        }

        if (named is not (null or "json"))
        {
            throw new UsageException($"--json and --format {named} contradict each other. Pass only one of them.");
        }

        return "json";
    }

    private string DefaultFormat(string? reportName, bool isShard) =>
        Path.GetExtension(reportName) switch
        {
            ".md" => "markdown",
            ".json" => "json",
            ".sarif" => "sarif",
            ".html" => "html",
            _ when isShard => "json",
            _ when isGate => "sarif",
            _ => "text",
        };

    /// <summary>
    /// The path of the baseline file, or null for <c>--baseline none</c>. The default file need not exist.
    /// </summary>
    private string? ReadBaselineFile(ParseResult parsed, string target, bool writesBaseline)
    {
        var named = parsed.GetValue(_baseline);
        if (named == "none")
        {
            if (writesBaseline)
            {
                throw new UsageException("--write-baseline needs a file. Leave out --baseline none.");
            }

            return null;
        }

        var name = named ?? Baseline.DefaultPathFor(target);
        var path = Resolve(name);
        if (named is null && writesBaseline)
        {
            RefuseLink(name, "--baseline");
        }

        if (named is not null && !writesBaseline && !File.Exists(path))
        {
            throw new UsageException($"The baseline {named} does not exist. Write it with --write-baseline.");
        }

        return path;
    }

    /// <summary>The lowest severity that fails the command, or null for <c>--fail-on none</c>.</summary>
    private Severity? ReadFailOn(ParseResult parsed)
    {
        var name = parsed.GetValue(_failOn) ?? DefaultFailOn(isGate);
        return Enum.TryParse<Severity>(name, ignoreCase: true, out var severity) ? severity : null;
    }

    private static string DefaultFailOn(bool isGate) => isGate ? "high" : "none";
}
