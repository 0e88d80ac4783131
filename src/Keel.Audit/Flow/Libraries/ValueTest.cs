namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// The tests that a condition applies to a value. Every test that is set must pass. A value may refer to several
/// things, depending on which branch was taken. A test on those referents passes if any one of them passes.
/// </summary>
internal sealed class ValueTest
{
    /// <summary>
    /// How many leading list items <see cref="Mentions"/> examines. <see cref="EncodedValueTest"/> examines the same
    /// number, so a condition in that older notation can be converted to this one.
    /// </summary>
    private const int MentionedItems = 3;

    /// <summary>A test of the value's own text.</summary>
    public TextTest? Text { get; init; }

    /// <summary>
    /// The value must refer to something of one of these kinds. <see cref="ReferentKind.None"/> allows any value.
    /// </summary>
    public ReferentKind Kinds { get; init; }

    /// <summary>A test of the path of a library value, or of the class name of an object.</summary>
    public TextTest? Type { get; init; }

    /// <summary>A test of the path of a library value.</summary>
    public TextTest? From { get; init; }

    /// <summary>A test that one key of a map must pass.</summary>
    public TextTest? HasKey { get; init; }

    /// <summary>A test of the text of a list's first item.</summary>
    public TextTest? FirstItem { get; init; }

    /// <summary>
    /// A test that any one of these must pass: the value's text, a library path, a class name, a key or library
    /// constant in a map, or one of the first three items of a list.
    /// </summary>
    public TextTest? Mentions { get; init; }

    /// <summary>Whether the operand must be written as an interpolated string, or must not be.</summary>
    public bool? IsInterpolated { get; init; }

    /// <summary>If any are set, the value must hold sensitive data of one of these kinds.</summary>
    public SensitiveKind Holds { get; init; }

    public bool Accepts<TOperand>(TOperand operand)
        where TOperand : struct, IOperand
    {
        if (Kinds != ReferentKind.None && !RefersTo(operand, Kinds))
        {
            return false;
        }

        if (IsInterpolated is not null && IsInterpolated != operand.IsInterpolated)
        {
            return false;
        }

        if (Holds != SensitiveKind.None && (operand.Data & Holds) == 0)
        {
            return false;
        }

        if (Text is not null && !Text.Accepts(operand.Text))
        {
            return false;
        }

        if (Type is not null && !AnyNamePasses(operand, ReferentKind.Library | ReferentKind.Object, Type))
        {
            return false;
        }

        if (From is not null && !AnyNamePasses(operand, ReferentKind.Library, From))
        {
            return false;
        }

        if (HasKey is not null && !AnyKeyPasses(operand, HasKey))
        {
            return false;
        }

        if (FirstItem is not null && !AnyItemPasses(operand, itemCount: 1, FirstItem))
        {
            return false;
        }

        return Mentions is null || AnythingPasses(operand, Mentions);
    }

    private static bool RefersTo<TOperand>(TOperand operand, ReferentKind kinds)
        where TOperand : struct, IOperand
    {
        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if ((operand.KindOf(referent) & kinds) != 0)
            {
                return true;
            }
        }

        return false;
    }

    private static bool AnyNamePasses<TOperand>(TOperand operand, ReferentKind kinds, TextTest test)
        where TOperand : struct, IOperand
    {
        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if ((operand.KindOf(referent) & kinds) != 0 && test.Accepts(operand.NameOf(referent)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AnyKeyPasses<TOperand>(TOperand operand, TextTest test)
        where TOperand : struct, IOperand
    {
        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if (operand.KindOf(referent) == ReferentKind.Map && operand.KeysOf(referent).Any(test.Accepts))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AnyFlagPasses<TOperand>(TOperand operand, TextTest test)
        where TOperand : struct, IOperand
    {
        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if (operand.KindOf(referent) == ReferentKind.Map && operand.FlagsOf(referent).Any(test.Accepts))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="itemCount">How many items are looked at, from the start of each list.</param>
    private static bool AnyItemPasses<TOperand>(TOperand operand, int itemCount, TextTest test)
        where TOperand : struct, IOperand
    {
        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if (operand.KindOf(referent) != ReferentKind.List)
            {
                continue;
            }

            for (var index = 0; index < itemCount; index++)
            {
                if (test.Accepts(operand.ItemTextOf(referent, index)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool AnythingPasses<TOperand>(TOperand operand, TextTest test)
        where TOperand : struct, IOperand =>
        test.Accepts(operand.Text)
        || AnyNamePasses(operand, ReferentKind.Library | ReferentKind.Object, test)
        || AnyItemPasses(operand, MentionedItems, test)
        || AnyKeyPasses(operand, test)
        || AnyFlagPasses(operand, test);
}
