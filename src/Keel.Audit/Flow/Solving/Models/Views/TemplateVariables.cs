using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// Gives a template's variables their values. Each comes from the first of these that has it: the maps that the
/// template was given, the templates around it, the maps that those were given, and the framework.
/// </summary>
internal sealed class TemplateVariables(
    RunState state,
    Library library,
    ProgramHelpers helpers,
    RequestState requestState,
    ILibraryHost host
)
{
    public Scope CreateScope(Rendering rendering, Scope? outer)
    {
        var controller = rendering.Controller;
        var scope = new Scope(state.Log, outer) { IsRoot = true, Class = controller?.SingleObject?.Class };
        if (controller is not null)
        {
            scope.GetOrAdd(Scope.This).Value = controller;
        }

        return scope;
    }

    public void Declare(Template template, Rendering rendering, Scope scope)
    {
        foreach (var variable in template.Variables)
        {
            var value = Find(variable, template, rendering, scope.Outer);

            // In code of the host language, a name that nothing supplies may be a helper or a class.
            var mayBeHostName = EngineTraits.SeesHostNames(template.Engine) && !variable.StartsWith('$');
            if (value is not null || !mayBeHostName)
            {
                scope.GetOrAdd(variable).Value = value ?? Value.Unknown;
            }
        }
    }

    private static Value? FindInScopes(string variable, Scope? innermost)
    {
        for (var scope = innermost; scope is not null; scope = scope.Outer)
        {
            if (scope.FindValue(variable) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether a map has an entry, or may have any. Other input under unknown keys does not count, since it would taint
    /// every variable of the page.
    /// </summary>
    private static bool MayHave(Value map, string name)
    {
        var objects = map.Referents.OfType<HeapObject>();
        return HasAnyKey(map) || objects.Any(item => item.FindValue(name) is not null || HasAnyKey(item.Rest));
    }

    /// <summary>Whether a value is a whole part of the request, such as its query, or a stored record.</summary>
    private static bool HasAnyKey(Value? value) =>
        value is not null && (LibraryMembers.HaveSource(value.LibraryPaths()) || value.MayBe<Records>());

    private Value? Find(string variable, Template template, Rendering rendering, Scope? outer)
    {
        if (EngineTraits.IsModel(template.Engine, variable))
        {
            return Passed(rendering.Model, "its model", rendering) ?? FindInScopes(variable, outer);
        }

        var name = variable.TrimStart('$');
        return FindInMaps(name, rendering.Values, rendering)
            ?? FindInScopes(variable, outer)
            ?? FindInMaps(name, rendering.OuterValues, rendering)
            ?? FindInFramework(name, rendering.Use)
            ?? FindHelper(name, template, rendering);
    }

    private Value? FindInMaps(string name, Value[] maps, Rendering rendering)
    {
        var map = Array.Find(maps, candidate => MayHave(candidate, name));
        return map is null ? null : Passed(host.ReadMember(map, name, Extent.None), name, rendering);
    }

    private static Value? Passed(Value? value, string name, Rendering rendering) =>
        value?.WithStep(rendering.Call, "passed to the template as", name);

    private Value? FindHelper(string name, Template template, Rendering rendering) =>
        EngineTraits.CallsHelpers(template.Engine)
            ? helpers.Find(EngineTraits.HelperFilesOf(template.Engine), name, rendering.Controller)
            : null;

    private Value? FindInFramework(string name, TemplateUse use)
    {
        if (use.Globals.TryGetValue(name, out var path))
        {
            return ReadGlobal(path);
        }

        return use.Shared is null ? null : requestState.Read(library.Root.Follow(use.Shared).Reference, name, default);
    }

    /// <summary>A global that stands for a stored record, as the logged-in user does, is read as in code.</summary>
    private Value ReadGlobal(string path)
    {
        var global = library.Root.Follow(path);
        var lastDot = path.LastIndexOf('.');
        if (lastDot < 0 || global.StoreModels.Length == 0)
        {
            return global.Reference;
        }

        var module = library.Root.Follow(path[..lastDot]);
        return host.ReadMember(module.Reference, path[(lastDot + 1)..], Extent.None);
    }
}
