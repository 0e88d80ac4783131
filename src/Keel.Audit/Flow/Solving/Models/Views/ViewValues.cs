using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>Collects what a call and its handler hand to a template, as maps from names to values.</summary>
internal sealed class ViewValues(RunState state, Containers containers, ILibraryHost host)
{
    /// <summary>Among a model's variables, it stands for the handler's parameters that are maps or objects.</summary>
    private const string Parameters = "$parameters";

    public Value[] OfCall(TemplateUse use, CallSite call)
    {
        List<Value> maps = [.. call.Pick(use.Values).Select(operand => operand.Value)];
        if (Array.Exists(use.Values, position => position.Name == TemplateUse.Keywords))
        {
            maps.Insert(0, MapOfKeywords(call));
        }

        if (KeyOf(use, call) is { } key && EntryOf(use, call) is { } entry)
        {
            maps.Insert(0, MapOf(key, entry.WithStep(state.SiteOf(call.At), "kept for the view as", key)));
        }

        return [.. maps];
    }

    /// <summary>
    /// The one object that the template is given. The operand <c>this</c> is the handler's own object.
    /// </summary>
    public Value? ModelOf(TemplateUse use, CallSite call)
    {
        if (use.Model is [{ Name: Scope.This }])
        {
            return FindVariable(Scope.This);
        }

        return call.Pick(use.Model) is [var operand, ..] ? operand.Value : null;
    }

    public IEnumerable<Value> OfHandler(TemplateUse use)
    {
        if (use.Variables.Contains(Parameters))
        {
            return OfParameters();
        }

        // ViewBag and ViewData are two views of the same entries, so each name stands for all of them.
        var bags = use.Variables.Select(FindVariable).OfType<Value>().ToList();
        if (bags.Count == 0)
        {
            return [];
        }

        var joined = bags.Aggregate((first, second) => Value.Join(first, second));
        return use.Variables.Select(name => MapOf(name, joined));
    }

    /// <summary>The variables of the running function, as Python's <c>locals()</c> gives them.</summary>
    public Value OfFunction()
    {
        var map = containers.CreateEmpty(isList: false);
        foreach (var (name, cell) in state.Frame.Root.Cells)
        {
            if (cell.Value is { } value && !name.IsSynthetic())
            {
                containers.Put(map, Value.FromConstant(name.TrimStart('$')), value);
            }
        }

        return map;
    }

    public Value? FindVariable(string name)
    {
        for (var scope = state.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (scope.FindValue(name) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>Where a call may give a key and does not, the template's own name is the key.</summary>
    private static string? KeyOf(TemplateUse use, CallSite call)
    {
        if (call.Pick(use.Key) is [var key, ..])
        {
            return key.Value.Constant as string;
        }

        return call.Pick(use.Name) is [{ Value.Constant: string name }, ..] ? Path.GetFileName(name) : null;
    }

    private Value? EntryOf(TemplateUse use, CallSite call)
    {
        if (call.Pick(use.Items) is [var collection, ..])
        {
            return host.AnyEntry(collection.Value).Value;
        }

        return call.Pick(use.Value) is [var entry, ..] ? entry.Value : null;
    }

    /// <summary>A map is a model that the handler fills, and an object of the program's is a form.</summary>
    private IEnumerable<Value> OfParameters()
    {
        foreach (var parameter in state.Frame.Function?.Parameters ?? [])
        {
            if (FindVariable(parameter.Name) is not { SingleObject: { } item } value)
            {
                continue;
            }

            if (item.Class is { Definition.Name: [var initial, .. var rest] })
            {
                yield return MapOf(parameter.Name, value);
                yield return MapOf(char.ToLowerInvariant(initial) + rest, value);
            }
            else if (!value.IsTainted)
            {
                yield return value;
            }
        }
    }

    private Value MapOf(string key, Value value) => containers.CreateFromArguments([new Argument(value, key)]);

    private Value MapOfKeywords(CallSite call)
    {
        var map = containers.CreateEmpty(isList: false);
        foreach (var argument in call.Arguments)
        {
            if (argument.Name is not null || (argument.IsSpread && argument.Value.IsTainted))
            {
                containers.Put(map, Value.FromConstant(argument.Name), argument.Value);
            }
        }

        return map;
    }
}
