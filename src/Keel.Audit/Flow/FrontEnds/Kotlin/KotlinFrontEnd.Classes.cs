using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Kotlin's classes. An object is lowered as a class whose members are all static. The members of a companion object
/// become static members of the class around it, so Java code reaches them with or without <c>@JvmStatic</c>.
/// </summary>
internal sealed partial class KotlinFrontEnd
{
    private static bool DeclaresClass(SyntaxNode node) => node.Kind is "class_declaration" or "object_declaration";

    private static List<SyntaxNode> SupertypesOf(SyntaxNode node) =>
        node.Child("delegation_specifiers").Parts().ConvertAll(specifier => specifier.Last);

    private static SyntaxNode SuperclassCallOf(SyntaxNode node) =>
        SupertypesOf(node).Find(supertype => supertype.Kind == "constructor_invocation");

    private static Member OwnField(string name) => new(Node.This, name, Extent.None);

    /// <summary>
    /// In <c>class A : B by b { ... }</c>, the grammar takes the body for a lambda that is passed to b.
    /// </summary>
    private static SyntaxNode BodyReadAsLambda(SyntaxNode node)
    {
        var last = SupertypesOf(node).LastOrDefault();
        var isMisread = last.Kind == "explicit_delegation" && !node.Has("class_body");
        return isMisread ? last.Last.Child("annotated_lambda").Last : SyntaxNode.None;
    }

    private static IEnumerable<SyntaxNode> MembersOf(SyntaxNode node)
    {
        var hasBody = node.Last.Kind is "class_body" or "enum_class_body" or "lambda_literal";
        return FlattenedParts(hasBody ? node.Last : BodyReadAsLambda(node));
    }

    /// <summary>The superclass comes first, wherever it is written.</summary>
    private static void AddBases(ClassDefinition definition, SyntaxNode node)
    {
        var supertypes = SupertypesOf(node).OrderBy(supertype => supertype.Kind != "constructor_invocation");
        var types = supertypes.Select(supertype => IsType(supertype) ? supertype : supertype.First);
        definition.Bases.AddRange(types.Select(LowerBase).OfType<Node>());

        var arguments = types.Select(type => LowerType(type.Child("type_arguments").First.Last));
        definition.BaseArgument = arguments.OfType<Name>().FirstOrDefault()?.Text ?? "";
    }

    /// <summary>A base is never a type parameter, however short its name is.</summary>
    private static Node? LowerBase(SyntaxNode type) =>
        LowerType(type) ?? (type.Span.Length == 1 ? new Name(type.Text) : null);

    /// <summary>Adds a static field that stands for the class itself, such as <c>INSTANCE</c>.</summary>
    private static void AddNameForItself(ClassDefinition definition, string name) =>
        definition.Fields[name] = new Field(Type: null, Node.This, IsStatic: true);

    private Node LowerClass(SyntaxNode node) =>
        WithDepthLimit(() => new ClassNode(DefineClass(TextOf(node["name"]), node)));

    /// <summary>Lowers <c>object : Base() { ... }</c>. Its class takes the name of its first base.</summary>
    private Call LowerObjectLiteral(SyntaxNode node)
    {
        var name = node.Child("delegation_specifiers").Descendants("identifier").FirstOrDefault();
        return new Call(new ClassNode(DefineClass(name.Text, node)), Arguments: [], ExtentOf(node), IsNew: true);
    }

    private ClassDefinition DefineClass(string name, SyntaxNode node)
    {
        // The word "enum" may have been hidden from the parser, so it is looked for in the source.
        var definition = new ClassDefinition(name)
        {
            Annotations = NamesOfAnnotations(AnnotationsOf(node)),
            AnnotationText = AnnotationTextOf(AnnotationsOf(node)),
            Decorators = LowerAnnotations(AnnotationsOf(node)),
            At = ExtentOf(node),
            IsEnum = node.Child("class").Follows("enum"),
            IsInterface = node.Has("interface"),
        };
        Unit.Classes.Add(definition);
        AddBases(definition, node);

        var builder = new ClassBuilder(definition) { IsStatic = node.Kind == "object_declaration" };
        if (builder.IsStatic)
        {
            AddNameForItself(definition, "INSTANCE");
        }

        if (definition.IsEnum)
        {
            AddValueOf(definition);
        }

        return _locals.InScope(() =>
        {
            AddBody(builder, node);
            return definition;
        });
    }

