using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// Reads what a class or a function says about itself: by annotations, base classes, fields, and the calls in its
/// body or constructor. The result is a router that is not in the graph, and only holds the guards and routes found.
/// </summary>
internal sealed class DeclarationReader(Registrar registrar, FrameworkSet models)
{
    /// <summary>Ends the path by which models know a subclass of a library's type.</summary>
    private const string SubclassPath = "$subclass";

    private readonly SetupEvaluator _evaluator = registrar.Evaluator;
    private readonly Dictionary<ClassValue, Router> _classDeclarations = [];
    private readonly Dictionary<(ClassValue? Class, Function Function), Router> _functionDeclarations = [];

    /// <summary>What a class and its ancestors declare. A subclass comes later, so it overrides its bases.</summary>
    public Router Of(ClassValue type)
    {
        if (_classDeclarations.TryGetValue(type, out var declaration))
        {
            return declaration;
        }

        declaration = new Router(framework: null, type.Definition.Site);
        _classDeclarations[type] = declaration;
        _evaluator.Run(type.Scope.Unit, () => ReadClass(type, declaration));
        return declaration;
    }

    /// <summary>What a function declares. A method also has the annotations of those that it overrides.</summary>
    public Router Of(FunctionValue value)
    {
        var key = (value.Class, value.Function);
        if (_functionDeclarations.TryGetValue(key, out var declaration))
        {
            return declaration;
        }

        declaration = new Router(framework: null, value.Definition.Site);
        _functionDeclarations[key] = declaration;
        _evaluator.Run(value.Function.Unit, () => ReadFunction(value, declaration));
        return declaration;
    }

    /// <summary>The methods of the class's ancestors that a method overrides, and then the method itself.</summary>
    public List<FunctionValue> WithOverridden(FunctionValue value)
    {
        // Only languages that tell overloads apart also pass annotations on.
        if (value.Class is not { } type || !_evaluator.Program.Dialect.SelectsOverloads)
        {
            return [value];
        }

        List<FunctionValue> methods = [];
        foreach (var owner in Enumerable.Reverse(_evaluator.LineageOf(type)))
        {
            var overloads = owner.Class.Methods.GetValueOrDefault(value.Function.Name, []);
            var same = overloads.Find(method => method.Parameters.Length == value.Function.Parameters.Length);
            if (same is not null && owner != value.Owner)
            {
                methods.Add(_evaluator.MethodOf(same, owner, type));
            }
        }

        return [.. methods, value];
    }

    /// <summary>The annotations of a parameter, with those that an alias of its type stands for.</summary>
    public List<Operand> AnnotationsOf(Parameter parameter, FunctionValue function)
    {
        var scope = function.Owner is { } owner ? SetupEvaluator.ScopeInside(owner, owner) : function.Scope;
        var site = scope.SiteOf(parameter.At);
        var annotations = parameter.Decorators.Select(node => _evaluator.OperandOf(node, scope, site)).ToList();
        if (parameter.Type is { } type && _evaluator.Evaluate(type, scope).Resolved is ListValue alias)
        {
            annotations.AddRange(alias.Items.Skip(1));
        }

        return annotations;
    }

    private void ReadClass(ClassValue type, Router declaration)
    {
        var libraryBases = _evaluator.LibraryBasesOf(type);
        foreach (var owner in Enumerable.Reverse(_evaluator.LineageOf(type)))
        {
            var inheritedCount = declaration.Guards.Count;
            ReadOwnDeclarations(owner, libraryBases, declaration);

            // A filter with a block is kept apart from the others, but they run in the order of the source.
            var own = declaration.Guards[inheritedCount..].OrderBy(guard => guard.AddedAt.Start).ToList();
            declaration.Guards.RemoveRange(inheritedCount, own.Count);
            declaration.Guards.AddRange(own);
        }

        var guardMethods = models.Frameworks.SelectMany(framework => framework.Conventions.GuardMethods).Distinct();
        foreach (var name in guardMethods)
        {
            if (_evaluator.FindMethod(new InstanceValue(type), name) is { } method)
            {
                _evaluator.InGroup(AsGroup(declaration), () => RunGuardMethod(method, declaration));
            }
        }
    }

