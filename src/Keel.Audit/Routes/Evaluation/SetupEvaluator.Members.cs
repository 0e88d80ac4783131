using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>Classes, objects and their members.</summary>
internal sealed partial class SetupEvaluator
{
    private readonly Dictionary<ClassDefinition, ClassValue> _classes = [];
    private readonly Dictionary<ClassValue, List<ClassValue>> _lineages = [];

    public ClassValue ClassOf(Unit unit, ClassDefinition definition) => ClassOf(definition, ScopeOf(unit));

    /// <summary>The scope of the code that stands directly in a class, such as its fields and annotations.</summary>
    public static SetupScope ScopeInside(ClassValue type, SetupValue self) =>
        new(type.Scope.Unit, type.Scope) { Class = type, Self = self };

    /// <summary>A class and its ancestors in the program, each before its own bases.</summary>
    public List<ClassValue> LineageOf(ClassValue type)
    {
        if (_lineages.TryGetValue(type, out var lineage))
        {
            return lineage;
        }

        // A class that inherits from itself finds this list, and so ends the recursion.
        _lineages[type] = [type];
        var bases = BasesOf(type).Select(operand => operand.Value.Resolved).OfType<ClassValue>();
        var ancestors = bases.SelectMany(LineageOf).Where(ancestor => ancestor != type);

        // An ancestor that several bases share comes after all of them.
        lineage = [type, .. ancestors.Reverse().Distinct().Reverse().Take(RouteBudgets.LineageLength)];
        _lineages[type] = lineage;
        return lineage;
    }

    public Operand[] BasesOf(ClassValue type)
    {
        if (type.Bases is null)
        {
            type.Bases = [];
            var site = type.Definition.Site;
            type.Bases = [.. type.Class.Bases.Select(node => new Operand(EvaluateBase(node, type), node, site))];
        }

        return type.Bases;
    }

    /// <summary>The library types that a class inherits from, directly or not.</summary>
    public List<ApiPath> LibraryBasesOf(ClassValue type)
    {
        var bases = LineageOf(type).SelectMany(BasesOf).Select(operand => operand.Value.Resolved);
        return [.. bases.OfType<LibraryValue>().Select(library => library.Path).Distinct()];
    }

    public FunctionValue MethodOf(Function method, ClassValue owner, SetupValue self)
    {
        // The methods of a partial class see the variables of their own files.
        var scope = method.Unit == owner.Scope.Unit ? owner.Scope : ScopeOf(method.Unit);
        return new FunctionValue(method, scope) { Owner = owner, Self = self };
    }

    /// <summary>A method of an object or a class, which may be inherited.</summary>
    public FunctionValue? FindMethod(SetupValue self, string name, int argumentCount = 0) =>
        ClassValue.Of(self) is { } type ? FindMethodIn(LineageOf(type), self, name, argumentCount) : null;

    public SetupValue ReadMember(SetupValue target, string name)
    {
        target = target.Resolved;
        if (target is ModuleValue module)
        {
            return ReadModuleMember(module, name);
        }

        return FindMember(target, name) ?? FindQualifiedClass(target, name) ?? new LibraryValue(PathOf(target)[name]);
    }

    /// <summary>A value of which only the type is known.</summary>
    public SetupValue InstanceOf(Node type, SetupScope scope) =>
        Evaluate(type, scope).Resolved switch
        {
            ClassValue own => TypicalInstanceOf(own),
            LibraryValue library => new LibraryValue(library.Path),
            _ => SetupValue.Unknown,
        };

    /// <summary>An object whose constructor is run with unknown arguments.</summary>
    public InstanceValue TypicalInstanceOf(ClassValue type)
    {
        var instance = new InstanceValue(type);
        instance.Construction = new DeferredValue(() => Construct(instance, arguments: []));
        return instance;
    }

    /// <summary>
    /// A class often has the name of its base, which is then in another namespace. The name must not find the class.
    /// </summary>
    private SetupValue EvaluateBase(Node node, ClassValue type)
    {
        var value = Evaluate(node is Element generic ? generic.Target : node, type.Scope);
        if (value != type)
        {
            return value;
        }

        var other = program
            .Declarations.UnitsDeclaring(type.Class.Name)
            .FirstOrDefault(unit => unit != type.Scope.Unit);
        var found = other is null ? null : FindInFile(other, type.Class.Name);
        return found ?? new LibraryValue(program.Library.Root[type.Class.Name]);
    }

    private ClassValue ClassOf(ClassDefinition definition, SetupScope scope)
    {
        if (!_classes.TryGetValue(definition, out var type))
        {
            type = new ClassValue(definition, scope);
            _classes[definition] = type;
        }

        return type;
    }

    private SetupValue WithType(SetupValue value, Node? type, SetupScope scope)
    {
        var isUnknown = value == SetupValue.Unknown || value is LibraryValue { Path.StartsInLibrary: false };
        return type is not null && isUnknown && !observer.IsRouter(value) ? InstanceOf(type, scope) : value;
    }

