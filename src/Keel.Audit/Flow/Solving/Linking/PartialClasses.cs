using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Unites classes that are declared in several files. The parts stay separate classes, but each gets the members of
/// all, so it does not matter which of them a name resolves to.
/// </summary>
internal static class PartialClasses
{
    public static void Unite(List<Unit> units, Dialect dialect)
    {
        var classes = units
            .SelectMany(unit => unit.Classes, (unit, type) => (Package: PackageOf(unit, dialect), Class: type))
            .Where(part => part.Class.IsPartial)
            .GroupBy(part => (part.Package, part.Class.Enclosing, part.Class.Name), part => part.Class);
        foreach (var parts in classes)
        {
            if (parts.Count() is > 1 and < Budgets.PartialClassParts)
            {
                ShareMembers([.. parts]);
            }
        }
    }

    private static string PackageOf(Unit unit, Dialect dialect) =>
        dialect.FoldersArePackages ? unit.Folder : unit.Namespace;

    private static void ShareMembers(List<ClassDefinition> parts)
    {
        var methods = parts.SelectMany(part => part.Methods.Values).SelectMany(overloads => overloads).ToList();
        var fields = parts.SelectMany(part => part.Fields).ToList();
        var bases = parts.SelectMany(part => part.Bases).ToList();
        foreach (var part in parts)
        {
            var ownNames = part.Methods.Keys.ToHashSet();
            foreach (var method in methods.Where(method => !ownNames.Contains(method.Name)))
            {
                part.AddMethod(method);
            }

            foreach (var (name, field) in fields)
            {
                // Only a literal initialiser is copied, since any other needs the scope of the file it was written in.
                part.Fields.TryAdd(name, field with { Initial = field.Initial as Literal });
            }

            if (part.Bases.Count == 0)
            {
                part.Bases.AddRange(bases);
            }
        }
    }
}
