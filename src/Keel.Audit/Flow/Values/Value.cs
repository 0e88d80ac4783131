using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// An abstract value: all that is known of an expression at one point. It consists of the input that the value holds,
/// its constant or part of its text, what it may refer to, and what it proves as a condition.
/// </summary>
/// <remarks>
/// Values and their arrays never change. A method that has nothing to change returns the same instance, and callers
/// compare arrays by reference to learn cheaply that nothing happened.
/// </remarks>
internal sealed record Value
{
    /// <summary>Stands in <see cref="PartialText"/> for text that is not known.</summary>
    public const char Gap = '\0';

    public const string GapText = "\0";

    /// <summary>A value that holds no input, and of which nothing else is known.</summary>
    public static readonly Value Unknown = new();

    public static readonly Value Null = new() { Constant = Constants.Null };
    public static readonly Value True = new() { Constant = true };
    public static readonly Value False = new() { Constant = false };

    /// <summary>The indexes and lengths of lists, which are made too often to allocate each time.</summary>
    private static readonly Value[] SmallNumbers =
    [
        .. Enumerable
            .Range(0, Budgets.ElementsPerContainer + 1)
            .Select(number => new Value { Constant = (long)number }),
    ];

    private readonly BranchFacts? _branchFacts;

    /// <summary>The input in the value itself. The objects that it refers to may hold more.</summary>
    public Taint[] Taints { get; init; } = [];

    /// <summary>
    /// A string, a long, a bool or <see cref="Constants.Null"/>. It is null if the value is not known.
    /// </summary>
    public object? Constant { get; init; }

    /// <summary>
    /// For a string that is built from known and unknown pieces, its text with a <see cref="Gap"/> for each unknown
    /// piece.
    /// </summary>
    public string? PartialText { get; init; }

    /// <summary>The objects, functions, variables and library paths that the value may be.</summary>
    public Referent[] Referents { get; init; } = [];

    /// <summary>The facts that are known on the branch that is taken if this value is true.</summary>
    public SafetyFact[] IfTrue
    {
        get => _branchFacts?.IfTrue ?? [];
        init => _branchFacts = BranchFacts.CreateUnlessEmpty(value, IfFalse, IfZero);
    }

    /// <summary>The facts that are known on the branch that is taken if this value is false.</summary>
    public SafetyFact[] IfFalse
    {
        get => _branchFacts?.IfFalse ?? [];
        init => _branchFacts = BranchFacts.CreateUnlessEmpty(IfTrue, value, IfZero);
    }

    /// <summary>For the position at which a search found something, the condition that it is 0.</summary>
    public Value? IfZero
    {
        get => _branchFacts?.IfZero;
        init => _branchFacts = BranchFacts.CreateUnlessEmpty(IfTrue, IfFalse, value);
    }

    /// <summary>Whether the value is the result of a check on input.</summary>
    public bool HasBranchFacts => _branchFacts is not null;

    public bool IsTainted => Taints.Length > 0;

    /// <summary>Whether the value is made of constants alone, even if its text is not known.</summary>
    public bool IsFixed => Constant is not null || (PartialText is not null && !PartialText.Contains(Gap));

    /// <summary>The constant as text, as it would be in a string or a key.</summary>
    public string? Text =>
        Constant switch
        {
            string text => text,
            long number => number.ToString(),
            bool truth => truth ? "true" : "false",
            _ => null,
        };

    /// <summary>
    /// The one object that the value refers to, or null if there are none or several. A write may replace a field's old
    /// value only if there is exactly one.
    /// </summary>
    public HeapObject? SingleObject
    {
        get
        {
            HeapObject? single = null;
            foreach (var referent in Referents)
            {
                if (referent is not HeapObject found)
                {
                    continue;
                }

                if (single is not null)
                {
                    return null;
                }

                single = found;
            }

            return single;
        }
    }

    /// <param name="constant">Null gives <see cref="Unknown"/>.</param>
    public static Value FromConstant(object? constant) =>
        constant switch
        {
            null => Unknown,
            true => True,
            false => False,
            _ => new Value { Constant = constant },
        };

    public static Value FromConstant(bool truth) => truth ? True : False;

