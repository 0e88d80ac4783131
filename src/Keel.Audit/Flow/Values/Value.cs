using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>All that is known of a value at one point: the input that it holds, its constant, and what it may refer to.</summary>
internal sealed record Value
{
    /// <summary>Stands in a <see cref="Shape"/> for text that is not known.</summary>
    public const char Gap = '\0';

    public const string GapText = "\0";

    private const int MaxReferents = 12;

    public static readonly Value Unknown = new(),
        Null = Of(Constants.Null),
        True = new() { Constant = true },
        False = new() { Constant = false };

    private static readonly Value[] SmallNumbers =
    [
        .. Enumerable.Range(0, 65).Select(number => new Value { Constant = (long)number }),
    ];

    private readonly Proofs? _proofs;

    public Mark[] Marks { get; init; } = [];

    public object? Constant { get; init; }

    /// <summary>For a string that is built from known and unknown parts, its text with gaps.</summary>
    public string? Shape { get; init; }

    public Referent[] Referents { get; init; } = [];

    /// <summary>What is learnt on a branch that this value, as a condition, leads into.</summary>
    public Fact[] IfTrue
    {
        get => _proofs?.IfTrue ?? [];
        init => _proofs = Proofs.Of(value, IfFalse);
    }

    public Fact[] IfFalse
    {
        get => _proofs?.IfFalse ?? [];
        init => _proofs = Proofs.Of(IfTrue, value);
    }

    public bool IsTainted => Marks.Length > 0;

    /// <summary>It is made of constants alone, even if its text is not known.</summary>
    public bool IsFixed => Constant is not null || Shape?.Contains(Gap) == false;

    /// <summary>The constant as text, as it would be in a string or a key.</summary>
    public string? Text =>
        Constant switch
        {
            string text => text,
            long number => number.ToString(),
            bool truth => truth ? "true" : "false",
            _ => null,
        };

    public static Value Of(object? constant) =>
        constant switch
        {
            null => Unknown,
            true => True,
            false => False,
            _ => new Value { Constant = constant },
        };

    public static Value Of(long number) =>
        number >= 0 && number < SmallNumbers.Length ? SmallNumbers[number] : new Value { Constant = number };

    public static Value To(Referent referent) => referent.Reference;

    public static Value Holding(Mark[] marks) => marks.Length == 0 ? Unknown : new Value { Marks = marks };

    public Value WithMarks(Mark[] marks) =>
        marks == Marks ? this : this with { Marks = marks, Constant = marks.Length > 0 ? null : Constant };

    public Value Plus(Mark[] marks) => WithMarks(Values.Marks.Union(Marks, marks));

    public Value Plus(Referent referent) =>
        ReferenceEquals(this, Unknown) ? referent.Reference
        : Holds(Referents, referent) || Referents.Length >= MaxReferents ? this
        : this with { Referents = [.. Referents, referent] };

    public Value Plus(ReadOnlySpan<ApiPath> paths)
    {
        if (paths is [var only])
        {
            return Plus(only);
        }

        var referents = Referents;
        foreach (var path in paths)
        {
            referents = Holds(referents, path) || referents.Length >= MaxReferents ? referents : [.. referents, path];
        }

        return referents == Referents ? this : this with { Referents = referents };
    }

    /// <summary>What it may be in a library.</summary>
    public ApiPath[] Paths() =>
        Referents switch
        {
            [] or [not ApiPath] => [],
            [ApiPath only] => [only],
            _ => [.. Referents.OfType<ApiPath>()],
        };

    /// <summary>For a value that may have been replaced by another of its sort.</summary>
    public Value Blurred() =>
        Constant is null && IfTrue.Length + IfFalse.Length == 0
            ? this
            : this with
            {
                Constant = null,
                IfTrue = [],
                IfFalse = [],
            };

    public bool Has<T>()
        where T : Referent
    {
        foreach (var referent in Referents)
        {
            if (referent is T)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The one object that it refers to, if there is exactly one.</summary>
    public HeapObject? Only
    {
        get
        {
            HeapObject? only = null;
            foreach (var referent in Referents)
            {
                if (referent is HeapObject found)
                {
                    if (only is not null)
                    {
                        return null;
                    }

                    only = found;
                }
            }

            return only;
        }
    }

    /// <summary>A value that may be either.</summary>
    public static Value Join(Value? a, Value? b)
    {
        if (a is null || b is null || ReferenceEquals(a, b))
        {
            return a ?? b ?? Unknown;
        }

        var referents = a.Referents.Length == 0 ? b.Referents : a.Referents;
        foreach (var referent in referents == b.Referents ? [] : b.Referents)
        {
            referents =
                referents.Length == MaxReferents || Holds(referents, referent) ? referents : [.. referents, referent];
        }

        if (
            referents == a.Referents
            && a is { Constant: null, Shape: null, _proofs: null, IsTainted: false }
            && !b.IsTainted
        )
        {
            return a;
        }

        return new Value
        {
            Marks = Values.Marks.Union(a.Marks, b.Marks),
            Constant = Equals(a.Constant, b.Constant) ? a.Constant : null,
            Shape = Equals(a.Constant, b.Constant) && a.Constant is not null ? null : CommonShape(a, b),
            Referents = referents,

            // A side that is never true puts no limit on what holds when the whole is.
            IfTrue =
                a.IsNever(true) ? b.IfTrue
                : b.IsNever(true) ? a.IfTrue
                : Values.Marks.Common(a.IfTrue, b.IfTrue),
            IfFalse =
                a.IsNever(false) ? b.IfFalse
                : b.IsNever(false) ? a.IfFalse
                : Values.Marks.Common(a.IfFalse, b.IfFalse),
        };
    }

    private static bool Holds(Referent[] referents, Referent wanted)
    {
        foreach (var referent in referents)
        {
            if (referent == wanted)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsNever(bool truth) =>
        Constant is bool constant ? constant != truth : truth && Constant == Constants.Null;

    /// <summary>The start that two strings share; or if only one holds input, that one's shape, since it is the one that matters.</summary>
    private static string? CommonShape(Value a, Value b)
    {
        var (first, second) = (a.Shape ?? a.Constant as string, b.Shape ?? b.Constant as string);
        return (first, second) switch
        {
            _ when a.IsTainted != b.IsTainted => a.IsTainted ? first : second,
            (null, _) or (_, null) => null,
            _ when first == second => first,
            _ => $"{first.AsSpan(0, first.AsSpan().CommonPrefixLength(second))}{Gap}",
        };
    }

    /// <summary>Few values have any, so they are kept apart.</summary>
    private sealed record Proofs(Fact[] IfTrue, Fact[] IfFalse)
    {
        public static Proofs? Of(Fact[] ifTrue, Fact[] ifFalse) =>
            ifTrue.Length + ifFalse.Length == 0 ? null : new Proofs(ifTrue, ifFalse);
    }
}
