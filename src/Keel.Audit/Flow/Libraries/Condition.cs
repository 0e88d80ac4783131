namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// One entry under a library model's <c>when</c> or <c>unless</c>. It is true if any operand (the receiver or an
/// argument) at its positions passes its test, so it is never true for an argument that the call omits.
/// </summary>
internal sealed class Condition
{
    private readonly ValueTest[] _alternatives = [];
    private readonly EncodedValueTest? _encodedTest;

    /// <param name="alternatives">An operand must pass one of these.</param>
    public Condition(OperandPosition[] positions, ValueTest[] alternatives)
    {
        Positions = positions;
        _alternatives = alternatives;
    }

    /// <summary>
    /// Creates a condition that is written as a single regular expression. See <see cref="EncodedValueTest"/>.
    /// </summary>
    public Condition(OperandPosition[] positions, EncodedValueTest test)
    {
        Positions = positions;
        _encodedTest = test;
    }

    public OperandPosition[] Positions { get; }

    /// <summary>If this is set, the condition tests the code around the call, and has no positions.</summary>
    public Surrounding Surrounding { get; init; }

    /// <summary>Tests one of the operands at <see cref="Positions"/>.</summary>
    public bool HoldsFor<TOperand>(TOperand operand)
        where TOperand : struct, IOperand
    {
        if (_encodedTest is not null)
        {
            return _encodedTest.Accepts(operand);
        }

        foreach (var alternative in _alternatives)
        {
            if (alternative.Accepts(operand))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tests a plain text, such as the name of a function.</summary>
    public bool Matches(string text) => HoldsFor(new TextOperand(text));

    /// <summary>Presents a string constant as an operand. It has no referents.</summary>
    private readonly record struct TextOperand(string Text) : IOperand
    {
        public bool IsInterpolated => false;

        public SensitiveKind Data => SensitiveKind.None;

        public int ReferentCount => 0;

        public ReferentKind KindOf(int referent) => ReferentKind.None;

        public string NameOf(int referent) => "";

        public string ItemTextOf(int referent, int index) => "";

        public IEnumerable<string> KeysOf(int referent) => [];

        public IEnumerable<string> FlagsOf(int referent) => [];
    }
}