    public static Value FromConstant(long number)
    {
        var isSmall = number >= 0 && number < SmallNumbers.Length;
        return isSmall ? SmallNumbers[number] : new Value { Constant = number };
    }

    public static Value FromTaints(Taint[] taints) => taints.Length == 0 ? Unknown : new Value { Taints = taints };

    /// <summary>A condition that may be true or false, with the facts that each outcome proves.</summary>
    public static Value FromBranchFacts(SafetyFact[] ifTrue, SafetyFact[] ifFalse) =>
        new() { IfTrue = ifTrue, IfFalse = ifFalse };

    /// <summary>
    /// A value that may be either of the two. Null stands for no value at all, so joining with null gives the other
    /// value.
    /// </summary>
    public static Value Join(Value? first, Value? second)
    {
        if (first is null || second is null || ReferenceEquals(first, second))
        {
            return first ?? second ?? Unknown;
        }

        var referents = UniteReferents(first.Referents, second.Referents);
        var firstHasOnlyReferents =
            first is { Constant: null, PartialText: null, HasBranchFacts: false, IsTainted: false };
        if (referents == first.Referents && firstHasOnlyReferents && !second.IsTainted)
        {
            return first;
        }

        var constant = Equals(first.Constant, second.Constant) ? first.Constant : null;
        return new Value
        {
            Taints = TaintSets.Union(first.Taints, second.Taints),
            Constant = constant,
            PartialText = constant is null ? JoinText(first, second) : null,
            Referents = referents,
            IfTrue = JoinFacts(first, second, truth: true),
            IfFalse = JoinFacts(first, second, truth: false),
        };
    }

    /// <summary>Replaces the taints. A value that holds input cannot be a constant.</summary>
    public Value WithTaints(Taint[] taints)
    {
        if (taints == Taints)
        {
            return this;
        }

        return this with
        {
            Taints = taints,
            Constant = taints.Length > 0 ? null : Constant,
        };
    }

    public Value WithAddedTaints(Taint[] taints) => WithTaints(TaintSets.Union(Taints, taints));

    /// <summary>Adds a step, such as "assigned to name", to the trace of each taint.</summary>
    public Value WithStep(Site site, string verb, string subject) => WithTaints(Taints.WithStep(site, verb, subject));

    /// <summary>The value with these facts applied to its taints.</summary>
    public Value WithFactsApplied(SafetyFact[] facts) => WithTaints(Taints.WithFactsApplied(facts));

    /// <summary>
    /// Adds facts to both <see cref="IfTrue"/> and <see cref="IfFalse"/>. Use it for facts that were already known
    /// where the value was made.
    /// </summary>
    public Value WithFactsOnBothBranches(SafetyFact[] facts) =>
        this with
        {
            IfTrue = SafetyFacts.Union(IfTrue, facts),
            IfFalse = SafetyFacts.Union(IfFalse, facts),
        };

    /// <summary>Adds the facts of both outcomes of another condition, which is true whenever this value is.</summary>
    public Value WithFactsOf(Value condition)
    {
        if (!condition.HasBranchFacts)
        {
            return this;
        }

        return this with
        {
            IfTrue = SafetyFacts.Union(IfTrue, condition.IfTrue),
            IfFalse = SafetyFacts.Union(IfFalse, condition.IfFalse),
        };
    }

    public Value WithReferent(Referent referent)
    {
        if (ReferenceEquals(this, Unknown))
        {
            return referent.Reference;
        }

        var referents = Include(Referents, referent);
        return referents == Referents ? this : this with { Referents = referents };
    }

    public Value WithPaths(ReadOnlySpan<ApiPath> paths)
    {
        if (paths.Length == 1)
        {
            return WithReferent(paths[0]);
        }

        var referents = Referents;
        foreach (var path in paths)
        {
            referents = Include(referents, path);
        }

        return referents == Referents ? this : this with { Referents = referents };
    }

    /// <summary>
    /// Forgets the constant and the facts, for a value that unseen code may have replaced by a similar value.
    /// </summary>
    public Value Widened()
    {
        if (Constant is null && !HasBranchFacts)
        {
            return this;
        }

        return this with
        {
            Constant = null,
            IfTrue = [],
            IfFalse = [],
            IfZero = null,
        };
    }

