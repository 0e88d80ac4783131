using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// Fills a <see cref="CodeIndex"/> in two passes. The first makes the terms and declares the variables. The second
/// resolves the names, since a name may be used above its declaration.
/// </summary>
internal sealed class IndexBuilder(CodeIndex index, Dialect dialect)
{
    private readonly Dictionary<string, Variable> _members = [];
    private readonly Dictionary<string, Variable> _undeclared = [];
    private readonly HashSet<string> _classMemberNames = [];
    private readonly HashSet<ClassDefinition> _seenClasses = [];
    private readonly List<(Term Term, LexicalScope Scope)> _names = [];

    public void Build(Unit unit)
    {
        var topLevel = new Routine(function: null, definition: null);
        var scope = new LexicalScope(topLevel, outer: null);
        index.Routines.Add(topLevel);
        topLevel.Body = Add(unit.Body, parent: null, scope);

        // A class may have no node of its own, as when a file only adds methods to a type of another file.
        foreach (var definition in unit.Classes.Where(definition => !_seenClasses.Contains(definition)))
        {
            Add(new ClassNode(definition), parent: null, scope);
        }

        foreach (var (term, scopeOfName) in _names)
        {
            term.Variable = scopeOfName.Find(term.Name) ?? FindOutsideScopes(term.Name);
        }

        index.Terms.ForEach(RecordUse);
    }

    private static void AddValue(Variable variable, Term value)
    {
        // A declaration without a value, and a reset to null, say nothing about what the variable holds.
        if (ReferenceEquals(value.Node, Node.Unknown) || ReferenceEquals(value.Node, Node.Null))
        {
            return;
        }

        variable.Values.Add(value);
        if (CodeIndex.Unwrap(value).Defines is { } function)
        {
            function.Holder ??= variable;
        }
    }

    private static void RecordUse(Term term)
    {
        if (term.Variable is not { } variable)
        {
            return;
        }

        if (term.IsAssignedTo)
        {
            AddValue(variable, term.Parent!.Children[1]);
        }
        else
        {
            variable.Reads.Add(term);
        }
    }

    private Term Add(Node node, Term? parent, LexicalScope scope)
    {
        var term = new Term(node, parent, scope.Routine);
        index.Terms.Add(term);

        var inner = node is Block { HasScope: true } or ForEach ? new LexicalScope(scope.Routine, scope) : scope;
        var parts = NodeParts.Of(node);
        if (parts.Length > 0)
        {
            term.Children = new Term[parts.Length];
        }

        for (var i = 0; i < parts.Length; i++)
        {
            term.Children[i] = Add(parts[i], term, inner);
        }

        Declare(term, inner);
        return term;
    }

    private void Declare(Term term, LexicalScope scope)
    {
        switch (term.Node)
        {
            case Name:
                _names.Add((term, scope));
                break;
            case Member member:
                term.Variable = MemberNamed(member.Name);
                break;
            case Assign { Target: Name name, Binding: Binding.Block }:
                scope.Declare(name.Text);
                break;
            case Assign { Target: Name name, Binding: Binding.Function }:
                scope.OfFunction.Declare(name.Text);
                break;
            case ForEach:
                scope.Declare(ForEach.Key);
                scope.Declare(ForEach.Value);
                break;
            case Collection { IsList: false } map when dialect.KeysAreMembers:
                AddProperties(term, map);
                break;
            case Lambda lambda:
                AddFunction(lambda.Function, term, scope, owningClass: null);
                break;
            case ClassNode type when _seenClasses.Add(type.Definition):
                AddClass(type.Definition, term, scope);
                break;
        }
    }

    private void AddProperties(Term term, Collection map)
    {
        foreach (var (position, item) in map.Items.Index())
        {
            if (item.Key is Literal { Value: string name })
            {
                AddValue(MemberNamed(name), term.Children[position]);
            }
        }
    }

    private void AddFunction(Function function, Term definition, LexicalScope outer, Term? owningClass)
    {
        var routine = new Routine(function, definition) { Class = owningClass };
        var scope = new LexicalScope(routine, outer);
        definition.Defines = routine;
        index.Routines.Add(routine);
        routine.Parameters = Array.ConvertAll(function.Parameters, scope.DeclareParameter);
        routine.Body = Add(function.Body ?? Node.Unknown, parent: null, scope);
    }

    private void AddClass(ClassDefinition definition, Term term, LexicalScope scope)
    {
        foreach (var (name, field) in definition.Fields)
        {
            _classMemberNames.Add(name);
            if (field.Initial is not null)
            {
                var target = new Member(Node.This, name, Extent.None);
                Add(new Assign(target, field.Initial, Extent.None), parent: null, scope);
            }
        }

        foreach (var method in definition.Methods.Values.SelectMany(overloads => overloads))
        {
            _classMemberNames.Add(method.Name);
            var lambda = new Term(new Lambda(method), parent: null, scope.Routine);
            AddFunction(method, lambda, scope, owningClass: term);
            AddValue(MemberNamed(method.Name), lambda);
        }
    }

    private Variable FindOutsideScopes(string name)
    {
        if (dialect.HasImplicitThis && _classMemberNames.Contains(name))
        {
            return MemberNamed(name);
        }

        if (!_undeclared.TryGetValue(name, out var variable))
        {
            variable = new Variable(name, owner: null);
            _undeclared[name] = variable;
        }

        return variable;
    }

    private Variable MemberNamed(string name)
    {
        if (!_members.TryGetValue(name, out var member))
        {
            member = new Variable(name, owner: null) { IsMember = true };
            _members[name] = member;
        }

        return member;
    }
}
