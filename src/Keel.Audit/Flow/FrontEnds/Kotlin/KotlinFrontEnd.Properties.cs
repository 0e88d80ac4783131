using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Kotlin's properties. Each becomes a field. One that has an accessor with a body keeps its value in a second, hidden
/// field, and gets a getter and a setter as methods.
/// </summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>In an accessor, the hidden field that the word <c>field</c> stands for.</summary>
    private string? _backingField;

    private static SyntaxNode NameOfProperty(SyntaxNode property) =>
        property.Child("variable_declaration").Child("identifier");

    private static SyntaxNode TypeOfProperty(SyntaxNode property) =>
        DeclaredTypeOf(property.Child("variable_declaration"));

    private static SyntaxNode BodyOfAccessor(SyntaxNode property, string kind) =>
        property.Child(kind).Child("function_body");

    private static bool HasOwnAccessor(SyntaxNode property) =>
        BodyOfAccessor(property, "getter").Exists || BodyOfAccessor(property, "setter").Exists;

    private static bool IsLazy(SyntaxNode property) =>
        property.Child("property_delegate").First.Span is ['l', 'a', 'z', 'y', ' ' or '(' or '{', ..];

    private static string BackingFieldOf(string name) => $"<{name}>";

    /// <summary>Declares the field, and gives it its initial value.</summary>
    private void AddProperty(ClassBuilder builder, SyntaxNode property)
    {
        if (ReceiverTypeOf(property).Exists)
        {
            return;
        }

        var name = TextOf(NameOfProperty(property));
        var type = LowerDeclaredType(TypeOfProperty(property));
        var storage = HasOwnAccessor(property) ? BackingFieldOf(name) : name;
        var initial = IsEvaluatedOnRead(builder, property) ? null : LowerInitialValue(property);
        initial ??= LowerInjectedValue(property);

        // Java code or a framework may call the setter, so the initial value is not a constant.
        if (property.Has("var") || (AnnotationsOf(property).Count > 0 && !HasModifier(property, "const")))
        {
            Unit.ReassignedNames.Add(storage);
        }

        if (initial is not (null or Literal) && builder.ConstructorSteps is { } steps)
        {
            steps.Add(new Assign(OwnField(storage), initial, ExtentOf(property)));
            initial = null;
        }

        var field = new Field(type, Initial: null, builder.IsStatic)
        {
            AnnotationText = AnnotationTextOf(AnnotationsOf(property)),
        };
        builder.Definition.Fields[name] = field;
        builder.Definition.Fields[storage] = field with { Initial = initial };
    }

    /// <summary>
    /// A lazy property of an instance becomes a getter, since it often uses properties that are set late. If it uses a
    /// parameter of the constructor that is no property, it can only be evaluated there.
    /// </summary>
    private static bool IsEvaluatedOnRead(ClassBuilder builder, SyntaxNode property)
    {
        if (builder.IsStatic || !IsLazy(property))
        {
            return false;
        }

        var plainParameters = ClassParametersOf(property.Parent.Parent)
            .Where(parameter => !DeclaresProperty(parameter))
            .Select(parameter => parameter.Child("identifier").Text);
        var text = property.Text;
        return !plainParameters.Any(text.Contains);
    }

    /// <summary>
    /// The value after <c>=</c>, or the value that a delegate gives. A delegate is asked for it by the property's name,
    /// which is how a map is used as one.
    /// </summary>
    private Node? LowerInitialValue(SyntaxNode property)
    {
        var delegation = property.Child("property_delegate");
        if (!delegation.Exists)
        {
            return LowerIfPresent(PartAfter(property, "="));
        }

        var target = Lower(delegation.First);
        if (IsLazy(property))
        {
            return target;
        }

        var name = new Literal(TextOf(NameOfProperty(property)));
        return CallMethod(target, "getValue", ExtentOf(delegation), name);
    }

    /// <summary>
    /// Lowers <c>@Value("key")</c> to the call <c>@.Value("key")</c>, so that a library model can describe the value
    /// that the framework injects. Returns null for any other declaration.
    /// </summary>
    private Call? LowerInjectedValue(SyntaxNode declaration)
    {
        var annotation = AnnotationsOf(declaration).Find(candidate => NameOfAnnotation(candidate) == "Value");
        var key = annotation.Last.Child("value_arguments").First.Last;
        if (key.Kind != "string_literal")
        {
            return null;
        }

        return new Call(DottedName("@.Value", ExtentOf(annotation)), [new Item(Lower(key))], ExtentOf(annotation));
    }

    private void AddAccessors(ClassBuilder builder, SyntaxNode property)
    {
        var name = TextOf(NameOfProperty(property));
        DeclareIfFunctionWithReceiver(NameOfProperty(property), TypeOfProperty(property));

        List<Function> accessors = [];
        if (ReceiverTypeOf(property).Exists)
        {
            // An extension property is a pair of extension functions, with the names that Java code knows them by.
            accessors.Add(LowerGetter(Accessors.GetterOf(name), property));
            accessors.Add(LowerSetter(Accessors.SetterOf(name), property));
        }
        else if (HasOwnAccessor(property) || IsEvaluatedOnRead(builder, property))
        {
            var getter = LowerGetter(name, property);
            getter.IsGetter = true;
            accessors.Add(getter);
            accessors.Add(LowerSetter(Function.SetterName(name), property));
        }

        foreach (var accessor in accessors.Where(accessor => accessor.HasBody))
        {
            accessor.IsStatic = builder.IsStatic;
            accessor.IsPublic = false;
            builder.Definition.AddMethod(accessor);
        }
    }

    private void DeclareIfFunctionWithReceiver(SyntaxNode name, SyntaxNode type)
    {
        if (DescribeLocal(type) is { ArgumentsAfterReceiver: not null } function)
        {
            _locals.Declare(TextOf(name), function);
        }
    }

    private Function LowerGetter(string methodName, SyntaxNode property) =>
        BuildFunction(methodName, property, getter =>
        {
            getter.Parameters = ReceiverParameterOf(property);
            getter.Body = LowerAccessorBody(property, "getter") ?? BlockOf(ReturnStoredValue(property));
        });

    private Jump ReturnStoredValue(SyntaxNode property)
    {
        var name = TextOf(NameOfProperty(property));
        if (!property.Has("property_delegate"))
        {
            return new Jump(JumpKind.Return, OwnField(BackingFieldOf(name)));
        }

        // Once a lazy value is in the field, reading the property no longer calls the getter.
        var value = LowerInitialValue(property) ?? Node.Unknown;
        var isStored = !ReceiverTypeOf(property).Exists;
        return new Jump(JumpKind.Return, isStored ? new Assign(OwnField(name), value, ExtentOf(property)) : value);
    }

    /// <summary>The setter has no body if the property needs none.</summary>
    private Function LowerSetter(string methodName, SyntaxNode property) =>
        BuildFunction(methodName, property, setter =>
        {
            var written = property.Child("setter").Child("identifier");
            var parameter = new Parameter(written.Exists ? TextOf(written) : "value", ExtentOf(written));
            setter.Parameters = [.. ReceiverParameterOf(property), parameter];
            setter.Body = LowerAccessorBody(property, "setter");
            if (!setter.HasBody && property.Has("var") && HasOwnAccessor(property))
            {
                var storage = OwnField(BackingFieldOf(TextOf(NameOfProperty(property))));
                setter.Body = BlockOf(new Assign(storage, new Name(parameter.Name), Extent.None));
            }
        });

    private Block? LowerAccessorBody(SyntaxNode property, string kind)
    {
        var name = TextOf(NameOfProperty(property));
        var outerField = _backingField;
        _backingField = BackingFieldOf(name);
        var body = LowerFunctionBody(BodyOfAccessor(property, kind), label: name);
        _backingField = outerField;
        return body;
    }
}