    private void ReadOwnDeclarations(ClassValue owner, List<ApiPath> libraryBases, Router declaration)
    {
        var scope = SetupEvaluator.ScopeInside(owner, owner);
        var self = new Operand(owner, new Name(owner.Class.Name), owner.Definition.Site);
        ReadBases(owner, scope, declaration);
        ReadAnnotations(owner.Class.Decorators, self, scope, declaration);
        foreach (var (name, field) in owner.Class.Fields)
        {
            if (field.Initial is { } initial)
            {
                ReadField(name, initial, libraryBases, scope, declaration);
            }
        }
    }

    private void ReadBases(ClassValue owner, SetupScope scope, Router declaration)
    {
        var self = new Operand(owner, new Name(owner.Class.Name), owner.Definition.Site);
        foreach (var operand in _evaluator.BasesOf(owner))
        {
            if (operand.Value.Resolved is not LibraryValue library)
            {
                continue;
            }

            var call = new SetupCall(operand.Node, operand.Site, scope, [self]) { Callee = library };
            foreach (var model in models.Declarations.Match(library.Path[SubclassPath]))
            {
                registrar.Apply(model, call, declaration);
            }

            // A mixin is a guard only if it is known as one. Most bases are not.
            if (models.Guards.Match(library.Path) is [not (null or GuardKind.Unknown), ..])
            {
                declaration.Guards.Add(new AppliedGuard(operand));
            }
        }
    }

    private void ReadField(string name, Node initial, List<ApiPath> libraryBases, SetupScope scope, Router declaration)
    {
        // Code that stands directly in a class is kept as the value of a field whose name is in angle brackets.
        if (name.StartsWith('<'))
        {
            _evaluator.InGroup(AsGroup(declaration), () => _evaluator.Evaluate(initial, scope));
            return;
        }

        var paths = libraryBases.Select(path => path[Function.SetterName(name)]);
        foreach (var model in paths.SelectMany(models.Declarations.Match).Distinct())
        {
            var value = _evaluator.OperandOf(initial, scope, scope.Class!.Definition.Site);
            registrar.Apply(model, new SetupCall(new Name(name), value.Site, scope, [value]), declaration);
        }
    }

    /// <summary>Runs a method that adds guards to its controller, or that returns a list of them.</summary>
    private void RunGuardMethod(FunctionValue method, Router declaration)
    {
        var returned = _evaluator.Invoke(method, arguments: []).Resolved as ListValue;
        foreach (var item in returned?.Items.ToList() ?? [])
        {
            var site = item.Site.End > 0 ? item.Site : method.Definition.Site;
            registrar.Guards.Add(new AppliedGuard(item with { Site = site }), declaration, depth: 0);
        }
    }

    private RouterValue AsGroup(Router declaration) => new(declaration, _evaluator.Program.Library.Unknown);

    private void ReadFunction(FunctionValue value, Router declaration)
    {
        foreach (var method in WithOverridden(value))
        {
            var scope = method.Owner is { } owner ? SetupEvaluator.ScopeInside(owner, owner) : method.Scope;
            var self = new Operand(method, new Name(method.Function.Name), method.Definition.Site);
            var inheritedRoutes = declaration.Children.ToList();
            ReadAnnotations(method.Function.Decorators, self, scope, declaration);

            // A method that has routes of its own does not inherit any.
            if (declaration.Children.Count > inheritedRoutes.Count)
            {
                declaration.Children.RemoveRange(0, inheritedRoutes.Count);
            }

            AddGuardsOfParameters(method, new AppliedGuard(self), declaration, depth: 0);
        }
    }

    private void ReadAnnotations(Node[] annotations, Operand annotated, SetupScope scope, Router declaration)
    {
        foreach (var node in annotations)
        {
            _evaluator.InGroup(AsGroup(declaration), () => ReadAnnotation(node, annotated, scope, declaration));
        }
    }

    private void ReadAnnotation(Node node, Operand annotated, SetupScope scope, Router declaration)
    {
        if (_evaluator.ApplyDecorator(node, annotated, scope, annotated.Site) is { } annotation)
        {
            var guard = new AppliedGuard(WithAttributeClass(annotation, scope)) { AddedAt = annotation.Site };
            registrar.Guards.Add(guard, declaration, depth: 0);
        }
    }

