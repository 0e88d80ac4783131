using Keel.Audit.Flow.Code;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>Variables, imports and the top levels of files.</summary>
internal sealed partial class SetupEvaluator
{
    /// <summary>Starts the path by which models know an assignment to a variable of a file.</summary>
    private const string VariablePath = "$variable";

    private readonly Dictionary<Unit, SetupScope> _fileScopes = [];

    /// <summary>A file's variables. Its top level runs when they are first asked for.</summary>
    public SetupScope ScopeOf(Unit unit)
    {
        if (_fileScopes.TryGetValue(unit, out var scope))
        {
            return scope;
        }

        scope = new SetupScope(unit, outer: null);
        _fileScopes[unit] = scope;
        if (program.Dialect.ImportsYieldExports)
        {
            var exports = new ListValue([]);
            scope.Variables["exports"] = exports;
            scope.Variables["module"] = new ListValue([new Operand(exports, Node.Unknown, default, "exports")]);
        }

        Run(unit, () => Evaluate(unit.Body, scope));
        return scope;
    }

    /// <summary>What a file left in <c>module.exports</c>.</summary>
    public SetupValue ExportsOf(Unit unit) => ReadMember(ScopeOf(unit).Variables["module"], "exports");

    /// <summary>Runs the file with this path again, with the variables of the code that includes it.</summary>
    public SetupValue RunFile(string path, SetupScope scope)
    {
        if (_callDepth < RouteBudgets.CallDepth && program.FindFile(path, scope.Unit) is { } unit)
        {
            _callDepth++;
            Evaluate(unit.Body, new SetupScope(unit, scope));
            _callDepth--;
        }

        return SetupValue.Unknown;
    }

    public SetupValue EvaluateImport(Import import, Unit importer)
    {
        if (program.Modules.Find(import.Specifier, importer) is not { } module)
        {
            return new LibraryValue(program.Library.Root.Follow(import.Specifier.Replace('/', '.')));
        }

        if (!program.Dialect.ImportsYieldExports || module.Unit is not { } unit)
        {
            return new ModuleValue(module);
        }

        return new DeferredValue(() =>
        {
            var exports = ExportsOf(unit);
            var defaultExport = import.TakesDefault ? (exports as ListValue)?.Find("default") : null;
            return defaultExport?.Value ?? exports;
        });
    }

    public SetupValue ReadName(string name, SetupScope scope)
    {
        if (name == "this")
        {
            return scope.Self ?? SetupValue.Unknown;
        }

        if (scope.Declaring(name) is { } declaring)
        {
            return declaring.Variables[name];
        }

        if ((FindImplicitMember(name, scope) ?? FindGlobal(name, scope.Unit)) is { } value)
        {
            return value;
        }

        if (name.StartsWith(ClassDefinition.QualifiedNamePrefix, StringComparison.Ordinal))
        {
            return SetupValue.Unknown;
        }

        return new LibraryValue(program.Library.Root.Follow(scope.Unit.Aliases.GetValueOrDefault(name, name)));
    }

    /// <summary>A member of the class around the code, or of a class around that one.</summary>
    private SetupValue? FindImplicitMember(string name, SetupScope scope)
    {
        if (!program.Dialect.HasImplicitThis)
        {
            return null;
        }

        var owner = scope.Self;
        for (var type = scope.Class; type is not null; type = type.Scope.Class)
        {
            if (FindMember(owner ?? type, name) is { } member)
            {
                return member;
            }

            owner = null;
        }

        return null;
    }

    private SetupValue? FindGlobal(string name, Unit user)
    {
        // The private members of a Kotlin file are not among its declared names.
        if (user.Dialect.HasImplicitReceivers && FindInFile(user, name) is { } own)
        {
            return own;
        }

        var qualifiedName = user.Aliases.GetValueOrDefault(name);
        if (FindDeclared(qualifiedName?.Split('.')[^1] ?? name, qualifiedName, user) is { } declared)
        {
            return declared;
        }

        // A static import names a member of a class.
        if (qualifiedName?.Split('.') is [.., var className, var member])
        {
            var type = FindDeclared(className, qualifiedName[..qualifiedName.LastIndexOf('.')], user);
            return type is null ? null : FindMember(type, member);
        }

        return FindInWildcardImports(name, user, depth: 0);
    }

