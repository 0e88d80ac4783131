using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates.Embedded;
using Keel.Audit.Flow.Templates.Scanned;

namespace Keel.Audit.Flow.Templates;

/// <summary>Hands a template's text to the front end of its engine.</summary>
internal static class TemplateLowering
{
    public static void Lower(Template template, string text)
    {
        try
        {
            template.Unit.Body = LowerByEngine(template, text);
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            template.Unit.MarkPartial(PartialCause.FromException(error));
        }
    }

    private static Node LowerByEngine(Template template, string text) =>
        template.Engine switch
        {
            Engine.Jinja or Engine.Django or Engine.Twig => new JinjaScanner(template, text).Lower(),
            Engine.Handlebars => new HandlebarsScanner(template, text).Lower(),
            Engine.Go => new GoScanner(template, text).Lower(),
            Engine.Thymeleaf => new ThymeleafScanner(template, text).Lower(),
            Engine.Erb or Engine.Ejs => new PercentTagTranslator(template, text).Lower(),
            Engine.Pug => new PugTranslator(template, text).Lower(),
            Engine.Blade => new BladeTranslator(template, text).Lower(),
            Engine.Razor => new RazorTranslator(template, text).Lower(),
            _ => new JspTranslator(template, text).Lower(),
        };
}
