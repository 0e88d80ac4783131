namespace Keel.Audit.Flow.Templates;

/// <summary>A template language. A model names one in lower case.</summary>
internal enum Engine
{
    /// <summary>Jinja, and Nunjucks and Swig, which follow it.</summary>
    Jinja,
    Django,
    Twig,

    /// <summary>Handlebars and Mustache.</summary>
    Handlebars,
    Go,
    Thymeleaf,
    Erb,
    Ejs,
    Pug,
    Blade,
    Razor,
    Jsp,
}