    /// <summary>In C#, <c>[Audit]</c> makes an object of the class <c>AuditAttribute</c>.</summary>
    private Operand WithAttributeClass(Operand annotation, SetupScope scope)
    {
        var className = annotation.LastName + GuardNames.AttributeSuffix;
        if (!_evaluator.Program.Declarations.IsDeclared(className) || annotation.Node is not Call written)
        {
            return annotation;
        }

        return annotation with
        {
            Value = _evaluator.Evaluate(written with { Callee = new Name(className) }, scope),
        };
    }

    public void AddGuardsOfParameters(FunctionValue function, AppliedGuard outer, Router router, int depth)
    {
        foreach (var parameter in function.Function.Parameters)
        {
            foreach (var annotation in AnnotationsOf(parameter, function))
            {
                TryApply(outer with { Operand = annotation }, router, depth, onlyGuards: true);
            }
        }
    }

    /// <summary>Applies the models of an annotation. Returns false if it has none.</summary>
    /// <param name="onlyGuards">
    /// Leaves out other models, since a parameter's annotation may have a route's name.
    /// </param>
    public bool TryApply(AppliedGuard guard, Router router, int depth, bool onlyGuards = false)
    {
        var value = guard.Operand.Imported;
        if (value.Call is not { } call)
        {
            return false;
        }

        var paths = GuardNames
            .PathsOf(guard.Operand, _evaluator)
            .FindAll(path => models.Declarations.Match(path).Length > 0);
        if (paths.Count == 0)
        {
            return false;
        }

        // The program's own annotation is taken for the library's one that it inherits from.
        if (value is InstanceValue instance)
        {
            call = call with { Node = new Name(paths[0].Name), Arguments = [.. call.Arguments, .. FieldsOf(instance)] };
        }

        foreach (var model in paths.SelectMany(models.Declarations.Match).Distinct())
        {
            if (model is { Does: RouteAction.Guard, On: RouteTarget.Receiver })
            {
                registrar.Guards.AddAll(model, call, router, guard, depth);
            }
            else if (!onlyGuards)
            {
                registrar.Apply(model, call, router);
            }
        }

        return true;
    }

    /// <summary>
    /// An annotation that the program declares stands for the known annotations on its declaration. Its arguments are
    /// passed on to those. Returns false if there are none.
    /// </summary>
    public bool TryApplyComposed(AppliedGuard guard, Router router, int depth)
    {
        if (guard.Operand.Imported is not InstanceValue { Type: var type, Call: { Node: Call { IsNew: false } } call })
        {
            return false;
        }

        var scope = SetupEvaluator.ScopeInside(type, type);
        var parts = type
            .Class.Decorators.Select(node => _evaluator.OperandOf(node, scope, guard.Operand.Site))
            .Where(IsKnown)
            .ToList();
        foreach (var part in parts)
        {
            var inner = part.Value.Call!;
            var merged = inner with { Site = call.Site, Arguments = [.. call.Arguments, .. inner.Arguments] };
            var value = new LibraryValue(((LibraryValue)part.Value).Path) { Call = merged };
            registrar.Guards.Add(guard with { Operand = part with { Value = value, Site = call.Site } }, router, depth);
        }

        return parts.Count > 0;

        bool IsKnown(Operand part) =>
            part.Value is LibraryValue { Call: not null } && GuardNames.PathsOf(part, _evaluator).Exists(HasModel);

        bool HasModel(ApiPath path) =>
            models.Declarations.Match(path).Length > 0 || models.Guards.Match(path) is [not null, ..];
    }

    /// <summary>
    /// If an annotation's class is the program's own, models can pick its fields like named arguments.
    /// </summary>
    private List<Operand> FieldsOf(InstanceValue instance)
    {
        var names = _evaluator.LineageOf(instance.Type).SelectMany(owner => owner.Class.Fields.Keys);
        var site = instance.Call!.Site;
        return
        [
            .. names.Select(name => new Operand(_evaluator.ReadMember(instance, name), new Name(name), site, name)),
        ];
    }
}
