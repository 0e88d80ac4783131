namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// A condition in the older notation, which is a single regular expression. It must match either the value's text or
/// the string encoding of something that the value refers to, such as <c>@os.path</c> for a library value or
/// <c>=&gt;</c> for a function. Users' model files depend on these encodings, so they must never change.
/// </summary>
internal sealed class EncodedValueTest(CachedRegex pattern)
{
    public bool Accepts<TOperand>(TOperand operand)
        where TOperand : struct, IOperand
    {
        if (pattern.IsMatch(operand.Text))
        {
            return true;
        }

        for (var referent = 0; referent < operand.ReferentCount; referent++)
        {
            if (pattern.IsMatch(Encode(operand, referent)))
            {
                return true;
            }
        }

        return false;
    }

    private static string Encode<TOperand>(TOperand operand, int referent)
        where TOperand : struct, IOperand
    {
        switch (operand.KindOf(referent))
        {
            case ReferentKind.Library or ReferentKind.Object:
                return "@" + operand.NameOf(referent);

            case ReferentKind.List:
                var first = operand.ItemTextOf(referent, 0);
                var second = operand.ItemTextOf(referent, 1);
                var third = operand.ItemTextOf(referent, 2);
                return $"[{first} {second} {third}";

            case ReferentKind.Map:
                var flags = operand.FlagsOf(referent).Select(flag => "@" + flag);
                return "{" + string.Join(' ', operand.KeysOf(referent).Concat(flags));

            default:
                return "=>";
        }
    }
}
