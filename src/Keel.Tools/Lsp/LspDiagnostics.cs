using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Tools.Lsp;

/// <summary>
/// Classifies and formats a language server's diagnostics. A diagnostic without a severity counts as an error.
/// </summary>
internal static class LspDiagnostics
{
    // The protocol's severity codes. The higher codes are for information and hints.
    private const int Error = 1;
    private const int Warning = 2;

    private const int MaxListed = 20;
    private const int MaxMessageLength = 400;

    public static bool IsError(JsonElement diagnostic) => diagnostic.Number("severity") is null or Error;

    public static bool IsErrorOrWarning(JsonElement diagnostic) => diagnostic.Number("severity") is null or <= Warning;

    public static string Format(IEnumerable<JsonElement> diagnostics) =>
        BoundedText.List([.. diagnostics.Select(FormatOne)], MaxListed, advice: "");

    private static string FormatOne(JsonElement diagnostic)
    {
        var line = diagnostic.Member("range").Member("start").Number("line") + 1;
        var label = diagnostic.Number("severity") == Warning ? "warning: " : "";
        var message = SafeText.OneLine(diagnostic.Text("message") ?? "", MaxMessageLength);
        return $"line {line}: {label}{message}";
    }
}
