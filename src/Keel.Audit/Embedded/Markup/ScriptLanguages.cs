namespace Keel.Audit.Embedded.Markup;

/// <summary>Tells from the attributes of script elements what they hold.</summary>
internal static class ScriptLanguages
{
    private static readonly string[] ReadableLanguages = ["js", "jsx", "javascript", "ts", "tsx", "typescript"];

    /// <summary>Whether the script is JavaScript or TypeScript, and not data, a template or another language.</summary>
    public static bool IsReadable(StartTag script, string source) =>
        IsCode(script, source) && ReadableLanguages.Contains(LanguageOf(script, source));

    /// <summary>Whether the script's type says that it runs.</summary>
    public static bool IsCode(StartTag script, string source)
    {
        var type = script.ValueOf("type", source) ?? "";
        if (type is "" or "module" or "text/babel" or "text/jsx" or "text/typescript")
        {
            return true;
        }

        return type.Contains("javascript") || type.Contains("ecmascript");
    }

    /// <summary>The extension of the one grammar that reads all these scripts.</summary>
    public static string ExtensionFor(IEnumerable<StartTag> scripts, string source)
    {
        var languages = scripts.Select(script => LanguageOf(script, source)).ToList();
        if (languages.Contains("tsx"))
        {
            return EmbeddedPaths.Tsx;
        }

        var hasTypes = languages.Contains("ts") || languages.Contains("typescript");
        return hasTypes ? EmbeddedPaths.TypeScript : EmbeddedPaths.JavaScript;
    }

    private static string LanguageOf(StartTag script, string source)
    {
        if (script.ValueOf("type", source) == "text/typescript")
        {
            return "ts";
        }

        return script.ValueOf("lang", source) ?? "js";
    }
}
