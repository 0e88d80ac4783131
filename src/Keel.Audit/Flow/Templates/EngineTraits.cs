namespace Keel.Audit.Flow.Templates;

/// <summary>The differences between engines that remain after lowering.</summary>
internal static class EngineTraits
{
    /// <summary>Whether a template's code may use the functions and classes of the program by their names.</summary>
    public static bool SeesHostNames(Engine engine) => engine is Engine.Erb or Engine.Razor or Engine.Jsp;

    /// <summary>Whether the template runs with the handler's own object as its receiver.</summary>
    public static bool SeesController(Engine engine) => engine is Engine.Erb;

    /// <summary>Whether a file for this engine is a page even if its name and its text do not show that.</summary>
    public static bool WritesOnlyHtml(Engine engine) =>
        engine is Engine.Pug or Engine.Blade or Engine.Razor or Engine.Jsp;

    /// <summary>Whether the name of an included template starts from the folder of the one that includes it.</summary>
    public static bool HasRelativeNames(Engine engine) =>
        engine is Engine.Erb or Engine.Ejs or Engine.Pug or Engine.Razor or Engine.Jsp;

    /// <summary>
    /// Whether a template builds its markup by calling helpers with bare names, and not through filters.
    /// </summary>
    public static bool CallsHelpers(Engine engine) => engine is Engine.Erb;

    /// <summary>A glob for the files whose functions every template may call. Null if there are none.</summary>
    public static string? HelperFilesOf(Engine engine) =>
        engine switch
        {
            Engine.Erb => "**/app/helpers/**",
            Engine.Django => "**/templatetags/**",
            _ => null,
        };

    /// <summary>Whether a variable stands for the one object that the template was given.</summary>
    public static bool IsModel(Engine engine, string variable) =>
        engine switch
        {
            Engine.Razor => variable == "Model",
            Engine.Ejs or Engine.Pug => variable == "locals",
            _ => variable == Template.ModelVariable,
        };

    /// <summary>Turns a name into the end of a path. It drops a package, as in <c>shop::cart</c>.</summary>
    public static string PathOfName(Engine engine, string name) =>
        engine switch
        {
            Engine.Blade when !name.EndsWith(".php") => name.Split("::")[^1].Replace('.', '/'),
            Engine.Twig when name.StartsWith('@') => name[(name.IndexOf('/') + 1)..],
            Engine.Thymeleaf => name.Split("::")[0].Trim(),
            Engine.Jsp => name.Split('?')[0],
            _ => name,
        };
}
