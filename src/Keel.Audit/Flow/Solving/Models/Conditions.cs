using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>Tests the conditions of a library model on the operands of a call.</summary>
internal static class Conditions
{
    /// <summary>
    /// Whether all of the model's <c>when</c> conditions are true, and none of its <c>unless</c> conditions.
    /// </summary>
    public static bool Hold(LibraryModel model, CallSite call, Surroundings surroundings)
    {
        foreach (var condition in model.When)
        {
            if (!Holds(condition, call, surroundings))
            {
                return false;
            }
        }

        foreach (var condition in model.Unless)
        {
            if (Holds(condition, call, surroundings))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Holds(Condition condition, CallSite call, Surroundings surroundings)
    {
        if (condition.Surrounding == Surrounding.None)
        {
            return HoldsForAnyOperand(condition, call);
        }

        return surroundings.Describe(condition.Surrounding).Any(condition.Matches);
    }

    private static bool HoldsForAnyOperand(Condition condition, CallSite call)
    {
        foreach (var argument in call.Pick(condition.Positions))
        {
            if (condition.HoldsFor(new ValueOperand(argument.Value, argument.Expression)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Answers the questions of a condition about one of the solver's values.</summary>
    private readonly struct ValueOperand(Value value, Node? expression) : IOperand
    {
        public string Text => TextOf(value);

        public bool IsInterpolated => expression is Concat;

        public SensitiveKind Data =>
            value.Taints.Aggregate(SensitiveKind.None, (kinds, taint) => kinds | taint.Part.Root.Data);

        public int ReferentCount => value.Referents.Length;

        public ReferentKind KindOf(int referent) =>
            value.Referents[referent] switch
            {
                ApiPath or Records or Schema => ReferentKind.Library,
                HeapObject { IsList: true } => ReferentKind.List,
                HeapObject { IsContainer: true } => ReferentKind.Map,
                HeapObject or PatternObject or InputLength => ReferentKind.Object,
                _ => ReferentKind.Function,
            };

        public string NameOf(int referent) =>
            value.Referents[referent] switch
            {
                ApiPath path => path.FullName,
                HeapObject { ClassForMembers: { } type } => type.Definition.Name,
                _ => "",
            };

        public string ItemTextOf(int referent, int index) =>
            TextOf(ObjectAt(referent).FindValue(index.ToString()) ?? Value.Unknown);

        public IEnumerable<string> KeysOf(int referent) => ObjectAt(referent).Cells.Select(entry => entry.Name);

        public IEnumerable<string> FlagsOf(int referent) =>
            ObjectAt(referent)
                .Cells.SelectMany(entry => entry.Item.Value?.Referents ?? [])
                .OfType<ApiPath>()
                .Where(path => path.IsNamedLikeConstant)
                .Select(path => path.Name);

        private static string TextOf(Value value) =>
            value.Text ?? value.PartialText ?? (value.Constant is null ? Value.GapText : "null");

        private HeapObject ObjectAt(int referent) => (HeapObject)value.Referents[referent];
    }
}
