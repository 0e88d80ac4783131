namespace Keel.Audit.Flow.Libraries;

/// <summary>An aspect of the code around a call, which a condition can test in place of an operand.</summary>
internal enum Surrounding
{
    /// <summary>The condition tests operands.</summary>
    None,

    /// <summary>The namespaces and the qualified names that the file imports.</summary>
    FileImports,

    /// <summary>The annotations of the function that the call is in, and those of its class.</summary>
    EnclosingAnnotations,

    /// <summary>The declared return type of the function that the call is in.</summary>
    ReturnType,

    /// <summary>The versions of .NET that the file's project is built for.</summary>
    TargetFramework,
}
