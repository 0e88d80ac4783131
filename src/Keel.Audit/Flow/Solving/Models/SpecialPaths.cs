namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The names by which model files refer to things that have no name in the source. Most are the last name of a library
/// path. For example, <see cref="New"/> comes below a type, as in <c>File.new</c>.
/// </summary>
internal static class SpecialPaths
{
    /// <summary>Below a type: its constructor.</summary>
    public const string New = "new";

    /// <summary>Below a type: reading an element.</summary>
    public const string Element = "[]";

    /// <summary>Below a type: writing an element.</summary>
    public const string ElementSetter = "[]=";

    /// <summary>Below the unknown receiver: calling a value of which nothing is known.</summary>
    public const string Call = "()";

    /// <summary>Below the unknown receiver: the operator <c>in</c>.</summary>
    public const string In = "$in";

    /// <summary>Below an annotation or a base class: the parameters of its functions.</summary>
    public const string Parameter = "$parameter";

    /// <summary>Below an annotation or a base class: what its functions return.</summary>
    public const string Return = "$return";

    /// <summary>Below a function, and followed by an index: a parameter of a callback that is passed to it.</summary>
    public const string CallbackPrefix = "$callback";

    /// <summary>The parent of all annotations.</summary>
    public const string Annotations = "@";

    /// <summary>Input being joined to text.</summary>
    public const string Text = "$text";

    /// <summary>The operator <c>==</c>, where both sides hold input or sensitive data.</summary>
    public const string Equality = "$equality";

    /// <summary>Input being written to a field of a database.</summary>
    public const string StoredField = "$stored-field";

    /// <summary>Input that is read back from a database.</summary>
    public const string StoredInput = "$stored-input";

    /// <summary>A value that a mapper's statement puts into its SQL as it is.</summary>
    public const string Substitution = "$substitution";

    /// <summary>The parent of the keys under which a written field holds related records.</summary>
    public const string NestedWrite = "$nested-write";

    /// <summary>Below the API of a store: an assignment to any field of a record.</summary>
    public const string FieldSetter = "$field=";

    /// <summary>An object that was found under a key which came from input.</summary>
    public const string Keyed = "$keyed";

    /// <summary>A method or a function that is called by a name which came from input.</summary>
    public const string Method = "$chosen-method";

    /// <summary>An entry of a map that is found under a key which came from input, and is then called.</summary>
    public const string CalledEntry = "$chosen-entry";

    /// <summary>A handler whose annotations admit only administrators or other chosen users.</summary>
    public const string Administrators = "$administrators";

    /// <summary>A function that is handed a request to send, and not one to answer.</summary>
    public const string Sender = "$sender";

    /// <summary>Running another file by its path.</summary>
    public const string Include = "include";
}
