using System.Text;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Settings.Sections;

/// <summary>Reads the individual settings that are too small to need a settings class of their own.</summary>
internal static class SingleSettings
{
    /// <summary>Some providers refuse a request with a smaller limit.</summary>
    private const int MinOutputTokens = 16;

    /// <summary>Whether secrets are replaced before text goes to a model.</summary>
    public static bool ReadRedaction(DataMap settings)
    {
        var secrets = settings.Section("secrets", "redact");
        return secrets["redact"]?.AsFlag() ?? true;
    }

    public static int? ReadMaxOutputTokens(DataMap settings) =>
        settings["max_output_tokens"]?.AsInteger(MinOutputTokens);

    /// <summary>The encoding of files that are not Unicode, or null if the user has named none.</summary>
    public static Encoding? ReadLegacyEncoding(DataMap settings)
    {
        var files = settings.Section("files", "legacy_encoding");
        if (files["legacy_encoding"] is not { } name)
        {
            return null;
        }

        return CodePages.Find(name.AsText())
            ?? throw name.Origin.Error(
                $"'{name.AsText()}' is not a legacy code page. "
                    + "Use a name or number such as windows-1251, shift_jis, gbk or 949."
            );
    }
}
