using System.Text.RegularExpressions;
using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// A template may read the request by itself, and a framework may render it without any code that the solver sees. So
/// each such template gets a page: a made-up file in the host language, with one function that renders the template
/// without values. A page is solved and cached like any other file, but is not counted among the scanned ones.
/// </summary>
internal static partial class Pages
{
    /// <summary>Follows the template's path. No file's name can hold this character.</summary>
    private const string PathSuffix = "\0page";

    private const string FunctionName = "<page>";

    public static string PathOf(string templatePath) => templatePath + PathSuffix;

    public static bool IsPage(string path) => path.EndsWith(PathSuffix, StringComparison.Ordinal);

    /// <summary>The template that a page renders. Any other path is returned as it is.</summary>
    public static string TemplateOf(string path) => IsPage(path) ? path[..^PathSuffix.Length] : path;

    /// <summary>Null if the file is no template, or can read nothing but the values that it is handed.</summary>
    public static FileRecord? Create(SourceFile file, string hash)
    {
        if (EngineOf(file) is not { } engine || HostLanguageOf(engine) is not { } language)
        {
            return null;
        }

        // The models of "$page.ENGINE" say how each engine renders such a page.
        var renderer = new Member(new Name("$page"), engine.ToString().ToLowerInvariant(), Extent.None);
        var unit = new Unit(PathOf(file.Path));
        var function = new Function(FunctionName, unit)
        {
            Body = new Call(renderer, [new Item(new Literal(file.Path))], Extent.None),
        };
        unit.Body = new Assign(new Name(FunctionName), new Lambda(function), Extent.None, Binding.Function);
        return new FileRecord(unit.Path, hash, Lines: 0, language) { Code = new UnitWriter().Write(unit)! };
    }

    [GeneratedRegex(@"\brequest\.(?:GET|POST|COOKIES|META)\b")]
    private static partial Regex PartOfDjangoRequest();

    [GeneratedRegex(@"\brequest\.(?:args|form|values|cookies|referrer)\b")]
    private static partial Regex PartOfFlaskRequest();

    private static Engine? EngineOf(SourceFile file)
    {
        var named = TemplateFiles.EngineOfName(file.Path);
        if (named is not (null or Engine.Jinja))
        {
            return named;
        }

        var text = file.Text;
        if (TemplateFiles.HasSyntaxOf(Engine.Thymeleaf, text))
        {
            return Engine.Thymeleaf;
        }

        // A browser's frameworks use the same braces, but keep their files elsewhere.
        if (named is null && !$"/{file.Path}".Contains("/templates/"))
        {
            return null;
        }

        // Flask and Django share most of their syntax, but give the parts of a request different names.
        if (PartOfDjangoRequest().IsMatch(text))
        {
            return Engine.Django;
        }

        return PartOfFlaskRequest().IsMatch(text) ? Engine.Jinja : null;
    }

    private static string? HostLanguageOf(Engine engine) =>
        engine switch
        {
            Engine.Jinja or Engine.Django => "python",
            Engine.Twig or Engine.Blade => "php",
            Engine.Thymeleaf or Engine.Jsp => "java",
            Engine.Erb => "ruby",
            Engine.Razor => "csharp",
            _ => null,
        };
}