    private SetupValue? FindDeclared(string name, string? qualifiedName, Unit user)
    {
        var declarations = program.Declarations;
        if (!declarations.IsDeclared(name))
        {
            return null;
        }

        var unit = declarations.FindVisible(name, qualifiedName, user, program.Dialect.NameVisibility);
        return unit is null ? null : FindInFile(unit, name);
    }

    private SetupValue? FindInFile(Unit unit, string name)
    {
        var variables = ScopeOf(unit).Variables;
        if (variables.TryGetValue(name, out var value))
        {
            return value;
        }

        return variables.TryGetValue(HiddenNames.FileClass, out var fileClass) ? FindMember(fileClass, name) : null;
    }

    private SetupValue? FindInWildcardImports(string name, Unit importer, int depth)
    {
        if (!program.Dialect.HasWildcardImports || depth >= Flow.Budgets.WildcardImportDepth)
        {
            return null;
        }

        foreach (var specifier in importer.OpenedNamespaces.TakeWhile(_ => TryStep()))
        {
            if (program.Modules.Find(specifier, importer)?.Unit is not { } unit)
            {
                continue;
            }

            if ((FindInFile(unit, name) ?? FindInWildcardImports(name, unit, depth + 1)) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    private SetupValue ReadModuleMember(ModuleValue imported, string name)
    {
        var module = imported.Module;
        if (program.Dialect.FoldersArePackages)
        {
            var declaring = program
                .Declarations.UnitsDeclaring(name)
                .FirstOrDefault(unit => unit.Folder == module.Folder);
            return (declaring is null ? null : FindInFile(declaring, name)) ?? SetupValue.Unknown;
        }

        var variable = module.Unit is { } file ? FindInFile(file, name) ?? FindInWildcardImports(name, file, 0) : null;

        // In a package, "from . import views" makes a variable that stands for this very member.
        var isCircular = variable is DeferredValue { Call: null } && variable.Resolved == SetupValue.Unknown;
        if (variable is not null && !isCircular)
        {
            return variable;
        }

        return program.Modules.FindSubmodule(module, name) is { } inner ? new ModuleValue(inner) : SetupValue.Unknown;
    }

    private SetupValue EvaluateAssign(Assign assign, SetupScope scope)
    {
        var value = WithType(Evaluate(assign.Value, scope), assign.Type, scope);
        var operand = new Operand(value, assign.Value, scope.SiteOf(assign.At));
        switch (assign.Target)
        {
            case Name name:
                WriteName(name.Text, assign.Binding, operand, scope);
                break;
            case Member member:
                WriteMember(OperandOf(member.Target, scope, operand.Site), member.Name, operand, scope);
                break;
            case Element { Key: null } element:
                (Evaluate(element.Target, scope).Resolved as ListValue)?.Add(operand);
                break;
            case Element element:
                var key = Evaluate(element.Key, scope).Text;
                WriteMember(OperandOf(element.Target, scope, operand.Site), key, operand, scope);
                break;
        }

        return value;
    }

    private void WriteName(string name, Binding binding, Operand value, SetupScope scope)
    {
        var declaring = binding switch
        {
            Binding.Block => scope,
            Binding.Function => scope.OfFunction,
            _ => scope.Declaring(name),
        };
        if (declaring is null && program.Dialect.HasImplicitThis && scope.Self is InstanceValue self)
        {
            self.Members[name] = value.Value;
            return;
        }

        declaring ??= scope.OfFunction;
        declaring.Variables[name] = value.Value;
        if (declaring.Outer is null && program.SetupUnits.Contains(scope.Unit))
        {
            var call = new SetupCall(new Name(name), value.Site, scope, [value]);
            observer.OnCall(program.Library.Root[VariablePath][name], call);
        }
    }
}
