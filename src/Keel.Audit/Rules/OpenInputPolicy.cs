namespace Keel.Audit.Rules;

/// <summary>
/// When open input at a rule's sink is a finding. The members differ in what they ask of a parameter that outsiders
/// fill, since a function that is merely handed a whole command has no flaw. Open input from a modelled source, such
/// as another service's reply, counts under all of them. Under <see cref="Never"/> it counts only as local input does.
/// </summary>
internal enum OpenInputPolicy
{
    Never,

    /// <summary>
    /// The parameter must be joined to a base that the caller does not supply. A caller that gives both the folder and
    /// the file's name has chosen the whole path.
    /// </summary>
    JoinedToBase,

    /// <summary>The parameter must be joined to other text.</summary>
    Joined,

    /// <summary>
    /// The parameter counts even as it is, but a field of it is only a low finding. Text that a caller passes often
    /// comes from outside, while an object is usually one of the program's own.
    /// </summary>
    Text,

    /// <summary>The parameter counts even as it is.</summary>
    Whole,
}
