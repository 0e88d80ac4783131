using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>Carries out each kind of <see cref="Directive"/> for the template that is running.</summary>
internal sealed class Directives(
    RunState state,
    TaintTracker tracker,
    Library library,
    ProgramHelpers programHelpers,
    TemplateLookup lookup,
    TemplateRunner runner,
    PageOutput output,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    /// <param name="call">Its first argument is the index of the directive.</param>
    public Value Run(CallSite call)
    {
        // The scanned program may have a function of the same name, or may call a macro after its page has ended.
        if (state.Frame.Unit.Template is not { } template || runner.Current is not { } rendering)
        {
            return Value.Unknown;
        }

        if (call[0].Constant is not long index || index < 0 || index >= template.Directives.Count)
        {
            return Value.Unknown;
        }

        var directive = template.Directives[(int)index];
        var operands = new CallSite(directive.At, call.Arguments[1..]);
        return directive switch
        {
            PrintDirective print => Print(print, operands[0], template, rendering),
            FilterDirective filter => ApplyFilter(filter.Name, operands, template, rendering),
            IncludeDirective include => Include(include, operands, template, rendering),
            BlockDirective block => RunBlock(block, operands, template, rendering),
            EvaluateDirective evaluation => evaluator.Evaluate(evaluation.Code),
            _ => Value.Unknown,
        };
    }

    private static Escaping Inherited(Escaping own, Rendering rendering) =>
        own == Escaping.Default ? rendering.Escaping : own;

    private static bool EscapesByDefault(Template template, EscapingPolicy policy) =>
        policy == EscapingPolicy.ByExtension
            ? !template.IsFile || TemplateFiles.HasMarkupExtension(template.Unit.Path)
            : policy != EscapingPolicy.Never;

    /// <summary>The rendering for code that sees the variables of the running template.</summary>
    private static Rendering Inside(Rendering rendering, Escaping escaping) =>
        rendering with
        {
            Values = [],
            OuterValues = [.. rendering.Values, .. rendering.OuterValues],
            Model = null,
            Escaping = Inherited(escaping, rendering),
        };

    private Value Print(PrintDirective print, Value value, Template template, Rendering rendering)
    {
        // Django and Go call a method that a tag only names.
        if (value.Referents is [Closure { Owner: not null }])
        {
            value = host.CallValue(value, new CallSite(print.At, []));
        }

        if (rendering.Policy != EscapingPolicy.ByContext)
        {
            var escaping = Inherited(print.Escaping, rendering);
            var isEscapedByDefault = escaping == Escaping.Default && EscapesByDefault(template, rendering.Policy);
            output.Print(value, print, isEscaped: escaping == Escaping.On || isEscapedByDefault);
        }

        return Value.Unknown;
    }

    /// <summary>
    /// A filter is a function that the program has handed over, or has a model such as <c>jinja|int</c>.
    /// </summary>
    private Value ApplyFilter(string name, CallSite operands, Template template, Rendering rendering)
    {
        foreach (var helpers in rendering.Helpers)
        {
            if (helpers.SingleObject?.FindValue(name) is { } own)
            {
                return host.CallValue(own, operands);
            }
        }

        if (programHelpers.Find(EngineTraits.HelperFilesOf(template.Engine), name, receiver: null) is { } filter)
        {
            return host.CallValue(filter, operands);
        }

        var path = library.Root[$"{template.Engine.ToString().ToLowerInvariant()}|{name}"];
        var result = host.CallValue(path.Reference, operands);
        if (path.Models.Length > 0)
        {
            return result;
        }

        // A filter that we do not know may well be there to make its input safe.
        var guess = new Guess(SinkKinds.Xss, state.SiteOf(operands.At), name);
        return Value.FromTaints([.. tracker.DeepTaints(result).Select(taint => taint.WithGuess(guess))]);
    }

    private Value Include(IncludeDirective include, CallSite operands, Template includer, Rendering rendering)
    {
        var inner = Inside(rendering, include.Escaping);
        if (lookup.FindIncluded(operands[0], includer, rendering) is not { } included)
        {
            if (include.IsParent)
            {
                RunAllBlocks(inner);
            }

            return MacrosOfLibrary(operands[0]);
        }

        Value[] values = [.. operands.Arguments.Skip(1).Select(argument => argument.Value)];
        inner = inner with
        {
            Values = values,
            Model = include.PassesModel ? values[0] : null,
            OuterValues = include.SharesVariables ? inner.OuterValues : [],
            Lineage = include.IsParent ? [.. rendering.Lineage, included] : [included],
            Call = include.IsParent ? rendering.Call : state.SiteOf(include.At),
        };
        var outer = include.SharesVariables ? state.Frame.Scope : null;
        var code = included.Blocks.GetValueOrDefault(include.Block ?? "", included.Unit.Body);
        var scope = runner.Run(included, code, inner, outer);
        return scope is null ? Value.Unknown : ExportFunctions(scope, include.KeepsDefinitions);
    }

    /// <summary>A library's file of macros may have a model, such as <c>macros|bootstrap5/table</c>.</summary>
    private Value MacrosOfLibrary(Value name)
    {
        if (name.Constant is not string file)
        {
            return Value.Unknown;
        }

        var path = library.Root[$"macros|{Path.ChangeExtension(file, extension: null)}"];
        var type = Array.Find(path.Models, model => model.Type is not null)?.Type;
        return type is null ? Value.Unknown : library.Root.Follow(type).Reference;
    }

    /// <summary>A parent that is not among the scanned files is assumed to place every block.</summary>
    private void RunAllBlocks(Rendering rendering)
    {
        var names = rendering.Lineage.SelectMany(template => template.Blocks.Keys).Distinct();
        foreach (var name in names.ToList())
        {
            RunFirstDefinition(name, rendering.Lineage, rendering);
        }
    }

    private Value ExportFunctions(Scope scope, bool declaresInIncluder)
    {
        var module = new HeapObject(state.Log) { IsContainer = true };
        foreach (var (name, cell) in scope.Cells)
        {
            if (cell.Value is not { } value || !value.MayBe<Closure>())
            {
                continue;
            }

            module.GetOrAdd(name).Value = value;
            if (declaresInIncluder)
            {
                state.Write(state.Frame.Root.GetOrAdd(name), value);
            }
        }

        return module.Reference;
    }

    private Value RunBlock(BlockDirective block, CallSite operands, Template template, Rendering rendering)
    {
        var lineage = rendering.Lineage;
        var candidates = block.RunsReplaced ? lineage[(Array.IndexOf(lineage, template) + 1)..] : lineage;
        var inner = Inside(rendering, block.Escaping);
        if (operands.Count > 0)
        {
            inner = inner with { Model = operands[0], Call = state.SiteOf(block.At) };
        }

        RunFirstDefinition(block.Name, candidates, inner);
        return Value.Unknown;
    }

    private void RunFirstDefinition(string name, Template[] candidates, Rendering rendering)
    {
        if (TemplateLookup.FindBlock(name, candidates) is var (template, code))
        {
            runner.Run(template, code, rendering, state.Frame.Scope);
        }
    }
}
