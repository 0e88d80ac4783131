using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>
/// What an <see cref="AttackRun"/> knows of a value. Symbols are compared by reference, so one symbol is one object of
/// the scanned program. A plain <see cref="Symbol"/> is a value of which nothing else is known.
/// </summary>
internal class Symbol
{
    private Dictionary<string, Symbol>? _members;

    /// <summary>How much use the value is to an attacker.</summary>
    protected virtual Usefulness Usefulness => Usefulness.None;

    /// <summary>
    /// Chooses the value for a place where two branches meet. The attacker is assumed to steer the code, so the more
    /// useful value wins.
    /// </summary>
    public static Symbol Join(Symbol? first, Symbol second)
    {
        if (first is null || first == second)
        {
            return second;
        }

        if (first.Usefulness != Usefulness.None || second.Usefulness != Usefulness.None)
        {
            return second.Usefulness > first.Usefulness ? second : first;
        }

        return (first, second) switch
        {
            (Constant one, Constant other) when one.Value.Equals(other.Value) => first,
            (Functions one, Functions other) => new Functions([.. one.Routines.Union(other.Routines)]),
            (BareObject, BareObject) => first,
            _ => new Symbol(),
        };
    }

    /// <summary>Reading a member twice gives the same symbol.</summary>
    public Symbol Member(string name)
    {
        _members ??= [];
        if (!_members.TryGetValue(name, out var member))
        {
            member = CreateMember();
            _members[name] = member;
        }

        return member;
    }

    protected virtual Symbol CreateMember() => new();
}

/// <summary>The order in which an attacker prefers values, from least to most.</summary>
internal enum Usefulness
{
    None,
    PlainObject,
    Input,
    KeyList,
    PathKey,
    Argument,
    OwnKey,
    Constructor,
    Prototype,
}

/// <summary>A string, a whole number, a truth value or null.</summary>
internal sealed class Constant(object value) : Symbol
{
    public object Value => value;

    /// <summary>Gives an unknown value for null.</summary>
    public static Symbol Of(bool? truth) => truth is { } known ? new Constant(known) : new Symbol();
}

/// <summary>A value that a condition has found to be false, empty or missing.</summary>
internal sealed class Falsy : Symbol;

/// <summary>A list or a set of known strings.</summary>
internal sealed class ConstantList(string[] items) : Symbol
{
    public string[] Items => items;
}

/// <summary>A regular expression.</summary>
internal sealed class Pattern(string source, string flags) : Symbol
{
    private readonly TextPattern? _parsed = TextPattern.Parse(
        source,
        RegexSyntax.JavaScript,
        RegexSyntax.JavaScript.FlagsOfLetters(flags)
    );

    public string Source => source;

    public bool? Matches(string text) => _parsed?.Matches(text);
}

/// <summary>One of some functions of this file.</summary>
internal sealed class Functions(Routine[] routines) : Symbol
{
    public Routine[] Routines => routines;
}

/// <summary>An object that has no prototype, so that no key leads out of it.</summary>
internal sealed class BareObject : Symbol;

/// <summary>An object that the code has made with a literal.</summary>
internal sealed class PlainObject : Symbol
{
    /// <summary>The level of the first of the attack's keys that was copied into it, if any was.</summary>
    public int? LevelOfKeys { get; set; }

    protected override Usefulness Usefulness => Usefulness.PlainObject;
}

/// <summary><c>Object.prototype</c>, where the code names it in order to compare a value with it.</summary>
internal sealed class NamedPrototype : Symbol;

/// <summary>A value that the caller supplies.</summary>
/// <param name="level">How many of the attack's keys lie between the caller's argument and this value.</param>
internal class Input(int level) : Symbol
{
    public int Level => level;

    /// <summary>Whether it is cut out of the caller's text, as by <c>split</c> or by a regular expression.</summary>
    public bool IsParsed { get; init; }

    protected override Usefulness Usefulness => Usefulness.Input;

    protected override Symbol CreateMember() => new Input(level);
}

/// <summary>
/// An argument as the caller has passed it. It outranks what a branch may put in its place, so that a target which
/// falls back on one of the sources is still told apart from that source.
/// </summary>
internal sealed class Argument() : Input(level: 0)
{
    protected override Usefulness Usefulness => Usefulness.Argument;
}

/// <summary>
/// One of the attack's keys. An item of a caller's list counts as one, though it may turn out to be an object.
/// </summary>
/// <param name="at">Where the code obtains it.</param>
/// <param name="owner">The object whose keys were enumerated, of which this is therefore an own property.</param>
internal sealed class Key(string text, KeyOrigin origin, Term at, int level, Symbol? owner = null) : Input(level)
{
    public string Text => text;

    public KeyOrigin Origin => origin;

    /// <summary>The position in the source at which it is obtained.</summary>
    public Extent At { get; init; } = at.At;

    public Routine Routine => at.Routine;

    public Symbol? Owner => owner;

    /// <summary>The value that <see cref="Owner"/> has under this key.</summary>
    public Input OwnValue => field ??= new Input(Level + 1);

    protected override Usefulness Usefulness => origin == KeyOrigin.Path ? Usefulness.PathKey : Usefulness.OwnKey;
}

/// <summary>How the code obtained a <see cref="Key"/>.</summary>
internal enum KeyOrigin
{
    Enumeration,
    Path,
    Parameter,
}

/// <summary>The result of <c>Object.keys</c> or <c>Object.entries</c> on input.</summary>
internal sealed class KeyList(Key key, bool hasValues) : Symbol
{
    public Key Key => key;

    /// <summary>What a loop over the list gets.</summary>
    public Symbol Item => hasValues ? new Entry(key) : key;

    protected override Usefulness Usefulness => Usefulness.KeyList;
}

/// <summary>A pair of a key and its value.</summary>
internal sealed class Entry(Key key) : Symbol
{
    public Key Key => key;

    protected override Usefulness Usefulness => Usefulness.KeyList;
}

/// <summary>What an inherited key leads to: the function <c>Object</c>, or the prototype of all objects.</summary>
/// <param name="key">The first key on the way here.</param>
/// <param name="read">The read that left the target by that key.</param>
internal sealed class Inherited(bool isPrototype, Key key, Term read) : Symbol
{
    public bool IsPrototype => isPrototype;

    public Key Key => key;

    public Term Read => read;

    /// <summary>Whether the object that was read is known to be an ordinary one, and not perhaps an array.</summary>
    public bool IsFromTable { get; init; }

    /// <summary>The first call that passed it on to a function which was already running.</summary>
    public Term? RecursiveCall { get; set; }

    protected override Usefulness Usefulness => isPrototype ? Usefulness.Prototype : Usefulness.Constructor;
}

/// <summary>
/// The arguments that a rest parameter has gathered, when the attack has already reached one of them.
/// </summary>
internal sealed class ArgumentList(Symbol[] arguments) : Symbol
{
    public Symbol this[long position] => arguments.ElementAtOrDefault((int)position) ?? new Symbol();

    /// <summary>The argument that is written to, which by convention comes before the sources.</summary>
    public Symbol Target => arguments.First(argument => argument is Inherited);

    public Symbol Source => arguments.LastOrDefault(argument => argument is Input) ?? new Symbol();

    protected override Usefulness Usefulness => Usefulness.KeyList;
}
