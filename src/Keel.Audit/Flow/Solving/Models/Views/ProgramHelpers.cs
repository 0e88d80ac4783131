using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Values;
using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>
/// The program's own functions that a framework offers to every template because of where they are written, such as
/// the methods in Rails's <c>app/helpers</c>. One instance serves all runs of a language.
/// </summary>
internal sealed class ProgramHelpers(FileTree files, Linker linker)
{
    /// <summary>For each pattern of files, where each name is declared.</summary>
    private readonly Dictionary<string, Dictionary<string, Declaration>> _declarations = [];

    /// <param name="pattern">A glob for the files that hold helpers.</param>
    /// <param name="receiver">The object whose fields a method sees.</param>
    public Value? Find(string? pattern, string name, Value? receiver)
    {
        if (pattern is null || !DeclarationsIn(pattern).TryGetValue(name, out var declaration))
        {
            return null;
        }

        var scope = linker.ScopeOf(declaration.Unit);
        if (declaration.Module is not { } module)
        {
            return scope.FindValue(name);
        }

        if (scope.FindValue(module.Name)?.SingleObject is not ClassObject owner)
        {
            return null;
        }

        return new Closure(module.Methods[name][0], owner.Scope, owner, receiver ?? owner.Reference).Reference;
    }

    private Dictionary<string, Declaration> DeclarationsIn(string pattern)
    {
        if (_declarations.TryGetValue(pattern, out var known))
        {
            return known;
        }

        var glob = new Glob(pattern);
        Dictionary<string, Declaration> found = [];
        foreach (var unit in files.Units.Where(unit => glob.IsMatch(unit.Path) && !unit.IsTest))
        {
            AddDeclarationsOf(unit, found);
        }

        _declarations[pattern] = found;
        return found;
    }

    private void AddDeclarationsOf(Unit unit, Dictionary<string, Declaration> found)
    {
        foreach (var (name, cell) in linker.ScopeOf(unit).Cells)
        {
            if (cell.Value?.Referents is [Closure { Function.Unit: var home }] && home == unit)
            {
                found.TryAdd(name, new Declaration(unit, Module: null));
            }
        }

        foreach (var module in unit.Classes.Where(type => type.Name.EndsWith("Helper", StringComparison.Ordinal)))
        {
            foreach (var name in module.Methods.Keys)
            {
                found.TryAdd(name, new Declaration(unit, module));
            }
        }
    }

    /// <param name="Module">Null for a function at the top level of its file.</param>
    private readonly record struct Declaration(Unit Unit, ClassDefinition? Module);
}