    /// <summary>The path that a value's undeclared members start from.</summary>
    private ApiPath PathOf(SetupValue value)
    {
        if (value is LibraryValue library)
        {
            return library.Path;
        }

        var bases = ClassValue.Of(value) is { } type ? LibraryBasesOf(type) : [];
        return bases.FirstOrDefault(program.Library.Unknown);
    }

    /// <summary>A member of an import is put off, so that importing a name does not run its file.</summary>
    private SetupValue EvaluateMember(Member member, SetupScope scope)
    {
        var target = Evaluate(member.Target, scope);
        if (target is DeferredValue or ModuleValue)
        {
            return new DeferredValue(() => ReadProperty(target.Resolved, member, scope));
        }

        return FindOwnSubmodule(member, scope.Unit) ?? ReadProperty(target, member, scope);
    }

    /// <summary>
    /// In a package's own file, <c>from . import views</c> names a module although it imports itself.
    /// </summary>
    private ModuleValue? FindOwnSubmodule(Member member, Unit importer)
    {
        if (member.Target is not Import package || program.Dialect.ImportSyntax != ImportSyntax.DottedName)
        {
            return null;
        }

        var separator = package.Specifier.EndsWith('.') ? "" : ".";
        var module = program.Modules.Find(package.Specifier + separator + member.Name, importer);
        return module is null ? null : new ModuleValue(module);
    }

    /// <summary>Reading a member of a router may have a model, as calling one does.</summary>
    private SetupValue ReadProperty(SetupValue target, Member member, SetupScope scope)
    {
        if (!observer.IsRouter(target))
        {
            return ReadMember(target, member.Name);
        }

        var site = scope.SiteOf(member.At);
        var read = new SetupCall(member, site, scope, []) { Receiver = new Operand(target, member.Target, site) };
        return observer.OnCall(PathOf(target)[member.Name]["$read"], read) ?? ReadMember(target, member.Name);
    }

    private SetupValue? FindQualifiedClass(SetupValue target, string name)
    {
        if (!program.Dialect.HasQualifiedClassNames || target is not LibraryValue { Path: var path })
        {
            return null;
        }

        var declaring = program
            .Declarations.UnitsDeclaring(name)
            .FirstOrDefault(unit => unit.Namespace == path.FullName);
        return declaring is null ? null : FindInFile(declaring, name);
    }

    private SetupValue? FindMember(SetupValue target, string name)
    {
        if (target is ListValue list)
        {
            return list.Find(name)?.Value;
        }

        if (target is FunctionValue && name == "prototype")
        {
            target.Members.TryAdd(name, new ListValue([]));
        }

        if (target is InstanceValue instance)
        {
            Complete(instance.Construction);
        }

        if (target.Members.TryGetValue(name, out var assigned))
        {
            return assigned;
        }

        foreach (var owner in ClassValue.Of(target) is { } type ? LineageOf(type) : [])
        {
            if (owner.Class.Methods.TryGetValue(name, out var overloads) && overloads.Count > 0)
            {
                var method = MethodOf(overloads[0], owner, target);
                return method.Function.IsGetter ? new DeferredValue(() => Invoke(method, arguments: [])) : method;
            }

            if (owner.Class.Fields.TryGetValue(name, out var field))
            {
                return ReadField(field.IsStatic ? owner : target, owner, name, field);
            }
        }

        return null;
    }

    /// <param name="holder">The object or class that keeps the field's value.</param>
    private SetupValue ReadField(SetupValue holder, ClassValue owner, string name, Field field)
    {
        if (holder.Members.TryAdd(name, SetupValue.Unknown))
        {
            var scope = ScopeInside(owner, holder);
            holder.Members[name] = WithType(Evaluate(field.Initial ?? Node.Unknown, scope), field.Type, owner.Scope);
        }

        return holder.Members[name];
    }

    private FunctionValue? FindMethodIn(
        IEnumerable<ClassValue> classes,
        SetupValue self,
        string name,
        int argumentCount
    )
    {
        foreach (var owner in classes)
        {
            if (owner.Class.Methods.TryGetValue(name, out var overloads) && overloads.Count > 0)
            {
                var fitting = overloads.Where(method => method.Parameters.Length >= argumentCount);
                return MethodOf(fitting.MinBy(method => method.Parameters.Length) ?? overloads[0], owner, self);
            }
        }

        return null;
    }

    private void WriteMember(Operand target, string name, Operand value, SetupScope scope)
    {
        var holder = target.Value.Resolved;
        if (holder is ListValue map)
        {
            map.Add(value with { Key = name });
            return;
        }

        if (holder.IsOpaque)
        {
            var write = new SetupCall(new Name(name), value.Site, scope, [value]) { Receiver = target };
            observer.OnCall(PathOf(holder)[Function.SetterName(name)], write);
        }

        if (holder != SetupValue.Unknown)
        {
            holder.Members[name] = value.Value;
        }
    }
}
