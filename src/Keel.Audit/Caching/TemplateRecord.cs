using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Caching;

/// <summary>What the analysis of one file learnt about templates, which have no lowered code in the cache.</summary>
/// <param name="PartialCauses">Why templates that the file renders were not analysed in full.</param>
/// <param name="SwitchedEngines">The engines whose escaping the file switches for the whole application.</param>
internal sealed record TemplateRecord((string Path, string Cause)[] PartialCauses, Engine[] SwitchedEngines)
{
    public static TemplateRecord Of(Unit unit, EscapingSettings settings)
    {
        var used = unit.Parts.Values.SelectMany(part => part.Uses, (_, use) => use.Unit);
        var causes = used.Where(other => other is { Template: not null, IsPartial: true })
            .SelectMany(template => template.DescribePartialCauses(), (template, cause) => (template.Path, cause));
        return new TemplateRecord([.. causes.Distinct()], settings.SwitchedBy(unit));
    }
}
