using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>
/// A value in set-up code. Unlike a value of the solver, it is one thing and never a choice of several.
/// </summary>
internal abstract class SetupValue
{
    public static readonly SetupValue Unknown = new UnknownValue();

    /// <summary>The call that gave this value, if any. It tells which wrapper or guard the value stands for.</summary>
    public SetupCall? Call { get; init; }

    /// <summary>What has been assigned to its members.</summary>
    public Dictionary<string, SetupValue> Members => field ??= [];

    /// <summary>The value itself, once any code that was put off has run.</summary>
    public virtual SetupValue Resolved => this;

    /// <summary>Whether nothing is known of it, apart from a library's name for it.</summary>
    public bool IsOpaque => this is UnknownValue or LibraryValue;

    /// <summary>Its text, in which <see cref="Route.UnknownPart"/> stands for whatever is not known.</summary>
    public string Text => Resolved is TextValue text ? text.Content : Route.UnknownPart;

    private sealed class UnknownValue : SetupValue;
}

/// <summary>A string, or a number or truth value as text.</summary>
internal sealed class TextValue(string content) : SetupValue
{
    public string Content { get; } = content.Length <= RouteBudgets.TextLength ? content : Route.UnknownPart;
}

/// <summary>A list, or a map, whose items have keys.</summary>
internal sealed class ListValue(IEnumerable<Operand> items) : SetupValue
{
    public List<Operand> Items { get; } = [.. items.Take(RouteBudgets.ListItems)];

    public bool IsMap => Items is [{ Key: not null }, ..];

    public Operand? Find(string key)
    {
        var hasIndex = int.TryParse(key, out var index) && !IsMap;
        return hasIndex ? Items.ElementAtOrDefault(index) : Items.FindLast(item => item.Key == key);
    }

    public void Add(Operand item)
    {
        if (Items.Count < RouteBudgets.ListItems)
        {
            Items.Add(item);
        }
    }
}

/// <summary>A function with the variables that it sees.</summary>
internal sealed class FunctionValue(Function function, SetupScope scope) : SetupValue
{
    public Function Function => function;

    public SetupScope Scope => scope;

    /// <summary>For a method, the class that declares it.</summary>
    public ClassValue? Owner { get; init; }

    /// <summary>For a method, the object or class that it was taken from.</summary>
    public SetupValue? Self { get; init; }

    public ClassValue? Class => ClassValue.Of(Self) ?? Owner;

    public Definition Definition => new(function.Unit, function, Class?.Class);
}

/// <summary>A class of the scanned program.</summary>
internal sealed class ClassValue(ClassDefinition definition, SetupScope scope) : SetupValue
{
    public ClassDefinition Class => definition;

    public SetupScope Scope => scope;

    public Definition Definition => new(scope.Unit, Function: null, definition);

    /// <summary>Its direct bases, once they have been evaluated.</summary>
    public Operand[]? Bases { get; set; }

    /// <summary>The class that a value is, or is an instance of.</summary>
    public static ClassValue? Of(SetupValue? value) => value is InstanceValue made ? made.Type : value as ClassValue;
}

/// <summary>An object of a class of the scanned program.</summary>
internal sealed class InstanceValue(ClassValue type) : SetupValue
{
    public ClassValue Type => type;

    /// <summary>The run of its constructor, which is put off until a member is read.</summary>
    public SetupValue Construction { get; set; } = Unknown;
}

/// <summary>An imported file or folder.</summary>
internal sealed class ModuleValue(ModuleObject module) : SetupValue
{
    public ModuleObject Module => module;
}

/// <summary>Something that the scanned program does not define, known by the names that led to it.</summary>
internal class LibraryValue(ApiPath path) : SetupValue
{
    public ApiPath Path => path;
}

/// <summary>A function that a decorator has been applied to.</summary>
internal sealed class DecoratedValue(Operand decorator, Operand inner) : SetupValue
{
    public Operand Decorator => decorator;

    public Operand Inner => inner;
}

/// <summary>An import or a call whose code runs only if its value is needed.</summary>
internal sealed class DeferredValue(Func<SetupValue> compute) : SetupValue
{
    private SetupValue? _result;

    /// <summary>The result, which may itself be deferred.</summary>
    public SetupValue Result
    {
        get
        {
            if (_result is null)
            {
                // A value that depends on itself finds this in place of its result.
                _result = Unknown;
                _result = compute();
            }

            return _result;
        }
    }

    public override SetupValue Resolved
    {
        get
        {
            var value = Result;
            for (var depth = 0; depth < RouteBudgets.CallDepth && value is DeferredValue deferred; depth++)
            {
                value = deferred.Result;
            }

            return value is DeferredValue ? Unknown : value;
        }
    }
}
