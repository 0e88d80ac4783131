namespace Keel.Audit.Flow.Libraries;

/// <summary>What a function does with templates. A model names one under <c>template</c>, as <c>does</c>.</summary>
internal enum TemplateAction
{
    /// <summary>The model only says how another model of the same call escapes.</summary>
    None,

    /// <summary>Returns an environment, or a template that later calls render.</summary>
    Load,

    /// <summary>Runs the template that the call names or is given, or else the one that its receiver holds.</summary>
    Render,

    /// <summary>Keeps values, or the name of a view, for what the handler renders later.</summary>
    Prepare,

    /// <summary>Answers the request in another way, so that the handler renders nothing by default.</summary>
    Answer,

    /// <summary>Turns an engine's escaping off for the whole application, or on if it is off by default.</summary>
    SwitchEscaping,

    /// <summary>Returns a map of the calling function's variables.</summary>
    ListVariables,

    /// <summary>Returns its first argument, marked so that it is printed as it is.</summary>
    Trust,

    /// <summary>Returns its first argument, escaped for HTML. That is not enough in every context.</summary>
    Escape,

    /// <summary>Like <see cref="Escape"/>, but an argument that is marked as trusted stays as it is.</summary>
    EscapeUnlessTrusted,

    /// <summary>Prints some columns of a collection of records without escaping them.</summary>
    PrintColumns,

    /// <summary>Carries out a directive of a lowered template.</summary>
    Directive,
}
