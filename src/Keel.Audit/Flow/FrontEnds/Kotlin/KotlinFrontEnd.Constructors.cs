using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's constructors, and the methods that a data class gets from its primary constructor.</summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>
    /// The properties of a data class that can be destructured. Each costs a method, and code that names more than a
    /// few by their position is rare.
    /// </summary>
    private const int MaxComponents = 6;

    private static List<SyntaxNode> ClassParametersOf(SyntaxNode node) =>
        node.Child("primary_constructor").Child("class_parameters").ChildrenOfKind("class_parameter");

    private static bool DeclaresProperty(SyntaxNode parameter) => parameter.Has("val") || parameter.Has("var");

    private static bool RunsInConstructor(SyntaxNode member) =>
        member.Kind is "property_declaration" or "anonymous_initializer";

    /// <summary>Whether creating an instance takes more than running the initialisers of its properties.</summary>
    private static bool NeedsPrimaryConstructor(SyntaxNode node) =>
        node.Has("primary_constructor")
        || SuperclassCallOf(node).Last.First.Exists
        || SupertypesOf(node).Exists(supertype => supertype.Kind == "explicit_delegation");

    /// <summary>
    /// Makes the primary constructor. It calls the constructor of the superclass, stores the parameters that are
    /// properties, and then runs the initialisers and <c>init</c> blocks in the order in which they are written.
    /// </summary>
    private void AddPrimaryConstructor(ClassBuilder builder, SyntaxNode node, List<SyntaxNode> initialisers)
    {
        var definition = builder.Definition;
        var parameters = ClassParametersOf(node);
        var constructor = BuildFunction(Function.Constructor, node, function =>
        {
            function.Parameters = [.. parameters.Select(LowerClassParameter)];

            List<Node> steps = [];
            var inConstructor = builder with { ConstructorSteps = steps };
            AddSupertypeSteps(definition, node, steps);
            foreach (var parameter in parameters.Where(DeclaresProperty))
            {
                steps.Add(AddParameterProperty(definition, parameter));
            }

            foreach (var member in initialisers)
            {
                AddInitialiserStep(inConstructor, member);
            }

            function.Body = BlockOf([.. steps]);
            function.Size = node.Child("primary_constructor").Size + initialisers.Sum(member => member.Size);
            function.IsPublic = IsPublic(node.Child("primary_constructor"));
        });
        definition.AddMethod(constructor);

        // The methods that follow can call a property that holds a function with a receiver.
        foreach (var parameter in parameters.Where(DeclaresProperty))
        {
            DeclareIfFunctionWithReceiver(parameter.Child("identifier"), DeclaredTypeOf(parameter));
        }

        if (HasModifier(node, "data"))
        {
            AddDataMethods(definition, constructor.Parameters);
        }
    }

    private Parameter LowerClassParameter(SyntaxNode node) =>
        LowerParameter(node, node.Child("modifiers"), defaultValue: PartAfter(node, "="));

    private void AddSupertypeSteps(ClassDefinition definition, SyntaxNode node, List<Node> steps)
    {
        var superclassCall = SuperclassCallOf(node);
        if (superclassCall.Exists)
        {
            steps.Add(CallConstructorOf(new Super(), superclassCall));
        }

        var delegation = SupertypesOf(node).Find(supertype => supertype.Kind == "explicit_delegation");
        if (delegation.Exists)
        {
            var holdsBody = BodyReadAsLambda(node).End == delegation.End;
            var target = Lower(holdsBody ? delegation.Last.First : delegation.Last);
            definition.Fields[HiddenNames.Delegate] = new Field(LowerType(delegation.First), null, IsStatic: false);
            steps.Add(new Assign(OwnField(HiddenNames.Delegate), target, Extent.None));
        }
    }

    private Assign AddParameterProperty(ClassDefinition definition, SyntaxNode parameter)
    {
        var name = TextOf(parameter.Child("identifier"));
        definition.Fields[name] = new Field(LowerDeclaredType(DeclaredTypeOf(parameter)), null, IsStatic: false)
        {
            AnnotationText = AnnotationTextOf(AnnotationsOf(parameter)),
        };
        if (parameter.Has("var"))
        {
            Unit.ReassignedNames.Add(name);
        }

        var value = LowerInjectedValue(parameter) ?? (Node)new Name(name);
        return new Assign(OwnField(name), value, ExtentOf(parameter));
    }

    private void AddInitialiserStep(ClassBuilder builder, SyntaxNode member)
    {
        if (member.Kind == "property_declaration")
        {
            AddProperty(builder, member);
        }
        else
        {
            builder.ConstructorSteps!.Add(Lower(member.Last));
        }
    }

    private Function LowerSecondaryConstructor(SyntaxNode node) => BuildFunction(Function.Constructor, node, function =>
        {
            function.Parameters = LowerParameters(node.Child("function_value_parameters"));
            function.IsPublic = IsPublic(node);

            var delegation = node.Child("constructor_delegation_call");
            var target = delegation.Has("this") ? Node.This : new Super();
            var first = delegation.Exists ? CallConstructorOf(target, delegation) : Node.Unknown;
            function.Body = BlockOf(first, Lower(node.Child("block")));
        });

    /// <param name="invocation">The node that holds the arguments.</param>
    private Call CallConstructorOf(Node target, SyntaxNode invocation)
    {
        var arguments = LowerArguments(invocation.Child("value_arguments").Parts(), label: "");
        return new Call(
            new Member(target, Function.Constructor, ExtentOf(invocation)),
            arguments,
            ExtentOf(invocation)
        );
    }

    /// <summary>
    /// Adds <c>copy</c>, whose parameters default to the properties, and <c>component1</c> and so on.
    /// </summary>
    private void AddDataMethods(ClassDefinition definition, Parameter[] properties)
    {
        var parameters = Array.ConvertAll(properties, property => new Parameter(
            property.Name,
            property.At,
            Default: OwnField(property.Name)
        ));
        var arguments = Array.ConvertAll(properties, property => new Item(new Name(property.Name)));
        var at = properties.Length > 0 ? properties[0].At : Extent.None;
        var copy = new Call(new Name(definition.Name), arguments, at, IsNew: true);
        definition.AddMethod(GenerateMethod("copy", parameters, copy));

        foreach (var (index, property) in properties.Take(MaxComponents).Index())
        {
            definition.AddMethod(GenerateMethod(ComponentName(index), parameters: [], OwnField(property.Name)));
        }
    }
}