    /// <summary>The referents that belong to libraries.</summary>
    public ApiPath[] LibraryPaths() =>
        Referents switch
        {
            [] => [],
            [ApiPath path] => [path],
            [_] => [],
            _ => [.. Referents.OfType<ApiPath>()],
        };

    /// <summary>Whether any referent is of this type.</summary>
    public bool MayBe<T>()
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

    /// <summary>What a pointer to variables points to. Any other value is returned as it is.</summary>
    public Value Dereferenced()
    {
        if (!MayBe<Cell>())
        {
            return this;
        }

        Value? contents = null;
        foreach (var referent in Referents)
        {
            if (referent is Cell variable)
            {
                contents = Join(contents, variable.Value);
            }
        }

        return contents!.WithAddedTaints(Taints);
    }

    /// <summary>Returns the same array if the referent is there already, or if there is no room for it.</summary>
    private static Referent[] Include(Referent[] referents, Referent referent)
    {
        if (referents.Length >= Budgets.ReferentsPerValue || Contains(referents, referent))
        {
            return referents;
        }

        return [.. referents, referent];
    }

    private static Referent[] UniteReferents(Referent[] first, Referent[] second)
    {
        if (first.Length == 0 || first == second)
        {
            return second;
        }

        var united = first;
        foreach (var referent in second)
        {
            if (HasRoomFor(referent, united) && !Contains(united, referent))
            {
                united = [.. united, referent];
            }
        }

        return united;
    }

    private static bool HasRoomFor(Referent referent, Referent[] referents)
    {
        if (referent is PatternObject)
        {
            return referents.Length < PatternObject.MostPerValue;
        }

        // A value that already exceeds the budget, such as a method group, is not capped, unless patterns took it
        // there.
        var isOverBudget = referents.Length > Budgets.ReferentsPerValue;
        return isOverBudget ? referents[^1] is not PatternObject : referents.Length < Budgets.ReferentsPerValue;
    }

    private static bool Contains(Referent[] referents, Referent wanted)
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

    /// <summary>
    /// The start that two strings share. If only one string holds input, its whole text is kept, since text matters
    /// only for what it lets input do.
    /// </summary>
    private static string? JoinText(Value first, Value second)
    {
        var firstText = first.PartialText ?? first.Constant as string;
        var secondText = second.PartialText ?? second.Constant as string;
        if (first.IsTainted != second.IsTainted)
        {
            return first.IsTainted ? firstText : secondText;
        }

        if (firstText is null || secondText is null)
        {
            return null;
        }

        if (firstText == secondText)
        {
            return firstText;
        }

        var sharedLength = firstText.AsSpan().CommonPrefixLength(secondText);
        return $"{firstText.AsSpan(0, sharedLength)}{Gap}";
    }

    /// <summary>
    /// The facts that are known if the joined value is true or false, as <paramref name="truth"/> says. A value that
    /// can never have that truth is ignored. For example, joining a check with <c>false</c> keeps the check's facts for
    /// true.
    /// </summary>
    private static SafetyFact[] JoinFacts(Value first, Value second, bool truth)
    {
        var firstFacts = truth ? first.IfTrue : first.IfFalse;
        var secondFacts = truth ? second.IfTrue : second.IfFalse;
        if (first.IsNever(truth))
        {
            return secondFacts;
        }

        return second.IsNever(truth) ? firstFacts : SafetyFacts.Intersect(firstFacts, secondFacts);
    }

    private bool IsNever(bool truth)
    {
        if (Constant is bool constant)
        {
            return constant != truth;
        }

        return truth && Constant == Constants.Null;
    }

    /// <summary>Few values have any facts, so they all share one field that is usually null.</summary>
    private sealed record BranchFacts(SafetyFact[] IfTrue, SafetyFact[] IfFalse, Value? IfZero)
    {
        public static BranchFacts? CreateUnlessEmpty(SafetyFact[] ifTrue, SafetyFact[] ifFalse, Value? ifZero)
        {
            var isEmpty = ifTrue.Length == 0 && ifFalse.Length == 0 && ifZero is null;
            return isEmpty ? null : new BranchFacts(ifTrue, ifFalse, ifZero);
        }
    }
}