    private void AddBody(ClassBuilder builder, SyntaxNode node)
    {
        var members = MembersOf(node).ToList();
        if (!NeedsPrimaryConstructor(node))
        {
            members.ForEach(member => AddMember(builder, member));
            return;
        }

        // The methods are lowered after the constructor has ended, so that they do not count as nested in it.
        var initialisers = builder.IsStatic ? [] : members.FindAll(RunsInConstructor);
        AddPrimaryConstructor(builder, node, initialisers);
        foreach (var member in members)
        {
            if (builder.IsStatic || !RunsInConstructor(member))
            {
                AddMember(builder, member);
            }
            else if (member.Kind == "property_declaration")
            {
                AddAccessors(builder, member);
            }
        }
    }

    private void AddMember(ClassBuilder builder, SyntaxNode member)
    {
        var definition = builder.Definition;
        switch (member.Kind)
        {
            case "function_declaration":
                AddMethod(builder, member);
                break;
            case "property_declaration":
                AddProperty(builder, member);
                AddAccessors(builder, member);
                break;
            case "anonymous_initializer":
                AddInitialiser(definition, member.Last, builder.IsStatic);
                break;
            case "secondary_constructor":
                definition.AddMethod(LowerSecondaryConstructor(member));
                break;
            // In a body that was read as a lambda, a companion object looks like an infix call.
            case "companion_object":
            case "infix_expression" when member.First.Span is "companion":
                WithDepthLimit(() => AddCompanion(definition, member));
                break;
            case "enum_entry":
                AddEnumEntry(definition, member);
                break;
            case "class_declaration" or "object_declaration":
                definition.Fields[TextOf(member["name"])] = new Field(Type: null, LowerClass(member), IsStatic: true);
                break;
            default:
                // After a syntax error, code may seem to stand directly in a class. It still runs.
                AddInitialiser(definition, member, builder.IsStatic);
                break;
        }
    }

    /// <summary>An <c>invoke</c> operator runs when the object is called, and can also be called by its name.</summary>
    private void AddMethod(ClassBuilder builder, SyntaxNode member)
    {
        var method = LowerMethod(member, builder.IsStatic);
        builder.Definition.AddMethod(method);
        if (method.Name == Function.CallOperator)
        {
            var arguments = Array.ConvertAll(method.Parameters, parameter => new Item(new Name(parameter.Name)));
            var call = new Call(OwnField(Function.CallOperator), arguments, ExtentOf(member["name"]));
            builder.Definition.AddMethod(GenerateMethod("invoke", method.Parameters, call));
        }
    }

    private Node AddCompanion(ClassDefinition definition, SyntaxNode companion)
    {
        AddNameForItself(definition, companion["name"].Exists ? TextOf(companion["name"]) : "Companion");
        AddBases(definition, companion);
        var builder = new ClassBuilder(definition) { IsStatic = true };
        foreach (var member in MembersOf(companion))
        {
            AddMember(builder, member);
        }

        return Node.Unknown;
    }

    /// <summary>
    /// Lowers <c>RED(1)</c> to the static field <c>RED = Colour(1)</c>. An entry with a body is of a subclass.
    /// </summary>
    private void AddEnumEntry(ClassDefinition definition, SyntaxNode entry)
    {
        var name = TextOf(entry.Child("identifier"));
        Node type = new Name(definition.Name);
        if (entry.Has("class_body"))
        {
            type = WithDepthLimit(() =>
            {
                var subclass = DefineClass(name, entry);
                subclass.Bases.Add(new Name(definition.Name));
                return new ClassNode(subclass);
            });
        }

        var arguments = LowerArguments(entry.Child("value_arguments").Parts(), label: name);
        var instance = new Call(type, arguments, ExtentOf(entry), IsNew: true);
        definition.Fields[name] = new Field(Type: null, instance, IsStatic: true);
    }

    /// <summary>
    /// Kotlin code seldom declares the type of a variable, so <c>valueOf</c> must give its result one.
    /// </summary>
    private void AddValueOf(ClassDefinition definition)
    {
        var anyEntry = new Typed(Node.Unknown, new Name(definition.Name));
        var valueOf = GenerateMethod("valueOf", [new Parameter("value", Extent.None)], anyEntry);
        valueOf.IsStatic = true;
        definition.AddMethod(valueOf);
    }
}
