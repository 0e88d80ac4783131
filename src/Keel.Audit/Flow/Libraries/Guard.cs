namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// A way in which a library function tests or changes text, from which the solver works out what the text can still
/// contain. A model names one under <c>guard</c>, in lower case with hyphens.
/// </summary>
/// <remarks>
/// The operands are those of an <see cref="Operation"/>: the receiver and then the arguments, or those listed under
/// <c>at</c>. The first is the subject. Unlike an operation, a guard does not produce the result, but adds to it.
/// </remarks>
internal enum Guard
{
    /// <summary>The model names no guard.</summary>
    None,

    /// <summary>Tests whether the subject contains the next operand.</summary>
    Contains,

    /// <summary>Tests whether the subject contains any character of the next operand.</summary>
    ContainsAny,

    /// <summary>Returns the position of the next operand, so that 0 means that the subject starts with it.</summary>
    Finds,

    /// <summary>Returns 0 if the subject starts with the next operand.</summary>
    ComparesStart,

    /// <summary>Tests whether the subject starts with the next operand, or with one in a list.</summary>
    StartsWith,

    /// <summary>Tests whether the subject ends with the next operand, or with one in a list.</summary>
    EndsWith,

    /// <summary>Tests whether the subject, an element that has been looked up, exists.</summary>
    IsSet,

    /// <summary>Returns only if the subject, a condition, is true.</summary>
    Asserts,

    /// <summary>Returns only if the subject, a condition, is false.</summary>
    Refutes,

    /// <summary>Turns the subject, a variable, into a number or a truth value.</summary>
    MakesNumber,

    /// <summary>Tests whether the next operand, a regular expression, matches anywhere in the subject.</summary>
    Matches,

    /// <summary>Like <see cref="Matches"/>, but the match must be at the start.</summary>
    MatchesStart,

    /// <summary>Like <see cref="Matches"/>, but the match must be the whole subject.</summary>
    MatchesWhole,

    /// <summary>Like <see cref="Matches"/>, but returns the position of the match, or -1.</summary>
    FindsMatch,

    /// <summary>Returns the group of the subject, a match, that the next operand names.</summary>
    TakesGroup,

    /// <summary>Replaces each match of a subject from <see cref="PreparesMatch"/> by the next operand.</summary>
    ReplacesPrepared,

    /// <summary>Returns an object that stands for the subject and the next operand, a regular expression.</summary>
    PreparesMatch,

    /// <summary>
    /// Replaces each occurrence of the second operand, a text or a compiled expression, by the third.
    /// </summary>
    ReplacesText,

    /// <summary>Replaces each match of the second operand by the third: a text, a table or a function.</summary>
    ReplacesMatches,

    /// <summary>
    /// Like <see cref="ReplacesMatches"/>, for the first match only, unless the expression is global.
    /// </summary>
    ReplacesFirstMatch,

    /// <summary>Replaces each character of the second operand by the one at its place in the third, if any.</summary>
    ReplacesCharacters,

    /// <summary>Replaces by the second operand: a map, or a list of alternating old and new texts.</summary>
    ReplacesByTable,

    /// <summary>Returns text that can open no tag. It keeps its quotes, so it can still end an attribute.</summary>
    RemovesTags,

    /// <summary>Returns JSON that keeps its angle brackets. That is harmless alone, but not inside a page.</summary>
    WritesJson,

    /// <summary>Removes all of the next operand's characters from the start of the subject.</summary>
    StripsStart,

    /// <summary>Returns the pieces of the subject between the occurrences of the next operand.</summary>
    Splits,

    /// <summary>Returns the characters of the subject.</summary>
    ListsCharacters,

    /// <summary>Returns the character of the subject at an index.</summary>
    TakesCharacter,

    /// <summary>Returns the last item of the subject.</summary>
    TakesLast,

    /// <summary>Joins the subject's items with the next operand. After a split, that replaces the separator.</summary>
    Rejoins,

    /// <summary>Tests whether the next operand, a function, is true for every item of the subject.</summary>
    TestsAll,

    /// <summary>Tests whether the next operand, a function, is true for some item of the subject.</summary>
    TestsAny,

    /// <summary>Tests whether the next operand, a function, is false for every item of the subject.</summary>
    TestsNone,

    /// <summary>Joins paths, of which the subject stays the start even if a later one is absolute.</summary>
    AppendsPaths,

    /// <summary>Joins paths, of which an absolute one discards those before it.</summary>
    ResolvesPaths,

    /// <summary>Tests whether the subject is an absolute path.</summary>
    IsAbsolute,

    /// <summary>
    /// Returns the way from a base to the subject, which starts with <c>..</c> if it leaves the base.
    /// </summary>
    RelativePath,

    /// <summary>
    /// Returns a start of the subject, such as its folder. If that is trusted, the subject lies in it.
    /// </summary>
    LeadingPath,

    /// <summary>Is a member that holds the subject's path with its <c>..</c> segments resolved.</summary>
    NormalizedPath,

    /// <summary>Returns the host of the subject, a parsed URL.</summary>
    Host,
}
