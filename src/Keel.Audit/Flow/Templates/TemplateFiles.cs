namespace Keel.Audit.Flow.Templates;

/// <summary>Tells from a file's name and text whether it may be a template, and which engine it is for.</summary>
internal static class TemplateFiles
{
    private const string BladeExtension = ".blade.php";

    /// <summary>
    /// Whether the file may be a template of a page. A name such as <c>show.js.erb</c> says that it is not.
    /// </summary>
    public static bool MayBeTemplate(string path)
    {
        if (EngineOfName(path) is null && !HasSharedExtension(path))
        {
            return false;
        }

        // In "show.js.erb", the inner extension is the format that the template produces.
        var nameWithoutEngine = Path.GetFileNameWithoutExtension(path);
        var format = Path.GetExtension(nameWithoutEngine);
        return format is not (".js" or ".json" or ".css" or ".text" or ".txt" or ".yml" or ".yaml" or ".csv" or ".rb");
    }

    public static bool HasMarkupExtension(string path) =>
        Path.GetExtension(path) is ".html" or ".htm" or ".xhtml" or ".xml" or ".svg";

    /// <summary>Null if several engines use the file's extension, or none does.</summary>
    public static Engine? EngineOfName(string path) =>
        Path.GetExtension(path) switch
        {
            ".j2" or ".jinja" or ".jinja2" or ".njk" or ".nunjucks" or ".swig" => Engine.Jinja,
            ".twig" => Engine.Twig,
            ".hbs" or ".handlebars" or ".mustache" => Engine.Handlebars,
            ".gohtml" or ".gotmpl" => Engine.Go,
            ".erb" or ".rhtml" => Engine.Erb,
            ".ejs" => Engine.Ejs,
            ".pug" or ".jade" => Engine.Pug,
            ".cshtml" => Engine.Razor,
            ".jsp" or ".jspf" or ".jspx" => Engine.Jsp,
            ".php" when path.EndsWith(BladeExtension, StringComparison.Ordinal) => Engine.Blade,
            _ => null,
        };

    /// <summary>Whether one of these engines may read the file.</summary>
    public static bool MayBeReadBy(string path, Engine[] engines)
    {
        if (EngineOfName(path) is { } engine)
        {
            return engines.Contains(engine);
        }

        // The name does not settle the engine, so any of them may read the file.
        return true;
    }

    /// <summary>
    /// Chooses the engine that the file's extension names. If it names none, this takes the first of the framework's
    /// engines whose syntax appears in the text, or else the framework's first engine.
    /// </summary>
    public static Engine ChooseEngine(string path, string text, Engine[] engines)
    {
        if (EngineOfName(path) is { } named)
        {
            return named;
        }

        return engines.FirstOrDefault(engine => HasSyntaxOf(engine, text), engines[0]);
    }

    /// <summary>Whether the text has syntax that tells this engine from the others of its host language.</summary>
    public static bool HasSyntaxOf(Engine engine, string text) =>
        engine switch
        {
            Engine.Jinja or Engine.Django or Engine.Twig => text.Contains("{%"),
            Engine.Handlebars => text.Contains("{{{") || text.Contains("{{#") || text.Contains("{{>"),
            Engine.Ejs => text.Contains("<%"),
            Engine.Thymeleaf => text.Contains(" th:") || text.Contains(" data-th-"),
            _ => false,
        };

    private static bool HasSharedExtension(string path) =>
        Path.GetExtension(path) is ".html" or ".htm" or ".xhtml" or ".tmpl" or ".tpl";
}
