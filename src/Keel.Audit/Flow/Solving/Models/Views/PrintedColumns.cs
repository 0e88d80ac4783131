using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Templates.Html;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Carries out a library's macro that draws a table, and that is told which columns to print without escaping. The
/// macro's own template is not among the scanned files, so a finding stands at its call.
/// </summary>
internal sealed class PrintedColumns(PageOutput output, ILibraryHost host)
{
    public Value Print(TemplateUse use, CallSite call)
    {
        if (call.Pick(use.Items) is not [var rows, ..] || call.Pick(use.Key) is not [var columns, ..])
        {
            return Value.Unknown;
        }

        var row = host.AnyEntry(rows.Value).Value;
        var print = new PrintDirective(call.At, HtmlContext.Text, Escaping.Off);
        foreach (var column in TemplateLookup.NamesIn(columns.Value))
        {
            output.Print(host.ReadMember(row, column, call.At), print, isEscaped: false);
        }

        return Value.Unknown;
    }
}
